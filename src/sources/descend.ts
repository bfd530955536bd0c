import type { Field } from "../model/command.js";
import { cached } from "../model/data.js";
import { isContainer, isSequence, itemAt, type Node, optionsOf } from "../model/node.js";
import type { Secrecy } from "../model/secrecy.js";
import { secrecyAt } from "../schema/secrecy.js";
import { matcher } from "../text/case.js";

/** The place that a flag or a variable names: a field, or something inside its value. */
export interface Target {
  readonly field: Field;
  readonly path: readonly string[];
  readonly node: Node;
}

export const secrecyOfTarget = ({ field, path }: Target): Secrecy =>
  secrecyAt(field.secrecy, path.slice(field.path.length));

const matcherOf = cached((members: ReadonlyMap<string, unknown>) => matcher(members.keys()));

/** The member that `name` spells exactly, else ignoring case, `-` and `_`. */
export function memberNamed<T>(members: ReadonlyMap<string, T> | undefined, name: string): T | undefined {
  const key = members && matcherOf(members)(name);
  return key === undefined ? undefined : members?.get(key);
}

function stepInto(node: Node, segment: string): Node | undefined {
  if (node.kind === "any") return node;
  if (node.kind === "record") return node.item();
  if (node.kind === "object") return memberNamed(node.members(), segment) ?? node.rest();
  if (isSequence(node)) return /^\d+$/.test(segment) ? itemAt(node, Number(segment)) : undefined;
  if (node.kind !== "variants" && node.kind !== "union") return undefined;
  const options = node.kind === "union" ? node.options() : node.variants().map((variant) => variant.node);
  return options.map((option) => stepInto(option, segment)).find(Boolean);
}

/** Follows the segments of `db.maxConns` or `SERVERS__0__HOST` down from a field. */
export function descend(field: Field, segments: readonly string[], separator: string): Target | undefined {
  const member = segments[0] === undefined ? undefined : memberNamed(field.members, segments[0]);
  if (member) return descend(member, segments.slice(1), separator);
  const path = [...field.path];
  let { node } = field;
  for (const [index, segment] of segments.entries()) {
    const inner = segment === "" ? undefined : stepInto(node, segment);
    if (!inner) return undefined;
    // Nothing lies below a record's scalar, so the separators are part of its key.
    if (node.kind === "record" && inner.kind !== "any" && !optionsOf(inner).some(isContainer)) {
      return { field, path: [...path, segments.slice(index).join(separator)], node: inner };
    }
    path.push(segment);
    node = inner;
  }
  return { field, path, node };
}
