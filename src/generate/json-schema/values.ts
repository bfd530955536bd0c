import { finite } from "../../kinds/bounds.js";
import { kindOf, scalarKindOf } from "../../kinds/index.js";
import type { Field } from "../../model/command.js";
import type { Table } from "../../model/data.js";
import { isEqual } from "../../model/equal.js";
import { isKeyed, type ListForm, type Node, type TupleForm } from "../../model/node.js";
import { writableDefault } from "../facts.js";
import { anyOf, below, type Context, contextOf, keywords } from "./context.js";
import { Link } from "./links.js";
import { object, record, variants } from "./tables.js";

/** A lazy schema can be new at each level, and then no reference ever closes the loop. */
const MAX_DEFINITIONS = 64;

/** A TOML or YAML date, to a validator that is not given it as text. */
const NATIVE_DATE: Table = { type: "object", maxProperties: 0 };

function list(node: Node<ListForm>, context: Context): Table {
  const { merge } = node.hints;
  const items = describe(node.item(), { ...below(context, 0), isWhole: merge !== "index" });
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
  const [items, rest] = [node.items().map((item, index) => describe(item, below(inner, index))), node.rest()];
  const more = rest ? describe(rest, below(inner, items.length)) : false;
  if (items.length === 0) return { type: "array", items: more };
  const minItems = node.items().findLastIndex((item) => !item.optional) + 1;
  return { type: "array", items, minItems, additionalItems: more };
}

function structure(node: Node, context: Context): Table {
  switch (node.kind) {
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
    default:
      return anyOf(
        scalarKindOf(node)
          .jsonSchema(context.secrecy?.isSecret ?? false)
          .map(keywords),
      );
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

function defaultIn({ model, field, secrecy }: Context, node: Node): unknown {
  if (!field || secrecy?.isSecret) return undefined;
  const isField = field.node.schema === node.schema;
  // A group's members show its default.
  if (isField ? field.members : !node.fallback) return undefined;
  // A node inside a field's value is asked about as a field of its own, which no setting can reach.
  const value = isField
    ? writableDefault(model, field)
    : writableDefault(
        { ...model, settings: {} },
        {
          ...field,
          flags: [],
          variables: [],
          secret: (secrecy ?? field.secrecy).isSecret,
          node,
          secrecy: secrecy ?? field.secrecy,
          path: [],
          members: undefined,
        },
      );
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
