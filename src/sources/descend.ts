import type { Field } from "../model/command.js";
import { cached } from "../model/data.js";
import { isContainer, isSequence, itemAt, optionsOf, type Shape } from "../model/shape.js";
import { matcher } from "../text/case.js";

/** The place that a flag or a variable names: a field, or something inside its value. */
export interface Target {
  readonly field: Field;
  readonly path: readonly string[];
  readonly shape: Shape;
}

const matcherOf = cached((members: ReadonlyMap<string, unknown>) => matcher(members.keys()));

/** The member that `name` spells exactly, else ignoring case, `-` and `_`. */
export function memberNamed<T>(members: ReadonlyMap<string, T> | undefined, name: string): T | undefined {
  const key = members && matcherOf(members)(name);
  return key === undefined ? undefined : members?.get(key);
}

function stepInto(shape: Shape, segment: string): Shape | undefined {
  if (shape.kind === "any") return shape;
  if (shape.kind === "record") return shape.item();
  if (shape.kind === "object") return memberNamed(shape.members(), segment) ?? shape.rest();
  if (isSequence(shape)) return /^\d+$/.test(segment) ? itemAt(shape, Number(segment)) : undefined;
  if (shape.kind !== "variants" && shape.kind !== "union") return undefined;
  const options = shape.kind === "union" ? shape.options() : shape.variants().map((variant) => variant.shape);
  return options.map((option) => stepInto(option, segment)).find(Boolean);
}

/** Follows the segments of `db.maxConns` or `SERVERS__0__HOST` down from a field. */
export function descend(field: Field, segments: readonly string[], separator: string): Target | undefined {
  const member = segments[0] === undefined ? undefined : memberNamed(field.members, segments[0]);
  if (member) return descend(member, segments.slice(1), separator);
  const path = [...field.path];
  let { shape } = field;
  for (const [index, segment] of segments.entries()) {
    const inner = segment === "" ? undefined : stepInto(shape, segment);
    if (!inner) return undefined;
    // Nothing lies below a record's scalar, so the separators are part of its key.
    if (shape.kind === "record" && inner.kind !== "any" && !optionsOf(inner).some(isContainer)) {
      return { field, path: [...path, segments.slice(index).join(separator)], shape: inner };
    }
    path.push(segment);
    shape = inner;
  }
  return { field, path, shape };
}
