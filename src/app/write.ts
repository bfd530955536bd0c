import { commandOf } from "../emit/assignments.js";
import type { Replay, Writer } from "../emit/writers.js";
import { inForce } from "../explain/in-force.js";
import { Place } from "../explain/place.js";
import { secretPaths } from "../explain/secrets.js";
import { DOTENV } from "../formats/index.js";
import { type Command, chainOf, fieldAt, type Model } from "../model/command.js";
import { valueAt, withValueAt } from "../model/data.js";
import { BY_DEFAULT, entry, type Layer } from "../model/entry.js";
import { differences } from "../model/equal.js";
import { DefinitionError } from "../model/errors.js";
import { type Host, withInput } from "../model/host.js";
import { type Path, type Problem, problem } from "../model/problem.js";
import { type Run, runSync, startRun } from "../model/run.js";
import type { Settings } from "../model/settings.js";
import { readArguments } from "../sources/argv/index.js";
import { readLayers } from "../sources/index.js";
import { readTask, resolveTask, runStages, taskOf, taskOfEntry } from "./stages.js";

/** What to write. */
export interface Draft {
  readonly input: unknown;
  /** The parse that gave the input, if one did. It knows which layers were secret. */
  readonly place?: Place;
  /** What the schema must make of it. Without this, the input itself must come back. */
  readonly output?: { readonly value: unknown };
  /** Paths to leave out besides the secrets. */
  readonly withheld?: readonly Path[];
  /** `hide` also leaves out text that holds a credential, such as a URL with a password. */
  readonly secrets: "include" | "omit" | "hide" | undefined;
}

export type Writing<T> =
  { readonly written: T; readonly omitted: readonly Path[] } | { readonly problems: Problem[] };

/** The settings that change how a writing is read, and none that would bring in other layers. */
const READING_SETTINGS = [
  "defaults",
  "profiles",
  "assignments",
  "responseFiles",
  "getopt",
  "builtins",
  "emptyIsUnset",
  "fileVariables",
  "interpolate",
] as const;

/** A run that sees the writing and nothing else. */
function replayRun(
  model: Model,
  host: Host,
  command: Command,
  { argv = command.words, env = {}, file }: Replay,
): Run {
  const path = host.paths.resolve("written");
  const places =
    file && (file.format === DOTENV ? { dotenv: path } : { files: [{ path, format: file.format }] });
  const read = (): Uint8Array | undefined => file && new TextEncoder().encode(file.text);
  const kept = Object.fromEntries(READING_SETTINGS.map((name) => [name, model.settings[name]]));
  const settings: Settings = { ...kept, ...places };
  return startRun({ ...model, settings }, { ...withInput(host, { argv, env }), hasDisk: true, read });
}

/** The paths at which a replay does not give the draft back. `supplied` stands for the omitted secrets. */
function mismatches(run: Run, draft: Draft, supplied: Layer): Path[] {
  const args = readArguments(run);
  run.command = args.command;
  const task = taskOf(run, [...runSync(readLayers(run, args, false)).layers, supplied]);
  const withPathsAsWritten = { ...task, scope: { ...task.scope, absolute: undefined } };
  const failures = (): Path[] => run.problems.map(({ path }) => path);
  try {
    if (draft.output) {
      const { value } = runSync(runStages(run, withPathsAsWritten, "sync")).whole;
      return run.problems.length > 0 ? failures() : differences(value, draft.output.value);
    }
  } catch (error) {
    // An async schema cannot be run here, so its input has to do.
    if (!(error instanceof DefinitionError)) throw error;
  }
  const root = readTask(run, withPathsAsWritten);
  const wrong = differences(root.resolved.input, draft.input);
  // What was left out may come back as a default.
  const stillWrong =
    wrong.length > 0 ? differences(inForce(root, "exact").resolved.input, draft.input).map(String) : [];
  return [...failures(), ...wrong.filter((path) => stillWrong.includes(String(path)))];
}

/** The path of the field that `path` is in. */
function fieldPath(command: Command, path: Path): Path {
  const found = path.map((_, index) => path.slice(0, index + 1)).findLast((start) => fieldAt(command, start));
  return found && !fieldAt(command, found)?.members ? found : path;
}

const without = (input: unknown, paths: readonly Path[]): unknown =>
  paths.reduce((rest, path) => withValueAt(rest, path, undefined), input);

function secretsToOmit({ node }: Model, command: Command, { input, place, secrets }: Draft): Path[] {
  if (secrets === "include") return [];
  const whole = { commands: chainOf(command), value: undefined };
  const root =
    place ?? new Place(resolveTask(taskOfEntry(node, entry([], input, "code", BY_DEFAULT))), whole);
  if (secrets === undefined) return secretPaths(root, "declared");
  return secretPaths(root, secrets === "hide" ? "shown" : "all");
}

/**
 * Writes a draft, and reads it back to be sure. A field that does not come back is tried once
 * more by leaving it out, since a default or a transform may give just that value.
 */
export function write<T>(model: Model, host: Host, writer: Writer<T>, draft: Draft): Writing<T> {
  const command = commandOf(model.root, draft.input);
  const omitted = secretsToOmit(model, command, draft);
  if (omitted.length > 0 && draft.secrets === undefined) {
    return {
      problems: omitted.map((path) =>
        problem("secret", 'is a secret; pass { secrets: "include" } or { secrets: "omit" }', undefined, path),
      ),
    };
  }
  const absent = [...omitted, ...(draft.withheld ?? [])];
  const supplied = absent
    .map((path) => fieldPath(command, path))
    .map((path) => entry(path.map(String), valueAt(draft.input, path), "code", BY_DEFAULT));

  const leftOut = new Map<string, Path>();
  for (;;) {
    const written = writer.write(model, command, without(draft.input, [...absent, ...leftOut.values()]));
    const wrong = mismatches(replayRun(model, host, command, writer.replay(written)), draft, supplied).map(
      (path) => fieldPath(command, path),
    );
    if (wrong.length === 0) return { written, omitted };
    const fresh = wrong.filter((path) => path.length > 0 && !leftOut.has(JSON.stringify(path)));
    if (fresh.length === 0) {
      const paths = new Map(wrong.map((path) => [JSON.stringify(path), path]));
      const message = `cannot be written as ${writer.name} so that it reads back the same`;
      return { problems: [...paths.values()].map((path) => problem("unwritable", message, undefined, path)) };
    }
    for (const path of fresh) leftOut.set(JSON.stringify(path), path);
  }
}
