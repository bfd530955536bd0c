import { type Command, chainOf, type Field, maySet, reaches } from "../../model/command.js";
import { cached } from "../../model/data.js";
import { MAX_DEPTH } from "../../model/limits.js";
import { canHaveFlag, hintedFlags, suitsFlag } from "../../schema/flag-names.js";
import { shownWordsOfField, wordsOfField } from "../../schema/names.js";
import { kebab, wordsOf } from "../../text/case.js";
import { descend, type Target } from "../descend.js";
import { type FieldFlag, flagOf, targetByPath, withNegations } from "./flags.js";

type FlagTable = ReadonlyMap<string, Field>;

/** What a member adds to the names of its group. */
function prefixWords({ key, node }: Field): string[] {
  const { prefix = key } = node.hints;
  return prefix === false ? [] : wordsOf(prefix);
}

/** The words that a former path had in flags. A group on it that still exists has the same prefix as then. */
function formerWords(members: FlagTable | undefined, [key, ...rest]: readonly string[]): string[] {
  if (key === undefined) return [];
  const group = rest.length > 0 ? members?.get(key) : undefined;
  return [...(group ? prefixWords(group) : wordsOf(key)), ...formerWords(group?.members, rest)];
}

const formerFlagsOf = cached((command: Command): FlagTable => {
  const table = new Map<string, Field>();
  const addMembers = (group: Field, words: readonly string[]): void => {
    for (const member of group.members?.values() ?? []) {
      if (!member.node.hints.flag) table.set(`--${[...words, ...wordsOf(member.key)].join("-")}`, member);
      addMembers(member, [...words, ...prefixWords(member)]);
    }
  };
  for (const field of command.fields) {
    for (const former of field.node.hints.renamedFrom ?? []) {
      const path = former.split(".");
      const words = formerWords(command.members, path);
      const dotted = path.map((key) => wordsOf(key).join("-")).join(".");
      for (const name of [words.join("-"), path.map(kebab).join("-"), dotted, former])
        table.set(`--${name}`, field);
      addMembers(field, words);
    }
  }
  return table;
});

const withheldFlagsOf = cached((command: Command): FlagTable => {
  const table = new Map<string, Field>();
  for (const field of command.fields) {
    if (maySet(field, "argv") || !suitsFlag(field)) continue;
    const derived = [wordsOfField(field), shownWordsOfField(field)].map((words) => `--${words.join("-")}`);
    for (const flag of [...derived, ...hintedFlags(field)]) table.set(flag, field);
  }
  return table;
});

export const unlistedFlagsOf = (command: Command): [string, Field][] => [
  ...formerFlagsOf(command),
  ...withheldFlagsOf(command),
];

/** A flag of the table, perhaps followed by the way into its value. */
function targetIn(table: FlagTable, spelling: string): Target | undefined {
  const segments = table.size > 0 ? spelling.split(".", MAX_DEPTH * 2) : [];
  for (let count = segments.length; count > 0; count--) {
    const field = table.get(segments.slice(0, count).join("."));
    if (field) return descend(field, segments.slice(count), ".");
  }
  return undefined;
}

const targetsIn = (tableOf: (owner: Command) => FlagTable, command: Command, spelling: string): Target[] =>
  chainOf(command)
    .flatMap((owner) => targetIn(tableOf(owner), spelling) ?? [])
    .filter(({ field }) => reaches(field, command));

/** The fields that had this flag before they were renamed, outermost first. */
export const formerFlags = (command: Command, spelling: string): FieldFlag[] =>
  withNegations(spelling, (each) =>
    targetsIn(formerFlagsOf, command, each)
      .filter(({ field }) => canHaveFlag(field))
      .map((target) => ({ ...flagOf(target), isFormer: true })),
  );

/** The fields that would have this flag if their `layers` let arguments set them. */
export const withheldFlags = (command: Command, spelling: string): FieldFlag[] =>
  withNegations(spelling, (each) =>
    [
      ...targetsIn(withheldFlagsOf, command, each),
      ...targetsIn(formerFlagsOf, command, each),
      ...(each.startsWith("--") ? [targetByPath(command, each.slice(2)) ?? []].flat() : []),
    ]
      .filter(({ field }) => suitsFlag(field) && !maySet(field, "argv"))
      .slice(0, 1)
      .map(flagOf),
  );
