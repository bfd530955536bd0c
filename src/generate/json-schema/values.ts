import type { Field, Model } from "../../model/command.js";
import { append, isTable, type Table } from "../../model/data.js";
import { isEqual } from "../../model/equal.js";
import type { Schema } from "../../model/schema.js";
import type { Bounds, ChoiceForm, ObjectForm, Shape, TupleForm, VariantsForm } from "../../model/shape.js";
import { secrecy } from "../../text/secrecy.js";
import { kindOf } from "../../values/index.js";
import { writableDefault } from "../facts.js";

/** A lazy schema can be new at each level, and then no reference ever closes the loop. */
const MAX_DEFINITIONS = 64;

/** One document in the making. */
export interface Writing {
  readonly model: Model;
  readonly definitions: Map<Schema, { readonly name: string; schema: Table }>;
}

/** Where a shape stands. */
export interface Place extends Writing {
  /** The field that is the shape, or that holds it. Undefined inside a definition, which serves many. */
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

function choice({ values, names = [] }: Shape<ChoiceForm>): Table {
  const written = values.flatMap((value): unknown[] => {
    if (typeof value === "bigint") return [Number(value), String(value)];
    return [typeof value === "number" && !Number.isFinite(value) ? String(value) : value];
  });
  const all = [...new Set([...written, ...names])];
  const [type, ...others] = new Set(all.map((value) => typeof value));
  if (!type) return { not: {} };
  return { type: others.length === 0 && type !== "object" ? type : undefined, enum: all };
}

function tuple(shape: Shape<TupleForm>, place: Place): Table {
  const [items, rest] = [shape.items().map((item) => describe(item, place)), shape.rest()];
  const more = rest ? describe(rest, place) : false;
  if (items.length === 0) return { type: "array", items: more };
  const minItems = shape.items().findLastIndex((item) => !item.optional) + 1;
  return { type: "array", items, minItems, additionalItems: more };
}

/** What an object does with a key that it does not declare. Only a strict one refuses it. */
export function otherKeys(shape: Shape<ObjectForm>, place: Place): unknown {
  const rest = shape.rest();
  return shape.strict ? false : rest && describe(rest, place);
}

function object(shape: Shape<ObjectForm>, place: Place): Table {
  const properties = [...shape.members()].map(([key, member]) => {
    const field = place.field?.members?.get(key) ?? place.field;
    return [key, describe(member, { ...place, field, secret: secrecy(member, key, place.secret) })];
  });
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    additionalProperties: otherKeys(shape, place),
  };
}

/** Another layer may choose the variant, so each key is also checked by itself. */
function variants(shape: Shape<VariantsForm>, place: Place): Table {
  const options = [...new Set(shape.variants().map((variant) => variant.shape))].map((option) =>
    describe(option, place),
  );
  const uses = new Map<string, unknown[]>();
  for (const { properties } of options)
    for (const [key, schema] of Object.entries(isTable(properties) ? properties : {}))
      append(uses, key, schema);
  const field = place.field?.members?.get(shape.discriminator) ?? place.field;
  const properties = {
    ...Object.fromEntries([...uses].map(([key, schemas]) => [key, anyOf(schemas)])),
    [shape.discriminator]: describe(shape.tag(), { ...place, field }),
  };
  return { type: "object", properties, anyOf: options };
}

function structure(shape: Shape, place: Place): Table {
  switch (shape.kind) {
    case "string":
      return shape.coerces
        ? {}
        : { type: "string", minLength: finite(shape.bounds.min), maxLength: finite(shape.bounds.max) };
    case "number":
      return { type: shape.integer ? "integer" : "number", ...range(shape.bounds) };
    case "bigint":
      return anyOf([
        keywords({ type: "integer", ...range(shape.bounds) }),
        { type: "string", pattern: "^[+-]?[0-9]+$" },
      ]);
    case "boolean":
      return { type: "boolean" };
    case "date":
      return { type: "string", pattern: "^([0-9]{4}|[+-][0-9]{6})-[0-9]{2}-[0-9]{2}" };
    case "choice":
      return place.secret ? {} : choice(shape);
    case "list":
      return {
        type: "array",
        items: describe(shape.item(), place),
        // Other layers add to a list that appends, and a set drops its repeats.
        minItems: shape.hints.merge ? undefined : finite(shape.bounds.min),
        maxItems: shape.isSet ? undefined : finite(shape.bounds.max),
      };
    case "tuple":
      return tuple(shape, place);
    case "record": {
      const key = shape.key();
      return {
        type: "object",
        propertyNames: key.kind === "choice" ? { enum: key.values.map(String) } : undefined,
        additionalProperties: describe(shape.item(), place),
      };
    }
    case "object":
      return object(shape, place);
    case "variants":
      return variants(shape, place);
    case "union":
      return anyOf(shape.options().map((option) => describe(option, place)));
    case "opaque":
      return { not: {} };
    case "any":
      return {};
  }
}

function reference(shape: Shape, place: Place): Table {
  const { definitions } = place;
  let definition = definitions.get(shape.core);
  if (!definition) {
    if (definitions.size >= MAX_DEFINITIONS) return {};
    definition = { name: `recursive${definitions.size + 1}`, schema: {} };
    definitions.set(shape.core, definition);
    definition.schema = keywords(structure(shape, { ...place, field: undefined }));
  }
  return { $ref: `#/definitions/${definition.name}` };
}

function defaultIn({ model, field, secret }: Place, shape: Shape): unknown {
  if (!field || secret) return undefined;
  const isField = field.shape.schema === shape.schema;
  // A group's members show its default.
  if (isField ? field.members : !shape.fallback) return undefined;
  // A shape inside a field's value is asked about as a field of its own, which no setting can reach.
  const value = isField
    ? writableDefault(model, field)
    : writableDefault({ ...model, settings: {} }, { ...field, shape, path: [], members: undefined });
  return kindOf(shape).toData(value, "json");
}

/** The JSON Schema of one value in a file. */
export function describe(shape: Shape, place: Place): Table {
  const { description, deprecated, fromText } = shape.hints;
  const own = shape.recursive ? reference(shape, place) : keywords(structure(shape, place));
  const takesText = fromText || shape.preprocess || (shape.kind === "boolean" && shape.spell);
  const forms = [
    ...(own.not ? [] : [own]),
    ...(takesText ? [keywords({ type: "string", examples: shape.suggested })] : []),
    ...(shape.nullable ? [{ type: "null" }] : []),
  ];
  return keywords({
    description,
    ...(forms.length > 0 ? anyOf(forms) : own),
    default: defaultIn(place, shape),
    deprecated: deprecated ? true : undefined,
  });
}
