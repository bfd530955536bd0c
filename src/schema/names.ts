import type { Field } from "../model/command.js";
import { DefinitionError } from "../model/errors.js";
import type { Node } from "../model/node.js";
import { wordsOf, wordsOfKey } from "../text/case.js";
import type { FieldDraft } from "./commands.js";

/** What a group adds to the names of its members: its key, another prefix or nothing. */
export function prefixesOf(group: Field | undefined): string[] {
  if (!group) return [];
  const { prefix = group.key } = group.node.hints;
  return prefix === false ? prefixesOf(group.parent) : [...prefixesOf(group.parent), prefix];
}

/** The words that a field's flag is made of. `NEO4J` is two of them, and that flag has to go on working. */
export const wordsOfField = (field: Field): string[] =>
  [...prefixesOf(field.parent), field.key].flatMap(wordsOf);

/** The words of the flag to show, in which a key in capitals is split no further. */
export const shownWordsOfField = (field: Field): string[] =>
  [...prefixesOf(field.parent), field.key].flatMap(wordsOfKey);

export function takesText(node: Node): boolean {
  if (node.hints.fromText) return true;
  if (node.kind === "choice") return node.values.length > 0 || node.nullable;
  return node.kind === "list" && !node.recursive ? takesText(node.item()) : node.kind !== "opaque";
}

/** A `false` on a group covers its members. */
export const isOff = (field: Field | undefined, hint: "flag" | "env"): boolean =>
  field !== undefined &&
  (field.node.hints[hint] === false || (field.node.hints[hint] === undefined && isOff(field.parent, hint)));

export const clash = (first: Field, second: Field, name: string): DefinitionError =>
  new DefinitionError(`${first.filePath.join(".")} and ${second.filePath.join(".")} both ask for ${name}`);

/** Shallow fields first, and groups last. A key that is its own flag has no other spelling, so it wins a tie. */
export function byClaim(fields: readonly FieldDraft[]): FieldDraft[] {
  const order = (field: Field): number =>
    (field.members ? 1000 : 0) + field.path.length * 2 + (/^[a-z\d-]+$/.test(field.key) ? 0 : 1);
  return fields.toSorted((a, b) => order(a) - order(b));
}
