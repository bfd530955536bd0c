import { originAt } from "../explain/origin.js";
import type { Place } from "../explain/place.js";
import { explanationsOf, rowsOf } from "../explain/rows.js";
import type { Command } from "../model/command.js";
import { ConfigError } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { Diagnostics, Problem } from "../model/problem.js";
import type { ErrorResult, LoadResult, OkResult } from "../model/result.js";
import type { Run } from "../model/run.js";
import { renderProblems } from "../render/problems.js";
import { terminalOf } from "../render/terminal.js";
import { frozen } from "./freeze.js";

/** The result of a run that has no problems. */
export function okResult<T>({ model, warnings }: Run, root: Place, rest: string[] = []): OkResult<T> {
  const { value } = root.whole;
  return {
    status: "ok",
    // The schema has just made this value.
    value: (model.settings.freeze ? frozen(value) : value) as T,
    rest,
    warnings,
    origin: (path) => originAt(root, path),
    explain: () => explanationsOf(rowsOf(root)),
  };
}

/** The result of a load that has problems. */
export const errorResult = ({ problems, warnings }: Diagnostics): ErrorResult => ({
  status: "error",
  problems,
  text: renderProblems(problems, warnings),
});

export function warn(host: Host, warnings: readonly Problem[], command?: Command): void {
  if (warnings.length > 0) host.warn(renderProblems([], warnings, terminalOf(host, "stderr"), command));
}

export const configError = (problems: Problem[], text = renderProblems(problems, [])): ConfigError =>
  new ConfigError(problems, `invalid settings\n${text.trimEnd()}`);

export function valueOrThrow<T>(host: Host, result: LoadResult<T>): T {
  if (result.status === "error") throw configError(result.problems, result.text);
  warn(host, result.warnings);
  return result.value;
}
