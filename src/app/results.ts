import type { Host, Stream } from "../model/host.js";
import type { ErrorResult, LoadResult, OkResult, PrintResult, Result } from "../model/result.js";
import type { Run } from "../model/run.js";
import { renderFailure } from "../render/failure.js";
import { renderProblems } from "../render/problems.js";
import { type Terminal, terminalOf } from "../render/terminal.js";
import { completionRequest } from "./live-completion.js";
import type { Outcome, Success } from "./parse.js";
import type { Printout } from "./printing.js";
import { errorResult, okResult, warn } from "./values.js";

/** A result is plain data. What it takes to print one in colour, and in its command's names, is kept here. */
const sources = new WeakMap<object, { run: Run; printout?: Printout; explanation?: Printout | undefined }>();

const plainTerminal = (host: Host, stream: Stream): Terminal => ({
  ...terminalOf(host, stream),
  color: false,
});

/** The result of a parse that gave no value. */
export function textResult(
  run: Run,
  outcome: Exclude<Outcome, Success> = { status: "error" },
): PrintResult | ErrorResult {
  if (outcome.status === "print") {
    const result: PrintResult = {
      status: "print",
      text: outcome.printout(plainTerminal(run.host, "stdout")),
    };
    sources.set(result, { run, printout: outcome.printout });
    return result;
  }
  const { explanation } = outcome;
  const printout: Printout = (terminal) => renderFailure(run, terminal);
  const terminal = plainTerminal(run.host, "stderr");
  const text = (explanation?.(terminal) ?? "") + printout(terminal);
  const result: ErrorResult = { status: "error", problems: run.problems, text };
  sources.set(result, { run, printout, explanation });
  return result;
}

export function parseResult<T>(run: Run, outcome: Outcome): Result<T> {
  if (outcome.status !== "ok") return textResult(run, outcome);
  const result = okResult<T>(run, outcome.root, outcome.rest);
  if (result.warnings.length > 0) sources.set(result, { run });
  return result;
}

export function loadResult<T>(run: Run, outcome: Outcome): LoadResult<T> {
  if (outcome.status === "ok") return okResult(run, outcome.root);
  const { problems, warnings } = run;
  const result: ErrorResult = errorResult(run);
  sources.set(result, { run, printout: (terminal) => renderProblems(problems, warnings, terminal) });
  return result;
}

/** Prints help or problems, and gives the exit code that goes with them. */
export function print(host: Host, result: PrintResult | ErrorResult): number {
  const stream = result.status === "print" ? "stdout" : "stderr";
  const { run, printout, explanation } = sources.get(result) ?? {};
  if (run && result.status === "print") warn(host, run.warnings, run.command);
  const terminal = terminalOf(run?.host ?? host, stream);
  // It goes where it would go with valid settings, so that it can be piped.
  if (explanation) host.write("stdout", explanation(terminalOf(run?.host ?? host, "stdout")));
  host.write(stream, printout && (terminal.color || explanation) ? printout(terminal) : result.text);
  // The shell is waiting, and a `complete` function may have left a connection or a timer open.
  if (run && completionRequest(run)) return host.exit(0);
  return result.status === "print" ? 0 : 2;
}

export function okOrExit<T>(host: Host, result: Result<T>): OkResult<T> {
  if (result.status !== "ok") return host.exit(print(host, result));
  warn(host, result.warnings, sources.get(result)?.run.command);
  return result;
}
