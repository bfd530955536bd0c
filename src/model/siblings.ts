import type { Field } from "./command.js";

/** The hints that name other keys of the same object. */
export type Relation = "conflicts" | "requires";

/**
 * The keys in a `conflicts` or `requires` list, given the members of the object that the key `own` is in.
 * A list that names anything else may be another tool's metadata, and counts as empty.
 */
export function siblingKeys(
  list: readonly string[] | undefined,
  own: string,
  members: ReadonlyMap<string, unknown>,
): readonly string[] {
  return list?.every((key) => members.has(key)) ? list.filter((key) => key !== own) : [];
}

/** The members of a field's group or command, itself among them. */
export const membersBeside = ({ parent, command }: Field): ReadonlyMap<string, Field> =>
  parent?.members ?? command.members;

/** The fields that a field's own hint names. */
export function relatedFields(field: Field, relation: Relation): Field[] {
  const members = membersBeside(field);
  return siblingKeys(field.node.hints[relation], field.key, members).flatMap((key) => members.get(key) ?? []);
}
