import { type Command, chainOf, commandsUnder, type Field } from "../model/command.js";
import { cached } from "../model/data.js";
import { fold } from "../text/case.js";
import { memberNamed } from "./descend.js";

/** A path at which a file used to set a field. */
export interface FormerKey {
  /** From the root of the field's command. */
  readonly path: readonly string[];
  readonly field: Field;
  /** A group or a section has the path now, so a table there is not the former key. */
  readonly isTableTaken: boolean;
}

type Rename = Pick<FormerKey, "path" | "field">;

/** A field's path from the root of its command. */
export const ownPath = ({ path, command }: Field): string[] => path.slice(command.path.length);

/** Whether `path` starts with `start`, ignoring case, `-` and `_`. */
export const startsWithKeys = (path: readonly string[], start: readonly string[]): boolean =>
  start.length <= path.length && start.every((key, index) => fold(key) === fold(path[index] ?? ""));

/** A command's own renames. A member's former key also counts under the former keys of its group. */
const renamesOf = cached((command: Command): Rename[] => {
  const renames: Rename[] = [];
  for (const field of command.fields) {
    const ofGroups = renames.filter((rename) => rename.field.members);
    for (const written of field.node.hints.renamedFrom ?? []) {
      const path = written.split(".");
      renames.push({ path, field });
      for (const group of ofGroups) {
        const current = ownPath(group.field);
        if (path.length > current.length && startsWithKeys(path, current))
          renames.push({ path: [...group.path, ...path.slice(current.length)], field });
      }
    }
  }
  return renames;
});

/** What a path leads to in a command's table today. */
export function holderOf(
  command: Command,
  [head = "", ...rest]: readonly string[],
): "value" | "table" | undefined {
  const top = memberNamed(command.members, head);
  if (!top && rest.length === 0 && memberNamed(command.subcommands?.byWord, head)) return "table";
  const field = rest.reduce((group, key) => memberNamed(group?.members, key), top);
  return field && (field.members ? "table" : "value");
}

/**
 * The former keys that count in a command's section: its own, its parents' and its subcommands'.
 * A key that a field has today is that field's.
 */
export const formerKeysIn = cached((section: Command): FormerKey[] => {
  const chain = chainOf(section);
  const below = commandsUnder(section).slice(1);
  return [...chain.toReversed(), ...below].flatMap((command) => {
    const rivals = chain.includes(command) ? chain.slice(chain.indexOf(command)) : [...chain, ...below];
    return renamesOf(command).flatMap((rename) => {
      const holders = rivals.map((rival) => holderOf(rival, rename.path));
      return holders.includes("value") ? [] : { ...rename, isTableTaken: holders.includes("table") };
    });
  });
});
