import type { Command, Field, Model } from "../../model/command.js";
import { isTable, type Table } from "../../model/data.js";
import { isEqual } from "../../model/equal.js";
import type { Schema } from "../../model/schema.js";
import type { Secrecy } from "../../model/secrecy.js";
import { secrecyBelow } from "../../schema/secrecy.js";

/** The schema of a type that holds itself. */
export interface Definition {
  readonly core: Schema;
  readonly isWhole: boolean;
  readonly name: string;
  schema: Table;
}

/** One document in the making. */
export interface Writing {
  readonly model: Model;
  readonly definitions: Definition[];
  /** What has been written for each field and each section, for others to refer to. */
  readonly written: Map<Field | Command, Table>;
  /** `object`, with `null` if the program reads a format that has no other empty section. */
  readonly tableType: string | readonly string[];
}

/** Where a node stands. */
export interface Context extends Writing {
  /** The field that is the node, or that holds it. Undefined inside a definition, which serves many. */
  readonly field?: Field | undefined;
  /** The group that the node is, or is one variant of. */
  readonly group?: Field | undefined;
  readonly secrecy?: Secrecy | undefined;
  /** It is part of a list's item, to which no other layer can add a key. */
  readonly isWhole?: boolean;
}

/** Where a field's own node stands. */
export const contextOf = (writing: Writing, field: Field): Context => ({
  ...writing,
  field,
  group: field.members && field,
  secrecy: field.secrecy,
});

/** Where the part under `key` stands. */
export const below = (context: Context, key: string | number): Context => ({
  ...context,
  secrecy: context.secrecy && secrecyBelow(context.secrecy, key),
});

/** Leaves out the keywords that have no value. */
export const keywords = (table: Table): Table =>
  Object.fromEntries(Object.entries(table).filter(([, value]) => value !== undefined));

export function anyOf(schemas: readonly unknown[]): Table {
  const distinct = schemas.filter(
    (each, index) => schemas.findIndex((other) => isEqual(each, other)) === index,
  );
  return distinct.length === 1 && isTable(distinct[0]) ? distinct[0] : { anyOf: distinct };
}
