import { formatsOf } from "../../formats/index.js";
import { type Command, chainOf, type Field, type Model, shareSchema } from "../../model/command.js";
import { isTable, type Table } from "../../model/data.js";
import { isKeyed, optionsOf } from "../../model/node.js";
import { optionsBelow } from "../../sources/sections.js";
import { keywords, type Writing } from "./context.js";
import { addFormerKeys } from "./former-keys.js";
import { fileMaySet, type Key, type Keys, tableOf } from "./keys.js";
import { Link, withLinksResolved } from "./links.js";
import { otherKeys } from "./tables.js";
import { describe, describeField } from "./values.js";

/** Editors support no later draft as well. */
const DRAFT = "http://json-schema.org/draft-07/schema#";

const EXTENDS: Table = {
  description: "Files whose settings lie under this file's, lowest first",
  anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }],
};

const PROFILES: Table = {
  description: "Settings that override this file's, by the name of the profile",
  additionalProperties: { $ref: "#/definitions/profile" },
};

/** The options of subcommands that may also be set above their sections. */
const sharedBelow = (command: Command): Field[] =>
  [...optionsBelow(command).values()].filter(shareSchema).flat();

function isStrict({ node, subcommands }: Command): boolean {
  if (node.kind === "object") return node.strict && !node.preprocess;
  return subcommands?.list.every(isStrict) ?? false;
}

/** Whether a file can have the command's section: an option takes the key from a subcommand. */
const hasSection = (command: Command): boolean =>
  chainOf(command).every(({ parent, tag }) => !parent?.members.has(String(tag)));

function otherKeysOf(writing: Writing, command: Command): unknown {
  if (isStrict(command)) return false;
  return command.node.kind === "object" ? otherKeys(command.node, writing, describe) : undefined;
}

/** Writes the schema of a field or a section in its own place, and a link to that anywhere else. */
function writtenOnce(
  writing: Writing,
  owner: Field | Command,
  isHome: boolean,
  write: () => Table,
): Table | Link {
  if (!isHome) return new Link(() => writing.written.get(owner));
  const schema = write();
  writing.written.set(owner, schema);
  return schema;
}

function keyOf(writing: Writing, command: Command, field: Field): Key {
  if (!fileMaySet(field)) return { schema: undefined };
  const isHome = field.command === command || !hasSection(field.command);
  return {
    schema: writtenOnce(writing, field, isHome, () => describeField(writing, field)),
    isTable: optionsOf(field.node).some(isKeyed),
  };
}

/** A command's table: its own options, its parents', those that its subcommands share, and their sections. */
function section(writing: Writing, command: Command): Table {
  const { subcommands, hints } = command;
  const keys: Keys = new Map();
  const members = new Map<string, Field>();
  const addFields = (fields: Iterable<Field>): void => {
    for (const field of fields) {
      if (keys.has(field.key)) continue;
      keys.set(field.key, keyOf(writing, command, field));
      members.set(field.key, field);
    }
  };
  addFields(command.members.values());
  for (const [word, each] of subcommands?.byWord ?? []) {
    if (keys.has(word)) continue;
    const isHome = word === String(each.tag) || !hasSection(each);
    keys.set(word, { schema: writtenOnce(writing, each, isHome, () => section(writing, each)) });
  }
  for (const parent of chainOf(command).reverse()) addFields(parent.members.values());
  addFields(sharedBelow(command));
  const others = otherKeysOf(writing, command);
  addFormerKeys(writing, keys, { command, path: [], members, others }, describeField);
  return keywords({
    description: hints.description,
    ...tableOf(writing, keys, others),
    deprecated: hints.deprecated ? true : undefined,
  });
}

/** `table`, with more keys allowed in each of its forms. */
function withKeys(table: Table, more: Table): Table {
  const { type, properties, propertyNames, anyOf } = table;
  const forms = Array.isArray(anyOf)
    ? anyOf.map((form) => (isTable(form) ? withKeys(form, more) : form))
    : anyOf;
  if (![type].flat().includes("object")) return keywords({ ...table, anyOf: forms });
  return keywords({
    ...table,
    properties: { ...more, ...(isTable(properties) ? properties : {}) },
    propertyNames: propertyNames && { anyOf: [propertyNames, { enum: Object.keys(more) }] },
    anyOf: forms,
  });
}

export function writeJsonSchema(model: Model): Table {
  const { root, settings } = model;
  const hasEmptyNull = [...formatsOf(settings).values()].some(
    (each) => typeof each === "object" && each.nullIsEmpty,
  );
  const tableType = hasEmptyNull ? ["object", "null"] : "object";
  const writing: Writing = { model, definitions: [], written: new Map(), tableType };
  const whole = root.fields.find((field) => field.path.length === 0);
  const table = whole ? describeField(writing, whole) : section(writing, root);
  const fileKeys = keywords({
    $schema: { type: "string" },
    extends: settings.extends ? EXTENDS : undefined,
    profile: settings.profiles ? { ...PROFILES, type: tableType } : undefined,
  });
  const definitions = [
    ...writing.definitions.map(({ name, schema }) => [name, schema]),
    ...(settings.profiles ? [["profile", table]] : []),
  ];
  return withLinksResolved(
    keywords({
      $schema: DRAFT,
      title: settings.name,
      ...withKeys(table, fileKeys),
      definitions: definitions.length > 0 ? Object.fromEntries(definitions) : undefined,
    }),
  );
}
