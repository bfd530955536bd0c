import { type Command, chainOf, commandsUnder, type Field, isWithin, shareSchema } from "../model/command.js";
import { append, cached, isTable } from "../model/data.js";
import { childEntry, type Entry, type Layer, originOf, withPath } from "../model/entry.js";
import { type Diagnostics, problem } from "../model/problem.js";
import { fold } from "../text/case.js";
import { showPath } from "../text/show.js";
import { memberNamed } from "./descend.js";
import { ownPath } from "./former-keys.js";
import { type RenamedValue, splitRenamed } from "./renamed.js";

/** The options of every command below this one, by folded key. */
export const optionsBelow = cached((command: Command) => {
  const byKey = new Map<string, Field[]>();
  for (const below of commandsUnder(command).slice(1))
    for (const field of below.members.values()) append(byKey, fold(field.key), field);
  return byKey;
});

const headOf = (key: string): string => key.split(".", 1)[0] ?? key;

/** The command that a key in `section` is for, while `chosen` runs. Undefined if it is to be left out. */
function ownerOf(
  diagnostics: Diagnostics,
  chosen: Command,
  section: Command,
  key: string,
  entry: Entry,
): Command | undefined {
  const warn = (message: string): undefined => {
    diagnostics.warnings.push(problem("unused", message, originOf(entry, "key"), [key]));
  };
  const declares = ({ members }: Command): unknown =>
    memberNamed(members, key) ?? memberNamed(members, headOf(key));
  const declarer = chainOf(section).findLast(declares);
  if (declarer) return declarer;
  const isTagKey = ({ path, subcommands }: Command): boolean =>
    fold(subcommands?.tagPath[path.length] ?? "-") === fold(key) && fold(key) !== "";
  const tagKey = section.parent?.subcommands?.tagPath.at(-1);
  if (isTagKey(section) || (tagKey !== undefined && fold(tagKey) === fold(key)))
    return warn("is not used: only the command line chooses a subcommand");
  const holders = optionsBelow(section).get(fold(key)) ?? optionsBelow(section).get(fold(headOf(key)));
  // The merge decides about an unknown key, by how strict its object is.
  if (!holders) return section;
  const holder = holders.find((field) => isWithin(chosen, field.command));
  if (!holder || shareSchema(holders)) return holder?.command;
  return warn(
    `is not used, since each subcommand has its own schema for it; put it under [${showPath(holder.command.words)}]`,
  );
}

/** Why a former key should go, in the words of the section that holds it. */
function renameNotice({ former, isOverridden }: RenamedValue): string {
  const notice = `${showPath(former.path)} has been renamed to ${showPath(ownPath(former.field))}`;
  return isOverridden ? `${notice}, which is set too and wins` : notice;
}

/** The entry that sets a field from its former key, if `chosen` has a use for it. */
function renamedEntry(
  diagnostics: Diagnostics,
  chosen: Command,
  section: Command,
  table: Entry,
  renamed: RenamedValue,
): Entry[] {
  const { from, to, value, former, isOverridden } = renamed;
  const { command, path } = former.field;
  if (!isWithin(chosen, command)) return [];
  const given = from.reduce((outer, key) => childEntry(outer, key, value), table);
  diagnostics.warnings.push(problem("deprecated", renameNotice(renamed), originOf(given, "key"), path));
  if (isOverridden) return [];
  if (!isWithin(section, command) && !ownerOf(diagnostics, chosen, section, to[0] ?? "", given)) return [];
  // With a provider of its own, its keys are not taken for second spellings of the table's.
  return [{ ...given, path: [...command.path, ...to], provider: { ...given.provider } }];
}

/** A section's table without its former keys, and the entries that stand in for those. */
function withCurrentKeys(
  diagnostics: Diagnostics,
  chosen: Command,
  section: Command,
  table: Entry,
): { current: Entry; moved: Entry[] } {
  const { rest, renamed } = splitRenamed(section, table.value, chosen);
  if (rest === table.value) return { current: table, moved: [] };
  return {
    current: { ...table, value: rest },
    moved: renamed.flatMap((each) => renamedEntry(diagnostics, chosen, section, table, each)),
  };
}

/** The subcommand whose section an entry is. An option takes the key from a subcommand. */
function subcommandAt(section: Command, key: string, { value, provider }: Entry): Command | undefined {
  const isSection = isTable(value) || (value === null && provider.nullIsEmpty);
  return isSection && !memberNamed(section.members, key)
    ? memberNamed(section.subcommands?.byWord, key)
    : undefined;
}

/** Turns a file's table into layers: its top level, then each section on the way to the chosen subcommand. */
export function bySubcommand(diagnostics: Diagnostics, chosen: Command, whole: Entry): Layer[] {
  if (!chosen.parent && !chosen.subcommands) {
    const { current, moved } = withCurrentKeys(diagnostics, chosen, chosen, whole);
    return [[...moved, current]];
  }
  const layers: Layer[] = [];
  let tables = [whole];
  for (const section of chainOf(chosen)) {
    const layer: Entry[] = [];
    const next: Entry[] = [];
    for (const table of tables) {
      const { current, moved } = withCurrentKeys(diagnostics, chosen, section, table);
      for (const entry of moved) layer.push(entry);
      for (const [key, value] of Object.entries(isTable(current.value) ? current.value : {})) {
        const entry = childEntry(current, key, value);
        const subcommand = subcommandAt(section, key, entry);
        const owner = subcommand ? undefined : ownerOf(diagnostics, chosen, section, key, entry);
        if (subcommand && isWithin(chosen, subcommand)) next.push(entry);
        if (owner) layer.push(withPath(entry, [...owner.path, key]));
      }
    }
    layers.push(layer);
    tables = next;
  }
  return layers;
}
