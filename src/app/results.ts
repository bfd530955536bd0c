import { ConfigError } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { Problem } from "../model/problem.js";
import type { ErrorResult, LoadResult, OkResult, PrintResult, Result } from "../model/result.js";
import type { Run } from "../model/run.js";
import { renderProblems } from "../render/problems.js";
import { terminalOf } from "../render/terminal.js";
import type { Printout } from "./printing.js";
import type { Outcome, Success } from "./stages.js";
import { okResult } from "./success.js";

/** A result's `text` is plain. What it takes to print the same in colour is kept beside it. */
const printers = new WeakMap<object, { printout: Printout; run: Run }>();

function errorResult(run: Run): ErrorResult {
  const { problems, warnings } = run;
  const result: ErrorResult = { status: "error", problems, text: renderProblems(problems, warnings) };
  printers.set(result, { printout: (terminal) => renderProblems(problems, warnings, terminal), run });
  return result;
}

/** The result of a run that gave no value. */
export function textResult(
  run: Run,
  outcome: Exclude<Outcome, Success> = { status: "error" },
): PrintResult | ErrorResult {
  if (outcome.status === "error") return errorResult(run);
  const { printout } = outcome;
  const result: PrintResult = {
    status: "print",
    text: printout({ ...terminalOf(run.host, "stdout"), color: false }),
  };
  printers.set(result, { printout, run });
  return result;
}

export const loadResult = <T>(run: Run, outcome: Outcome): LoadResult<T> =>
  outcome.status === "ok" ? okResult(run, outcome) : errorResult(run);

export function warn(host: Host, warnings: readonly Problem[]): void {
  if (warnings.length > 0) host.warn(renderProblems([], warnings, terminalOf(host, "stderr")));
}

/** Prints help or problems, and gives the exit code that goes with them. */
export function print(host: Host, result: PrintResult | ErrorResult): number {
  const stream = result.status === "print" ? "stdout" : "stderr";
  const printer = printers.get(result);
  if (printer && result.status === "print") warn(host, printer.run.warnings);
  const terminal = terminalOf(printer?.run.host ?? host, stream);
  host.write(stream, printer && terminal.color ? printer.printout(terminal) : result.text);
  return result.status === "print" ? 0 : 2;
}

export function okOrExit<T>(host: Host, result: Result<T>): OkResult<T> {
  if (result.status !== "ok") return host.exit(print(host, result));
  warn(host, result.warnings);
  return result;
}

export const configError = (problems: Problem[], text = renderProblems(problems, [])): ConfigError =>
  new ConfigError(problems, `invalid settings\n${text.trimEnd()}`);

export function valueOrThrow<T>(host: Host, result: LoadResult<T>): T {
  if (result.status === "error") throw configError(result.problems, result.text);
  warn(host, result.warnings);
  return result.value;
}
