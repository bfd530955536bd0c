import { type AnyApp, definitionOf } from "./app/app.js";
import { editFile } from "./edit/change.js";
import { answer } from "./edit/command/index.js";
import { withConfigCommand } from "./edit/command/model.js";
import { fileToEdit } from "./edit/file.js";
import { Refusal } from "./edit/refusal.js";
import { settingNamed } from "./edit/setting.js";
import { systemHost } from "./hosts/index.js";
import type { ConfigCommand } from "./model/config-command.js";
import { childOf, isTable } from "./model/data.js";
import { ConfigError, DefinitionError } from "./model/errors.js";
import { requireDisk } from "./model/host.js";
import { runAsync, runSync, type Steps, startRun } from "./model/run.js";
import type { ConfigFile } from "./model/settings.js";
import { renderProblems } from "./render/problems.js";
import { cliModel } from "./schema/index.js";

export type { ConfigCommand } from "./model/config-command.js";

/** What to change in a file. Keys are dotted, as in `"db.port"` or `'hosts."a.b"'`. */
export interface Changes {
  /** Values, or their text, by key. */
  set?: Readonly<Record<string, unknown>> | undefined;
  unset?: readonly string[] | undefined;
}

function checkArguments(file: unknown, changes: unknown): void {
  const path = typeof file === "string" ? file : childOf(file, "path");
  if (typeof path !== "string" || path === "")
    throw new DefinitionError("editConfig: expected a file's path");
  const { set = {}, unset = [], ...others } = isTable(changes) ? changes : { set: null };
  const isKeyList = Array.isArray(unset) && unset.every((key) => typeof key === "string");
  if (!isTable(set) || !isKeyList || Object.keys(others).length > 0)
    throw new DefinitionError("editConfig: expected { set, unset }: a record of values, and a list of keys");
}

function* editSteps(
  app: AnyApp,
  file: string | ConfigFile,
  changes: Changes,
  isAsync: boolean,
): Steps<boolean> {
  const definition = definitionOf(app);
  if (!definition) throw new DefinitionError("editConfig: expected an app, as cli() returns it");
  checkArguments(file, changes);
  requireDisk(systemHost, "editConfig");
  const model = cliModel(definition.schema, definition.settings);
  const run = startRun(model, systemHost);
  try {
    const set = Object.entries(changes.set ?? {}).map(([key, value]) => ({
      setting: settingNamed(model, key),
      value,
      syntax: "data" as const,
    }));
    const unset = (changes.unset ?? []).map((key) => settingNamed(model, key));
    return yield* editFile(run, fileToEdit(run, file), { set, unset }, isAsync);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const lines = renderProblems(error.problems, [], undefined, error.command);
    throw new ConfigError(error.problems, `${error.message}\n${lines.trimEnd()}`);
  }
}

/**
 * Sets and removes keys in a config or `.env` file, and leaves every other byte alone. Returns whether
 * the file changed. If a change is not valid or not safe, it throws `ConfigError` and writes nothing.
 */
export function editConfig(app: AnyApp, file: string | ConfigFile, changes: Changes): boolean {
  return runSync(editSteps(app, file, changes, false));
}

/** `editConfig`, for async schemas. */
export function editConfigAsync(app: AnyApp, file: string | ConfigFile, changes: Changes): Promise<boolean> {
  return runAsync(editSteps(app, file, changes, true));
}

/** For the setting of that name. It adds `config list`, `get`, `set`, `unset` and `path`. */
export const configCommand: ConfigCommand = { extend: withConfigCommand, answer };
