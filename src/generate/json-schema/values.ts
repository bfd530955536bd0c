import { kindOf } from "../../kinds/index.js";
import type { Field, Model } from "../../model/command.js";
import { append, isTable, type Table } from "../../model/data.js";
import { isEqual } from "../../model/equal.js";
import type { Bounds, ChoiceForm, Node, ObjectForm, TupleForm, VariantsForm } from "../../model/node.js";
import type { Schema } from "../../model/schema.js";
import { secrecy } from "../../text/secrecy.js";
import { writableDefault } from "../facts.js";

/** A lazy schema can be new at each level, and then no reference ever closes the loop. */
const MAX_DEFINITIONS = 64;

/** One document in the making. */
export interface Writing {
  readonly model: Model;
  readonly definitions: Map<Schema, { readonly name: string; schema: Table }>;
}

/** Where a node stands. */
export interface Context extends Writing {
  /** The field that is the node, or that holds it. Undefined inside a definition, which serves many. */
  readonly field: Field | undefined;
  readonly secret: boolean | undefined;
}

/** Leaves out the keywords that have no value. */
export const keywords = (table: Table): Table =>
  Object.fromEntries(Object.entries(table).filter(([, value]) => value !== undefined));

function anyOf(schemas: readonly unknown[]): Table {
  const distinct = schemas.filter(
    (each, index) => schemas.findIndex((other) => isEqual(each, other)) === index,
  );
  return distinct.length === 1 && isTable(distinct[0]) ? distinct[0] : { anyOf: distinct };
}

const finite = (limit: number | bigint | undefined): number | undefined =>
  Number.isFinite(Number(limit)) ? Number(limit) : undefined;

const range = ({ min, max, minExcluded, maxExcluded, step }: Bounds): Table => ({
  [minExcluded ? "exclusiveMinimum" : "minimum"]: finite(min),
  [maxExcluded ? "exclusiveMaximum" : "maximum"]: finite(max),
  // Validators divide in floating point, and so would refuse 0.3 as a multiple of 0.1.
  multipleOf: Number.isInteger(Number(step)) ? Math.abs(Number(step)) : undefined,
});

function choice({ values, names = [] }: Node<ChoiceForm>): Table {
  const written = values.flatMap((value): unknown[] => {
    if (typeof value === "bigint") return [Number(value), String(value)];
    return [typeof value === "number" && !Number.isFinite(value) ? String(value) : value];
  });
  const all = [...new Set([...written, ...names])];
  const [type, ...others] = new Set(all.map((value) => typeof value));
  if (!type) return { not: {} };
  return { type: others.length === 0 && type !== "object" ? type : undefined, enum: all };
}

function tuple(node: Node<TupleForm>, context: Context): Table {
  const [items, rest] = [node.items().map((item) => describe(item, context)), node.rest()];
  const more = rest ? describe(rest, context) : false;
  if (items.length === 0) return { type: "array", items: more };
  const minItems = node.items().findLastIndex((item) => !item.optional) + 1;
  return { type: "array", items, minItems, additionalItems: more };
}

/** What an object does with a key that it does not declare. Only a strict one refuses it. */
export function otherKeys(node: Node<ObjectForm>, context: Context): unknown {
  const rest = node.rest();
  return node.strict ? false : rest && describe(rest, context);
}

function object(node: Node<ObjectForm>, context: Context): Table {
  const properties = [...node.members()].map(([key, member]) => {
    const field = context.field?.members?.get(key) ?? context.field;
    return [key, describe(member, { ...context, field, secret: secrecy(member, key, context.secret) })];
  });
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    additionalProperties: otherKeys(node, context),
  };
}

/** Another layer may choose the variant, so each key is also checked by itself. */
function variants(node: Node<VariantsForm>, context: Context): Table {
  const options = [...new Set(node.variants().map((variant) => variant.node))].map((option) =>
    describe(option, context),
  );
  const uses = new Map<string, unknown[]>();
  for (const { properties } of options)
    for (const [key, schema] of Object.entries(isTable(properties) ? properties : {}))
      append(uses, key, schema);
  const field = context.field?.members?.get(node.discriminator) ?? context.field;
  const properties = {
    ...Object.fromEntries([...uses].map(([key, schemas]) => [key, anyOf(schemas)])),
    [node.discriminator]: describe(node.tag(), { ...context, field }),
  };
  return { type: "object", properties, anyOf: options };
}

function structure(node: Node, context: Context): Table {
  switch (node.kind) {
    case "string":
      return node.coerces
        ? {}
        : { type: "string", minLength: finite(node.bounds.min), maxLength: finite(node.bounds.max) };
    case "number":
      return { type: node.integer ? "integer" : "number", ...range(node.bounds) };
    case "bigint":
      return anyOf([
        keywords({ type: "integer", ...range(node.bounds) }),
        { type: "string", pattern: "^[+-]?[0-9]+$" },
      ]);
    case "boolean":
      return { type: "boolean" };
    case "date":
      return { type: "string", pattern: "^([0-9]{4}|[+-][0-9]{6})-[0-9]{2}-[0-9]{2}" };
    case "choice":
      return context.secret ? {} : choice(node);
    case "list":
      return {
        type: "array",
        items: describe(node.item(), context),
        // Other layers add to a list that appends, and a set drops its repeats.
        minItems: node.hints.merge === "append" ? undefined : finite(node.bounds.min),
        maxItems: node.isSet ? undefined : finite(node.bounds.max),
      };
    case "tuple":
      return tuple(node, context);
    case "record": {
      const key = node.key();
      return {
        type: "object",
        propertyNames: key.kind === "choice" ? { enum: key.values.map(String) } : undefined,
        additionalProperties: describe(node.item(), context),
      };
    }
    case "object":
      return object(node, context);
    case "variants":
      return variants(node, context);
    case "union":
      return anyOf(node.options().map((option) => describe(option, context)));
    case "opaque":
      return { not: {} };
    case "any":
      return {};
  }
}

function reference(node: Node, context: Context): Table {
  const { definitions } = context;
  let definition = definitions.get(node.core);
  if (!definition) {
    if (definitions.size >= MAX_DEFINITIONS) return {};
    definition = { name: `recursive${definitions.size + 1}`, schema: {} };
    definitions.set(node.core, definition);
    definition.schema = keywords(structure(node, { ...context, field: undefined }));
  }
  return { $ref: `#/definitions/${definition.name}` };
}

function defaultIn({ model, field, secret }: Context, node: Node): unknown {
  if (!field || secret) return undefined;
  const isField = field.node.schema === node.schema;
  // A group's members show its default.
  if (isField ? field.members : !node.fallback) return undefined;
  // A node inside a field's value is asked about as a field of its own, which no setting can reach.
  const value = isField
    ? writableDefault(model, field)
    : writableDefault({ ...model, settings: {} }, { ...field, node, path: [], members: undefined });
  return kindOf(node).toData(value, "json");
}

/** The JSON Schema of one value in a file. */
export function describe(node: Node, context: Context): Table {
  const { description, deprecated, fromText } = node.hints;
  const own = node.recursive ? reference(node, context) : keywords(structure(node, context));
  const takesText = fromText || node.preprocess || (node.kind === "boolean" && node.spell);
  const forms = [
    ...(own.not ? [] : [own]),
    ...(takesText ? [keywords({ type: "string", examples: node.suggested })] : []),
    ...(node.nullable ? [{ type: "null" }] : []),
  ];
  return keywords({
    description,
    ...(forms.length > 0 ? anyOf(forms) : own),
    default: defaultIn(context, node),
    deprecated: deprecated ? true : undefined,
  });
}
