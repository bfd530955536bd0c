import { type Inspection, inspect, profileFlags } from "../app/inspect.js";
import { dotenvData, dotenvExpansions } from "../formats/editing/dotenv.js";
import { startsWith } from "../formats/editing/editor.js";
import { withLineFeeds } from "../formats/encoding.js";
import { commandsUnder } from "../model/command.js";
import { childOf } from "../model/data.js";
import { differences, isEqual } from "../model/equal.js";
import { type Origin, type Problem, problem } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import { meaningsOf } from "../sources/env/names.js";
import { type FileToEdit, type Revision, realPathOf } from "./file.js";
import { Refusal } from "./refusal.js";
import { amongOthers, runOfOnly, runWith } from "./runs.js";
import { namesOf, pathOf, type Setting } from "./setting.js";

/** The settings that an edit has changed, all of one command and profile. */
export interface Changed {
  readonly set: readonly Setting[];
  readonly unset: readonly Setting[];
}

/** A value that is left unused would be lost in silence. */
const UNUSED = ["unused", "unknown_key"];

export const isFrom = (run: Run, file: FileToEdit, origin: Origin | undefined): boolean =>
  origin?.file !== undefined && realPathOf(run, origin.file) === file.realPath;

/** Whether a path leads to a setting or into it. A section's own warnings leave out the command's path. */
export function isUnder(path: Problem["path"], setting: Setting): boolean {
  const keys = path.map(String);
  return startsWith(keys, pathOf(setting)) || startsWith(keys, namesOf(setting.segments));
}

/** Other layers may yet give what is missing, but not to an item of a list. */
const isLeftToOthers = ({ code, path }: Problem, set: readonly Setting[]): boolean =>
  code === "missing" &&
  !set.some(
    (setting) =>
      isUnder(path, setting) && path.slice(pathOf(setting).length - 1).some((key) => typeof key === "number"),
  );

/** What is wrong with the values that were set. */
function ownProblems(run: Run, file: FileToEdit, set: readonly Setting[]): Problem[] {
  const unused = run.warnings.filter(({ code }) => UNUSED.includes(code));
  return [...run.problems, ...unused].filter(
    (each) =>
      set.some((setting) => isUnder(each.path, setting)) &&
      !isLeftToOthers(each, set) &&
      (each.origin === undefined || isFrom(run, file, each.origin)),
  );
}

/** What the edit has broken elsewhere. Mending one fault can bring the next to light, so only sound settings count. */
function sideEffects(before: Run, after: Run, file: FileToEdit, { unset }: Changed): Problem[] {
  const isFault = ({ code }: Problem): boolean => code !== "missing";
  if (before.problems.some(isFault)) return [];
  const isUncovered = ({ path, origin }: Problem): boolean =>
    unset.some((setting) => isUnder(path, setting)) &&
    origin?.layer !== "default" &&
    !isFrom(after, file, origin);
  return after.problems.filter((each) => isFault(each) && !isUncovered(each));
}

function isInForce(run: Run, file: FileToEdit, { values }: Inspection, setting: Setting): boolean {
  const parts = values.filter(({ path }) => startsWith(path.map(String), pathOf(setting)));
  return parts.length > 0 && parts.every(({ origin }) => isFrom(run, file, origin));
}

/** Has the schema check the revised file among the app's other layers. Throws a `Refusal`. */
export function* checkValues(run: Run, revision: Revision, changed: Changed, isAsync: boolean): Steps<void> {
  const { file, stored } = revision;
  const [first] = [...changed.set, ...changed.unset];
  if (!first) return;
  const load = (each: Run): Steps<Inspection> =>
    inspect(each, first.command, profileFlags(first.profile), isAsync);
  const settings = amongOthers(run, file);
  const after = runWith(run, file, revision.bytes(), settings);
  const inspection = yield* load(after);
  let problems = ownProblems(after, file, changed.set);

  // A higher layer would hide a bad value.
  const hidden = changed.set.filter((setting) => !isInForce(after, file, inspection, setting));
  if (problems.length === 0 && hidden.length > 0) {
    const single = runWith(runOfOnly(run, file), file, revision.bytes(), {});
    yield* load(single);
    problems = ownProblems(single, file, hidden);
  }
  if (problems.length === 0 && after.problems.length > 0) {
    const before = runWith(run, file, stored, settings);
    // The profile may be a new one.
    yield* load(before);
    const known = before.problems.filter(({ code }) => code !== "unknown_profile");
    problems = sideEffects({ ...before, problems: known }, after, file, changed).filter(
      ({ code }) => code !== "unknown_profile",
    );
  }
  if (problems.length === 0) return;
  // Lines and columns would point into a text that is not written.
  const withoutPosition = (each: Problem): Problem =>
    isFrom(run, file, each.origin) ? { ...each, origin: file.origin } : each;
  throw new Refusal(problems.map(withoutPosition), first.command);
}

/** In a `.env` file, a line that was left alone may still read otherwise, through a reference. */
export function checkReferences({ model }: Run, { file, document, original }: Revision): void {
  if (document.syntax.values !== "variables") return;
  const syntax = file.dotenv?.syntax;
  const written = dotenvData(withLineFeeds(original), syntax);
  const before = dotenvExpansions(withLineFeeds(original), syntax);
  const problems = [...dotenvExpansions(withLineFeeds(document.text), syntax)].flatMap(([name, value]) => {
    const [meaning] = meaningsOf(model, name, false);
    const isAffected = value !== before.get(name) && isEqual(written[name], childOf(document.data, name));
    const message = "would change too, since it refers to a variable that is edited; set it as well";
    return meaning && isAffected ? problem("conflict", message, { ...file.origin, name }, meaning.path) : [];
  });
  if (problems.length > 0) throw new Refusal(problems);
}

/** Throws a `Refusal` unless the revised file gives what the stored one does, for every subcommand and profile. */
export function* checkSameValues(run: Run, revision: Revision, isAsync: boolean): Steps<void> {
  const { file, stored } = revision;
  const only = runOfOnly(run, file);
  for (const command of commandsUnder(run.model.root)) {
    const profiles = new Set<string | undefined>([undefined]);
    for (const profile of profiles) {
      const load = (bytes: Uint8Array | undefined): Steps<Inspection> =>
        inspect(runWith(only, file, bytes, {}), command, profileFlags(profile), isAsync);
      const before = yield* load(stored);
      const [path] = differences(before.input, (yield* load(revision.bytes())).input);
      const message = "would read otherwise if the keys were rewritten; rename them by hand";
      if (path) throw new Refusal([problem("unwritable", message, file.origin, path)], command);
      for (const name of before.profiles) profiles.add(name);
    }
  }
}
