import { builtinFlag, builtinVariable } from "../../model/builtins.js";
import { isEqual } from "../../model/equal.js";
import { absolute, requireDisk, variableOf } from "../../model/host.js";
import { type Origin, problem } from "../../model/problem.js";
import type { Steps } from "../../model/run.js";
import type { ConfigFile } from "../../model/settings.js";
import { userConfigFile } from "../../sources/files/discover.js";
import { isPattern, listedFiles } from "../../sources/files/wanted.js";
import { escapeControls, showOrigin, showPath } from "../../text/show.js";
import { editFile } from "../change.js";
import { isFrom } from "../check.js";
import { type FileToEdit, fileToEdit } from "../file.js";
import { Refusal } from "../refusal.js";
import { runOfOnly } from "../runs.js";
import { keyOf, type Setting } from "../setting.js";
import { type Request, readSetting } from "./request.js";

/** The file that the user named. A `.env` file has no say, since it may be part of someone else's repository. */
function namedFile({ run, flags }: Request): string | undefined {
  const variable = flags.builtins.has("no-config") ? undefined : builtinVariable(run.model, "config");
  return (
    flags.builtins.get("config")?.at(-1)?.value || (variable && variableOf(run.host, variable)) || undefined
  );
}

/** A name with a `*` stands for files that others may have put there, so it is the last resort. */
function usualFile({ run }: Request): ConfigFile | undefined {
  const { discover, files = [] } = run.model.settings;
  if (discover) return { path: userConfigFile(run).path };
  const entries = files.map((file) => (typeof file === "string" ? { path: file } : file));
  return entries.findLast(({ path }) => !isPattern(path)) ?? listedFiles(run).at(-1);
}

function targetOf(request: Request): FileToEdit {
  const { run, flags } = request;
  requireDisk(run.host, "the config command");
  const file = namedFile(request) ?? (flags.builtins.has("no-config") ? undefined : usualFile(request));
  if (file !== undefined) return fileToEdit(run, file);
  const flag = builtinFlag(run.model, run.model.root, "config");
  throw new Refusal([
    problem("missing", `there is no config file to write${flag ? `; name one with ${flag}` : ""}`),
  ]);
}

export const pathOfTarget = (request: Request): string => absolute(request.run.host, targetOf(request).path);

const placesOf = (origins: readonly Origin[]): string => [...new Set(origins.map(showOrigin))].join(", ");

/** The places whose values are in force, where the file's own would be if it stood alone. */
function* overriders(request: Request, file: FileToEdit, setting: Setting): Steps<Origin[]> {
  const { run } = request;
  const alone = { ...request, run: runOfOnly(run, file), flags: { entries: [], builtins: new Map() } };
  const own = (yield* readSetting(alone, setting)).values.filter(({ origin }) => isFrom(run, file, origin));
  const isOwn = (origin: Origin): boolean =>
    isFrom(run, file, origin) && own.some((each) => each.origin.line === origin.line);
  const isShadowing = (path: readonly unknown[]): boolean =>
    own.some((each) => isEqual(each.path.slice(0, path.length), path.slice(0, each.path.length)));
  const { values } = yield* readSetting(request, setting);
  return values
    .filter(({ path, origin }) => origin.layer !== "default" && !isOwn(origin) && isShadowing(path))
    .map(({ origin }) => origin);
}

const asLines = (lines: readonly string[]): string =>
  lines.map((line) => `${escapeControls(line)}\n`).join("");

export function* set(request: Request, setting: Setting, text: string): Steps<string> {
  const file = targetOf(request);
  const edit = { set: [{ setting, value: text, syntax: "variable" as const }], unset: [] };
  yield* editFile(request.run, file, edit, request.isAsync);
  const lines = [`Set ${showPath(keyOf(setting))} in ${file.path}`];
  const higher = yield* overriders(request, file, setting);
  const verb = setting.node.hints.merge === "append" ? "added to" : "overridden";
  if (higher.length > 0) lines.push(`It is ${verb} by ${placesOf(higher)}`);
  return asLines(lines);
}

export function* unset(request: Request, setting: Setting): Steps<string> {
  const file = targetOf(request);
  const key = showPath(keyOf(setting));
  const hasChanged = yield* editFile(request.run, file, { set: [], unset: [setting] }, request.isAsync);
  const lines = [hasChanged ? `Removed ${key} from ${file.path}` : `${key} is not set in ${file.path}`];
  const { values } = yield* readSetting(request, setting);
  const others = values
    .map(({ origin }) => origin)
    .filter((origin) => origin.layer !== "default" && !isFrom(request.run, file, origin));
  if (others.length > 0) lines.push(`It is still set by ${placesOf(others)}`);
  return asLines(lines);
}
