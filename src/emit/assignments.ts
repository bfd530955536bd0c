import { type Command, chainOf, type Field } from "../model/command.js";
import { childOf, isTable, valueAt } from "../model/data.js";
import type { Shape } from "../model/shape.js";
import { kindOf } from "../values/index.js";
import { variantOf } from "../values/table.js";
import { optionOf } from "../values/union.js";

/** A field with the input that it is to get. */
export interface Assignment {
  readonly field: Field;
  /** The field's shape in the variant at hand. */
  readonly shape: Shape;
  readonly value: unknown;
}

/** The subcommand that an input is for. */
export function commandOf(command: Command, input: unknown): Command {
  const { subcommands } = command;
  const tag = subcommands && valueAt(input, subcommands.tagPath);
  const chosen = tag === undefined ? undefined : subcommands?.list.find((each) => each.tag === tag);
  return chosen ? commandOf(chosen, input) : command;
}

function memberShape(group: Shape, value: unknown, key: string): Shape | undefined {
  if (group.kind === "object") return group.members().get(key);
  const option = group.kind === "union" ? optionOf(group, value, kindOf) : undefined;
  const chosen = group.kind === "variants" ? variantOf(group, value) : option;
  return chosen && memberShape(chosen, value, key);
}

function membersOf(members: ReadonlyMap<string, Field>, group: Shape, value: unknown): Assignment[] {
  return [...members].flatMap(([key, field]) => {
    const shape = memberShape(group, value, key) ?? field.shape;
    return assignmentsOf(field, shape, field.path.length === 0 ? value : childOf(value, key));
  });
}

function assignmentsOf(field: Field, shape: Shape, value: unknown): Assignment[] {
  const { members } = field;
  if (value === undefined) return [];
  if (!members || !isTable(value)) return [{ field, shape, value }];
  const assigned = membersOf(members, shape, value);
  // The group's own JSON holds the keys that have no field, or else just says that the group is there.
  const extra = Object.entries(value).filter(([key]) => !members.has(key));
  const needsOwn = extra.length > 0 || (assigned.length === 0 && shape.optional);
  return needsOwn ? [{ field, shape, value: Object.fromEntries(extra) }, ...assigned] : assigned;
}

/** What each command on the way to `command` is given. */
export function assignmentsByCommand(command: Command, input: unknown): [Command, Assignment[]][] {
  return chainOf(command).map((each) => [
    each,
    membersOf(each.members, each.shape, valueAt(input, each.path)),
  ]);
}
