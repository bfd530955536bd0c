import type { Model } from "../model/command.js";
import { valueAt } from "../model/data.js";
import { type Host, withInput } from "../model/host.js";
import { runAsync, startRun } from "../model/run.js";
import type { Input } from "../model/settings.js";
import { handlerFor, isExitCode } from "./handlers.js";
import { missingCommand } from "./missing-command.js";
import { parse } from "./parse.js";
import { print, textResult } from "./results.js";
import { okResult, warn } from "./values.js";

/** Parses, calls the chosen handler, and gives the exit code. */
export async function dispatch(
  model: Model,
  host: Host,
  handlers: unknown,
  input: Input | undefined,
): Promise<number> {
  const run = startRun(model, withInput(host, input));
  const outcome = await runAsync(parse(run, true));
  if (outcome.status !== "ok") return host.exitCode(print(host, textResult(run, outcome)));
  const { command } = run;
  const found = handlerFor(handlers, command);
  if (!found) return host.exitCode(print(host, textResult({ ...run, problems: [missingCommand(command)] })));
  const result = okResult(run, outcome.root, outcome.rest);
  warn(host, result.warnings, run.command);
  const returned: unknown = await found.handler(
    valueAt(result.value, found.command.path),
    result.value,
    result,
  );
  return host.exitCode(isExitCode(returned) ? returned : undefined);
}
