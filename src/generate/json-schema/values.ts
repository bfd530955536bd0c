import { kindOf } from "../../kinds/index.js";
import type { Field } from "../../model/command.js";
import type { Table } from "../../model/data.js";
import { isEqual } from "../../model/equal.js";
import {
  type Bounds,
  type ChoiceForm,
  isKeyed,
  type ListForm,
  type Node,
  type TupleForm,
} from "../../model/node.js";
import { writableDefault } from "../facts.js";
import { anyOf, type Context, contextOf, keywords } from "./context.js";
import { Link } from "./links.js";
import { object, record, variants } from "./tables.js";

/** A lazy schema can be new at each level, and then no reference ever closes the loop. */
const MAX_DEFINITIONS = 64;

/** A TOML or YAML date, to a validator that is not given it as text. */
const NATIVE_DATE: Table = { type: "object", maxProperties: 0 };

const finite = (limit: number | bigint | undefined): number | undefined =>
  Number.isFinite(Number(limit)) ? Number(limit) : undefined;

const range = ({ min, max, minExcluded, maxExcluded, step, capacity }: Bounds): Table => ({
  [minExcluded ? "exclusiveMinimum" : "minimum"]: finite(min) ?? capacity?.[0],
  [maxExcluded ? "exclusiveMaximum" : "maximum"]: finite(max) ?? capacity?.[1],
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

function list(node: Node<ListForm>, context: Context): Table {
  const { merge } = node.hints;
  const items = describe(node.item(), { ...context, isWhole: merge !== "index" });
  const whole = keywords({
    type: "array",
    items,
    // Other layers add to a list that appends, and a set drops its repeats.
    minItems: merge === "append" ? undefined : finite(node.bounds.min),
    maxItems: node.isSet ? undefined : finite(node.bounds.max),
  });
  if (merge !== "index") return whole;
  return anyOf([
    whole,
    { type: "object", propertyNames: { pattern: "^[0-9]+$" }, additionalProperties: new Link(() => items) },
  ]);
}

function tuple(node: Node<TupleForm>, context: Context): Table {
  const inner = { ...context, isWhole: node.hints.merge !== "index" };
  const [items, rest] = [node.items().map((item) => describe(item, inner)), node.rest()];
  const more = rest ? describe(rest, inner) : false;
  if (items.length === 0) return { type: "array", items: more };
  const minItems = node.items().findLastIndex((item) => !item.optional) + 1;
  return { type: "array", items, minItems, additionalItems: more };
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
      return list(node, context);
    case "tuple":
      return tuple(node, context);
    case "record":
      return record(node, context, describe);
    case "object":
      return object(node, context, describe);
    case "variants":
      return variants(node, context, describe);
    case "union":
      return anyOf(node.options().map((option) => describe(option, context)));
    case "opaque":
      return { not: {} };
    case "any":
      return {};
  }
}

function reference(node: Node, context: Context): Table {
  const { definitions, isWhole = false } = context;
  let definition = definitions.find((each) => each.core === node.core && each.isWhole === isWhole);
  if (!definition) {
    if (definitions.length >= MAX_DEFINITIONS) return {};
    definition = { core: node.core, isWhole, name: `recursive${definitions.length + 1}`, schema: {} };
    definitions.push(definition);
    definition.schema = keywords(structure(node, { ...context, field: undefined, group: undefined }));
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

const isDate = (node: Node): boolean =>
  node.kind === "date" || (node.kind === "string" && /^(?:date|time|datetime)$/.test(node.format ?? ""));

/** What else the loader takes for a node whose own form is `own`. */
function otherForms(node: Node, own: Table, { model }: Context): Table[] {
  const takesText = node.hints.fromText || node.preprocess || (node.kind === "boolean" && node.spell);
  const takesAnyText = takesText || node.kind === "any" || isEqual(own, { type: "string" });
  const forms: Table[] = takesText ? [keywords({ type: "string", examples: node.suggested })] : [];
  // Nothing tells what a preprocessor makes of a value of another type.
  if (node.preprocess && own.type !== undefined && !isKeyed(node))
    forms.push({ not: { type: own.type === "integer" ? "number" : own.type } });
  if (isDate(node)) forms.push(NATIVE_DATE);
  if (model.settings.interpolate && !takesAnyText) forms.push({ type: "string", pattern: "\\$\\{" });
  if (node.nullable) forms.push({ type: "null" });
  return forms;
}

/** The JSON Schema of one value in a file. */
export function describe(node: Node, outer: Context): Table {
  const { description, deprecated } = node.hints;
  // A table's default fills in the keys that it lacks, and so may a preprocessor.
  const context = node.fallback || node.preprocess ? { ...outer, isWhole: false } : outer;
  const own = node.recursive ? reference(node, context) : keywords(structure(node, context));
  const forms = [...(own.not ? [] : [own]), ...otherForms(node, own, context)];
  return keywords({
    description,
    ...(forms.length > 0 ? anyOf(forms) : own),
    default: defaultIn(context, node),
    deprecated: deprecated ? true : undefined,
  });
}

export const describeField = (context: Context, field: Field): Table =>
  describe(field.node, contextOf(context, field));
