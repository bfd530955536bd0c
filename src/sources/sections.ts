import { type Command, chainOf, commandsUnder, type Field, isWithin, shareSchema } from "../model/command.js";
import { append, cached, isTable } from "../model/data.js";
import { childEntry, type Entry, type Layer, originOf, withPath } from "../model/entry.js";
import { type Diagnostics, problem } from "../model/problem.js";
import { fold } from "../text/case.js";
import { showPath } from "../text/show.js";
import { memberNamed } from "./descend.js";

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

/** Turns a file's table into layers: its top level, then each section on the way to the chosen subcommand. */
export function bySubcommand(diagnostics: Diagnostics, chosen: Command, whole: Entry): Layer[] {
  if (!chosen.parent && !chosen.subcommands) return [[whole]];
  const layers: Layer[] = [];
  let tables = [whole];
  for (const section of chainOf(chosen)) {
    const layer: Entry[] = [];
    const next: Entry[] = [];
    for (const table of tables) {
      for (const [key, value] of Object.entries(isTable(table.value) ? table.value : {})) {
        const entry = childEntry(table, key, value);
        const subcommand =
          isTable(value) && !memberNamed(section.members, key)
            ? memberNamed(section.subcommands?.byWord, key)
            : undefined;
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
