import type { Field } from "../model/command.js";
import { cached } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { Node } from "../model/node.js";
import { wordsOf } from "../text/case.js";
import type { FieldDraft } from "./commands.js";

/** The words that a field's derived names are made of. */
export const wordsOfField = cached((field: Field): string[] => {
  const prefix = (group: Field | undefined): string[] => {
    if (!group) return [];
    const { prefix: hint = group.key } = group.node.hints;
    return [...prefix(group.parent), ...(hint === false ? [] : wordsOf(hint))];
  };
  return [...prefix(field.parent), ...wordsOf(field.key)];
});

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
