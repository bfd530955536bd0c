import type { Command } from "../model/command.js";
import { ConfigError } from "../model/errors.js";
import type { Host, Stream } from "../model/host.js";
import type { Problem } from "../model/problem.js";
import type { ErrorResult, LoadResult, OkResult, PrintResult, Result } from "../model/result.js";
import type { Run } from "../model/run.js";
import { renderFailure } from "../render/failure.js";
import { renderProblems } from "../render/problems.js";
import { type Terminal, terminalOf } from "../render/terminal.js";
import { completionRequest } from "./live-completion.js";
import type { Printout } from "./printing.js";
import type { Outcome, Success } from "./stages.js";
import { okResult } from "./success.js";

/** A result is plain data. What it takes to print one in colour, and in its command's names, is kept here. */
const sources = new WeakMap<object, { run: Run; printout?: Printout }>();

const plainTerminal = (host: Host, stream: Stream): Terminal => ({
  ...terminalOf(host, stream),
  color: false,
});

/** The result of a parse that gave no value. */
export function textResult(
  run: Run,
  outcome: Exclude<Outcome, Success> = { status: "error" },
): PrintResult | ErrorResult {
  const printout: Printout =
    outcome.status === "print" ? outcome.printout : (terminal) => renderFailure(run, terminal);
  const result: PrintResult | ErrorResult =
    outcome.status === "print"
      ? { status: "print", text: printout(plainTerminal(run.host, "stdout")) }
      : { status: "error", problems: run.problems, text: printout(plainTerminal(run.host, "stderr")) };
  sources.set(result, { run, printout });
  return result;
}

export function parseResult<T>(run: Run, outcome: Outcome): Result<T> {
  if (outcome.status !== "ok") return textResult(run, outcome);
  const result = okResult<T>(run, outcome);
  if (result.warnings.length > 0) sources.set(result, { run });
  return result;
}

export function loadResult<T>(run: Run, outcome: Outcome): LoadResult<T> {
  if (outcome.status === "ok") return okResult(run, outcome);
  const { problems, warnings } = run;
  const result: ErrorResult = { status: "error", problems, text: renderProblems(problems, warnings) };
  sources.set(result, { run, printout: (terminal) => renderProblems(problems, warnings, terminal) });
  return result;
}

export function warn(host: Host, warnings: readonly Problem[], command?: Command): void {
  if (warnings.length > 0) host.warn(renderProblems([], warnings, terminalOf(host, "stderr"), command));
}

/** Prints help or problems, and gives the exit code that goes with them. */
export function print(host: Host, result: PrintResult | ErrorResult): number {
  const stream = result.status === "print" ? "stdout" : "stderr";
  const { run, printout } = sources.get(result) ?? {};
  if (run && result.status === "print") warn(host, run.warnings, run.command);
  const terminal = terminalOf(run?.host ?? host, stream);
  host.write(stream, printout && terminal.color ? printout(terminal) : result.text);
  // The shell is waiting, and a `complete` function may have left a connection or a timer open.
  if (run && completionRequest(run)) return host.exit(0);
  return result.status === "print" ? 0 : 2;
}

export function okOrExit<T>(host: Host, result: Result<T>): OkResult<T> {
  if (result.status !== "ok") return host.exit(print(host, result));
  warn(host, result.warnings, sources.get(result)?.run.command);
  return result;
}

export const configError = (problems: Problem[], text = renderProblems(problems, [])): ConfigError =>
  new ConfigError(problems, `invalid settings\n${text.trimEnd()}`);

export function valueOrThrow<T>(host: Host, result: LoadResult<T>): T {
  if (result.status === "error") throw configError(result.problems, result.text);
  warn(host, result.warnings);
  return result.value;
}
