import { type Command, chainOf, type Field, type Model, shareSchema } from "../../model/command.js";
import { isTable, type Table } from "../../model/data.js";
import { optionsBelow } from "../../sources/sections.js";
import { describe, keywords, otherKeys, type Writing } from "./values.js";

/** Editors support no later draft as well. */
const DRAFT = "http://json-schema.org/draft-07/schema#";

const fieldSchema = (writing: Writing, field: Field): Table =>
  describe(field.node, { ...writing, field, secret: field.secret || undefined });

/** The options of subcommands that may also be set above their sections. */
const sharedBelow = (command: Command): Field[] =>
  [...optionsBelow(command).values()].filter(shareSchema).flat();

function isStrict({ node, subcommands }: Command): boolean {
  if (node.kind === "object") return node.strict;
  return subcommands?.list.every(isStrict) ?? false;
}

/** Whether a file can have the command's section: an option takes the key from a subcommand. */
const hasSection = (command: Command): boolean =>
  chainOf(command).every(({ parent, tag }) => !parent?.members.has(String(tag)));

const pointerTo = (filePath: readonly string[]): Table => ({
  $ref: `#${filePath
    .map((key) => `/properties/${encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1"))}`)
    .join("")}`,
});

function otherKeysOf(writing: Writing, command: Command): unknown {
  if (isStrict(command)) return false;
  const { node } = command;
  return node.kind === "object"
    ? otherKeys(node, { ...writing, field: undefined, secret: undefined })
    : undefined;
}

/** A command's table: its own options, its parents', those that its subcommands share, and their sections. */
function section(writing: Writing, command: Command): Table {
  const { subcommands, hints } = command;
  const properties = new Map<string, Table>();
  const add = (key: string, make: () => Table): void => {
    if (!properties.has(key)) properties.set(key, make());
  };
  const addFields = (fields: Iterable<Field>): void => {
    for (const field of fields) {
      const isElsewhere = field.command !== command && hasSection(field.command);
      add(field.key, () => (isElsewhere ? pointerTo(field.filePath) : fieldSchema(writing, field)));
    }
  };
  addFields(command.members.values());
  for (const [word, each] of subcommands?.byWord ?? []) {
    const isAlias = word !== String(each.tag) && hasSection(each);
    add(word, () => (isAlias ? pointerTo(each.words) : section(writing, each)));
  }
  for (const parent of chainOf(command).reverse()) addFields(parent.members.values());
  addFields(sharedBelow(command));
  return keywords({
    description: hints.description,
    type: "object",
    properties: Object.fromEntries(properties),
    additionalProperties: otherKeysOf(writing, command),
    deprecated: hints.deprecated ? true : undefined,
  });
}

/** `table`, with more keys allowed. */
function withKeys(table: Table, more: Table): Table {
  if (table.type !== "object") return table;
  const { properties, propertyNames } = table;
  return keywords({
    ...table,
    properties: { ...more, ...(isTable(properties) ? properties : {}) },
    propertyNames: propertyNames && { anyOf: [propertyNames, { enum: Object.keys(more) }] },
  });
}

export function writeJsonSchema(model: Model): Table {
  const { root, settings } = model;
  const writing: Writing = { model, definitions: new Map() };
  const whole = root.fields.find((field) => field.path.length === 0);
  const table = whole ? fieldSchema(writing, whole) : section(writing, root);
  const profile = {
    description: "Settings that override this file's, by the name of the profile",
    type: "object",
    additionalProperties: { $ref: "#/definitions/profile" },
  };
  const definitions = [
    ...[...writing.definitions.values()].map(({ name, schema }) => [name, schema]),
    ...(settings.profiles ? [["profile", table]] : []),
  ];
  return keywords({
    $schema: DRAFT,
    title: settings.name,
    ...withKeys(table, { $schema: { type: "string" }, ...(settings.profiles && { profile }) }),
    definitions: definitions.length > 0 ? Object.fromEntries(definitions) : undefined,
  });
}
