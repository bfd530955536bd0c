import { type Advice, adviceFor, NO_ADVICE } from "../explain/advice.js";
import { Place } from "../explain/place.js";
import { report } from "../explain/report.js";
import { type Command, chainOf } from "../model/command.js";
import { type Entry, type Layer, stack } from "../model/entry.js";
import { absolute } from "../model/host.js";
import type { Node } from "../model/node.js";
import type { Diagnostics } from "../model/problem.js";
import { type Run, runSync, type Steps } from "../model/run.js";
import { resolveRoot } from "../resolve/index.js";
import type { Resolved } from "../resolve/resolved.js";
import type { Scope } from "../resolve/slot.js";
import { validate } from "../schema/validate.js";

/** Layers that are to become a value. */
export interface Task {
  readonly node: Node;
  /** Lowest first. */
  readonly layers: readonly Layer[];
  /** The program and the chosen subcommands. */
  readonly commands: readonly Command[];
  readonly scope: Scope;
  readonly advice: Advice;
}

/** The task of a run whose layers have been read. `configFile` is where a missing value could be added. */
export function taskOf({ model, host, command }: Run, layers: readonly Layer[], configFile?: string): Task {
  const commands = chainOf(command);
  const namesNear = (node: Node): string[] =>
    commands.some((each) => each.node === node)
      ? commands.flatMap((each) => [...each.members.keys(), ...(each.subcommands?.byWord.keys() ?? [])])
      : [];
  return {
    node: model.node,
    layers,
    commands,
    scope: { absolute: (path, folder) => absolute(host, path, folder), mergesDefaults: true, namesNear },
    advice: adviceFor(model, command, host.hasDisk && { configFile }),
  };
}

/** The task of reading one entry by itself, with no defaults under it and its paths as they are. */
export const taskOfEntry = (node: Node, entry: Entry): Task => ({
  node,
  layers: [[entry]],
  commands: [],
  scope: { mergesDefaults: false },
  advice: NO_ADVICE,
});

/** The schema's input, with no report. */
export const resolveTask = ({ node, layers, scope }: Task): Resolved =>
  resolveRoot(node, stack(layers), scope);

/** How the schema is run. With `none` it is not, for a caller that only wants its input. */
export type Validation = "sync" | "async" | "none";

/**
 * The stages from layers to a value, which every entry point goes through. What is wrong is added
 * to `found`. The place that it gives has the value, and answers questions about it.
 */
export function* runStages(found: Diagnostics, task: Task, validation: Validation): Steps<Place> {
  const resolved = resolveTask(task);
  const command = task.commands[0]?.node === task.node ? task.commands.at(-1) : undefined;
  const verdict =
    validation === "none"
      ? undefined
      : yield* validate(task.node.schema, resolved.input, validation === "async", command);
  const root = new Place(resolved, {
    commands: task.commands,
    value: verdict?.issues ? undefined : verdict?.value,
  });
  report(found, root, verdict, task.advice);
  return root;
}

/** Resolves and reports, without running the schema. */
export const readTask = (found: Diagnostics, task: Task): Place => runSync(runStages(found, task, "none"));
