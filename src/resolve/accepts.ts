import { isWithinBounds } from "../kinds/bounds.js";
import { kindOf } from "../kinds/index.js";
import { childOf, isTable, type Table } from "../model/data.js";
import { MAX_DEPTH } from "../model/limits.js";
import { itemAt, memberAt, type Node, type ObjectForm } from "../model/node.js";
import { coerced, mayPassChecks } from "../schema/trial.js";

function mayAcceptTable(node: Node<ObjectForm>, table: Table, depth: number): boolean {
  const members = node.members();
  for (const [key, member] of members) if (!mayAccept(member, childOf(table, key), depth + 1)) return false;
  return Object.keys(table).every((key) => {
    const rest = members.has(key) ? undefined : memberAt(node, key);
    return rest ? mayAccept(rest, table[key], depth + 1) : members.has(key) || !node.strict;
  });
}

/** Whether a scalar passes the checks that can be made without running its author's code. */
export function mayAcceptScalar(node: Node, value: unknown): boolean {
  const hasChecks =
    "bounds" in node && (Object.keys(node.bounds).length > 0 || (node.kind === "string" && node.format));
  const isInteger = node.kind !== "number" || !node.integer || Number.isInteger(value);
  // Zod 3 takes an infinite number, and Zod 4 does not.
  const needsZod = hasChecks || value === Infinity || value === -Infinity;
  return isInteger && (!needsZod || mayPassChecks(node, value));
}

/** Whether Zod may take some data just as it stands. It says yes where only the author's code could say no. */
export function mayAccept(node: Node, value: unknown, depth = 0): boolean {
  if (node.catches || node.preprocess || node.kind === "any" || depth > MAX_DEPTH) return true;
  if (value === undefined) return node.optional;
  if (value === null && node.nullable) return true;
  if (node.coerces && typeof value !== "string") return typeof value !== "object" || value === null;
  if (typeof value === "string" && coerced(node, value) !== undefined) return true;
  const accepts = (inner: Node | undefined, part: unknown): boolean =>
    inner !== undefined && mayAccept(inner, part, depth + 1);
  switch (node.kind) {
    case "list":
      return (
        Array.isArray(value) &&
        !node.isSet &&
        isWithinBounds(value.length, node.bounds) &&
        value.every((item) => accepts(node.item(), item))
      );
    case "tuple":
      return (
        Array.isArray(value) &&
        node.items().every((item, index) => index < value.length || item.optional) &&
        value.every((item, index) => accepts(itemAt(node, index), item))
      );
    case "record":
      return (
        isTable(value) &&
        !node.isMap &&
        Object.keys(value).every((key) => accepts(memberAt(node, key), value[key]))
      );
    case "object":
      return isTable(value) && mayAcceptTable(node, value, depth);
    case "variants":
      return node.variants().some((variant) => mayAccept(variant.node, value, depth));
    case "union":
      return node.options().some((option) => accepts(option, value));
    default:
      return kindOf(node).holds(value) && mayAcceptScalar(node, value);
  }
}
