import { inForce } from "../explain/in-force.js";
import { explanationsOf, rowsOf } from "../explain/rows.js";
import { type Command, chainOf } from "../model/command.js";
import { BY_DEFAULT, entry, type Syntax } from "../model/entry.js";
import type { Node } from "../model/node.js";
import type { Diagnostics, Problem } from "../model/problem.js";
import type { Explanation } from "../model/result.js";
import type { Run, Steps } from "../model/run.js";
import { type Arguments, tagEntry } from "../sources/argv/index.js";
import { readLayers } from "../sources/index.js";
import { readTask, runStages, taskOf, taskOfEntry } from "./stages.js";

/** What the layers give, whether or not the schema accepts it. */
export interface Inspection {
  /** The schema's input with its defaults filled in, secrets and all. */
  readonly input: unknown;
  /** The same without the defaults that cannot be turned back into input. */
  readonly exactInput: unknown;
  /** Each value that is set, with secrets masked. */
  readonly values: readonly Explanation[];
  /** Every profile that the files have. */
  readonly profiles: ReadonlySet<string>;
}

/** The flags of a command line, as they were read. */
export type Flags = Pick<Arguments, "entries" | "builtins">;

/** No flags but, if one is named, `--profile`. */
export const profileFlags = (profile: string | undefined): Flags => ({
  entries: [],
  builtins: new Map(
    profile === undefined ? [] : [["profile", [{ value: profile, origin: BY_DEFAULT.origin }]]],
  ),
});

/** A parse whose arguments only name `command` and give these flags. Its problems are on the run. */
export function* inspect(
  run: Run,
  command: Command,
  { entries, builtins }: Flags,
  isAsync: boolean,
): Steps<Inspection> {
  const tags = chainOf(command)
    .slice(1)
    .map((each) => tagEntry(each, BY_DEFAULT));
  const args = { command, named: command, entries: [...tags, ...entries], builtins, rest: [] };
  const { layers, configFile, profiles } = yield* readLayers(run, args, isAsync);
  const root = yield* runStages(
    run,
    taskOf({ ...run, command }, layers, configFile),
    isAsync ? "async" : "sync",
  );
  // Getters, since most callers want only the problems.
  return {
    get input() {
      return inForce(root, "guess").resolved.input;
    },
    get exactInput() {
      return inForce(root, "exact").resolved.input;
    },
    get values() {
      return explanationsOf(rowsOf(root));
    },
    profiles,
  };
}

/** Reads one node's text or data as its input: with no defaults, its paths as given, and no validation. */
export function readValue(
  node: Node,
  value: unknown,
  syntax: Syntax,
): { input: unknown } | { problems: Problem[] } {
  const found: Diagnostics = { problems: [], warnings: [] };
  const root = readTask(found, taskOfEntry(node, entry([], value, syntax, { origin: { layer: "default" } })));
  // A key that the schema lacks would be lost in silence.
  const problems = [...found.problems, ...found.warnings.filter(({ code }) => code === "unknown_key")];
  return problems.length > 0 ? { problems } : { input: root.resolved.input };
}
