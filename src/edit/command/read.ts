import { type Inspection, inspect } from "../../app/inspect.js";
import { startsWith } from "../../formats/editing/editor.js";
import { kindOf } from "../../kinds/index.js";
import { type Command, commandsUnder, type Model } from "../../model/command.js";
import { childOf, itemsOf, once, withValueAt } from "../../model/data.js";
import { isEqual } from "../../model/equal.js";
import { type Path, type Problem, problem } from "../../model/problem.js";
import type { Explanation } from "../../model/result.js";
import { type Run, type Steps, startRun } from "../../model/run.js";
import { typedPath } from "../../render/problems.js";
import { stringifyJson } from "../../text/json.js";
import { escapeControls, showPath } from "../../text/show.js";
import { isUnder } from "../check.js";
import { Refusal } from "../refusal.js";
import { keyOf, pathOf, type Setting, settingIn } from "../setting.js";
import { type Request, readSetting } from "./request.js";

const inputAt = ({ input }: Inspection, path: Readonly<Path>): unknown =>
  path.reduce((outer: unknown, key) => childOf(itemsOf(outer) ?? outer, key), input);

const isMasked = (inspection: Inspection, { path, value }: Explanation): boolean => {
  const input = inputAt(inspection, path);
  return !isEqual(value, itemsOf(input) ?? input);
};

/** These commands are how one finds out what is wrong, so a problem does not stop them. */
function warnOf(run: Run, problems: readonly Problem[]): void {
  const identity = ({ code, path, origin }: Problem): string => JSON.stringify([code, path, origin]);
  const known = new Set(run.warnings.map(identity));
  for (const each of problems)
    if (each.code !== "missing" && !known.has(identity(each))) run.warnings.push(each);
}

/** The value as text. A secret is printed if the key names it, but not as one part of a group. */
export function* get(request: Request, setting: Setting): Steps<string> {
  const reading = yield* readSetting(request, setting);
  const { problems, warnings } = reading.run;
  const path = pathOf(setting);
  const input = inputAt(reading, path);
  const isRelevant = (each: Problem): boolean => each.path.length === 0 || isUnder(each.path, setting);
  const faults = problems.filter((each) => isRelevant(each) && each.code !== "missing");
  const isUnreadable = faults.some(
    (each) => each.code === "invalid_value" && each.path.length === path.length,
  );
  const hasNoProfile = faults.some(({ code }) => code === "unknown_profile");
  if (isUnreadable || hasNoProfile || (input === undefined && faults.length > 0))
    throw new Refusal(faults, setting.command);
  if (input === undefined) throw new Refusal([problem("missing", `${showPath(keyOf(setting))} is not set`)]);
  request.run.command = setting.command;
  warnOf(request.run, [...faults, ...warnings.filter(isRelevant)]);

  const kind = kindOf(setting.node);
  const secrets = reading.values.filter((each) => each.path.length > path.length && isMasked(reading, each));
  if (secrets.length === 0) return `${kind.write(input)}\n`;
  const masked = secrets.reduce(
    (data, each) => withValueAt(data, each.path.slice(path.length), each.value),
    kind.toData(input, "json"),
  );
  return `${stringifyJson(masked)}\n`;
}

/** A source is asked once, however many subcommands there are. */
function withKeptSources(model: Model): Model {
  const sources = model.settings.sources?.map((source) => {
    const { name, secret, keys } = source;
    return { name, secret, keys, read: once(() => source.read()) };
  });
  return { ...model, settings: { ...model.settings, sources } };
}

/** The line of a value that `command` itself declares. */
function lineOf(command: Command, inspection: Inspection, found: Explanation): string[] {
  const path = found.path.map(String);
  const keys = path.slice(command.path.length);
  const setting = startsWith(path, command.path) ? settingIn(command, keys, undefined) : undefined;
  if (setting?.command !== command) return [];
  const { value } = found;
  const maskedText = typeof value === "string" ? value : stringifyJson(value);
  const text = isMasked(inspection, found)
    ? maskedText
    : kindOf(setting.node).write(inputAt(inspection, found.path));
  return [`${escapeControls(`${showPath([...command.words, ...keys])} = ${text}`)}\n`];
}

/** Every setting that has a value, for the program and for each subcommand. */
export function* list({ run, flags, isAsync }: Request): Steps<string> {
  const model = withKeptSources(run.model);
  const lines: string[] = [];
  for (const command of commandsUnder(model.root)) {
    const own = startRun(model, run.host);
    const inspection = yield* inspect(own, command, flags, isAsync);
    const wrongProfile = own.problems.filter(({ code }) => code === "unknown_profile");
    if (wrongProfile.length > 0) throw new Refusal(wrongProfile);
    // Each is named by its key, since no one command gives all of these paths their names.
    const byKey = (each: Problem): Problem => ({ ...each, path: typedPath(each, command) });
    warnOf(run, [...own.problems, ...own.warnings].map(byKey));
    for (const found of inspection.values) lines.push(...lineOf(command, inspection, found));
  }
  return lines.join("");
}
