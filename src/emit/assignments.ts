import { kindOf } from "../kinds/index.js";
import { variantOf } from "../kinds/table.js";
import { optionOf } from "../kinds/union.js";
import { type Command, chainOf, type Field } from "../model/command.js";
import { childOf, isTable, valueAt } from "../model/data.js";
import type { Node } from "../model/node.js";

/** A field with the input that it is to get. */
export interface Assignment {
  readonly field: Field;
  /** The field's node in the variant at hand. */
  readonly node: Node;
  readonly value: unknown;
}

/** The subcommand that an input is for. */
export function commandOf(command: Command, input: unknown): Command {
  const { subcommands } = command;
  const tag = subcommands && valueAt(input, subcommands.tagPath);
  const chosen = tag === undefined ? undefined : subcommands?.list.find((each) => each.tag === tag);
  return chosen ? commandOf(chosen, input) : command;
}

function memberNode(group: Node, value: unknown, key: string): Node | undefined {
  if (group.kind === "object") return group.members().get(key);
  const option = group.kind === "union" ? optionOf(group, value, kindOf) : undefined;
  const chosen = group.kind === "variants" ? variantOf(group, value) : option;
  return chosen && memberNode(chosen, value, key);
}

function membersOf(members: ReadonlyMap<string, Field>, group: Node, value: unknown): Assignment[] {
  return [...members].flatMap(([key, field]) => {
    const node = memberNode(group, value, key) ?? field.node;
    return assignmentsOf(field, node, field.path.length === 0 ? value : childOf(value, key));
  });
}

function assignmentsOf(field: Field, node: Node, value: unknown): Assignment[] {
  const { members } = field;
  if (value === undefined) return [];
  if (!members || !isTable(value)) return [{ field, node, value }];
  const assigned = membersOf(members, node, value);
  // The group's own JSON holds the keys that have no field, or else just says that the group is there.
  const extra = Object.entries(value).filter(([key]) => !members.has(key));
  const needsOwn = extra.length > 0 || (assigned.length === 0 && node.optional);
  return needsOwn ? [{ field, node, value: Object.fromEntries(extra) }, ...assigned] : assigned;
}

/** What each command on the way to `command` is given. */
export function assignmentsByCommand(command: Command, input: unknown): [Command, Assignment[]][] {
  return chainOf(command).map((each) => [
    each,
    membersOf(each.members, each.node, valueAt(input, each.path)),
  ]);
}
