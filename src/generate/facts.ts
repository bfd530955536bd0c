import { kindOf } from "../kinds/index.js";
import type { Field, Model } from "../model/command.js";
import { itemsOf, pairsOf } from "../model/data.js";
import type { Node } from "../model/node.js";
import { defaultOf, defaultText } from "../render/facts.js";
import { holdsCredential } from "../text/credentials.js";

/** A type in the words of a config file, such as `list of integer`. */
export function typeName(node: Node): string {
  const { metavar, fromText, path } = node.hints;
  const orNull = (name: string): string => (node.nullable ? `${name} or null` : name);
  if (node.recursive) return "JSON";
  if (fromText || (metavar && node.kind === "union")) return orNull(metavar ?? "string");
  switch (node.kind) {
    case "string":
      return orNull(path ? "path" : "string");
    case "number":
      return orNull(node.integer ? "integer" : "number");
    case "bigint":
      return orNull("integer");
    case "list":
      return orNull(`list of ${typeName(node.item())}`);
    case "tuple":
      return orNull(`[${[...node.items().map(typeName), ...(node.rest() ? ["..."] : [])].join(", ")}]`);
    case "record":
      return orNull(`table of ${typeName(node.item())}`);
    case "object":
    case "variants":
      return orNull("table");
    case "union":
      return orNull([...new Set(node.options().map(typeName))].join(" or "));
    default:
      return orNull(node.kind);
  }
}

/** A default as help words it, or one of those that help takes as read: `false` and an empty collection. */
export function shownDefault(model: Model, field: Field): string | undefined {
  const value = defaultOf(model, field);
  if (value === undefined || typeof value === "function") return undefined;
  return defaultText(model, field) ?? kindOf(field.node).write(value);
}

function hasPassword(value: unknown): boolean {
  const parts = itemsOf(value) ?? pairsOf(value)?.flat();
  if (parts) return parts.some(hasPassword);
  return (typeof value === "string" || value instanceof URL) && holdsCredential(String(value));
}

/** A default that can go into a file whole. Masking a URL's password would make it another value. */
export function writableDefault(model: Model, field: Field): unknown {
  const value = defaultOf(model, field);
  const { kind, hints } = field.node;
  const hasNoText = typeof value === "function" || (kind === "opaque" && !hints.toText);
  if (value === undefined || hasNoText || hasPassword(value)) return undefined;
  return hints.toText && holdsCredential(kindOf(field.node).write(value)) ? undefined : value;
}
