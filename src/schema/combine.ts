import { append, once } from "../model/data.js";
import type { Hints } from "../model/hints.js";
import {
  type Form,
  isGroup,
  type ObjectForm,
  optionsOf,
  type Shape,
  untyped,
  type Variant,
  type VariantsForm,
} from "../model/shape.js";

/** The hints of several shapes for one field. The first to give a hint wins, but any may make it secret. */
function joinHints(shapes: readonly Shape[]): Hints {
  const hints: Hints = Object.assign({}, ...shapes.map((shape) => shape.hints).reverse());
  return shapes.some((shape) => shape.hints.secret) ? { ...hints, secret: true } : hints;
}

/** One shape for a key that several variants declare. */
export function anyOf(first: Shape, others: readonly Shape[]): Shape {
  const shapes = [first, ...others.filter((shape) => shape.schema !== first.schema)];
  if (shapes.length === 1) return first;
  const shared = {
    hints: joinHints(shapes),
    optional: shapes.some((shape) => shape.optional),
    fallback: undefined,
  };
  const isAlike =
    shapes.every((shape) => shape.kind === first.kind) && first.kind !== "choice" && !isGroup(first);
  if (isAlike) return { ...first, ...shared, ...("bounds" in first && { bounds: {} }) };
  return { ...untyped(first), ...shared, kind: "union", options: once(() => shapes.flatMap(optionsOf)) };
}

/** The shape under `key` in an object, or in every one of some variants. */
function memberOf(shape: Shape, key: string): Shape | undefined {
  if (shape.kind === "object") return shape.members().get(key);
  const inner = shape.kind === "variants" ? shape.variants()[0]?.shape : undefined;
  return inner && memberOf(inner, key);
}

function variantsIn(option: Shape, discriminator: string): Variant[] {
  if (option.kind === "variants" && option.discriminator === discriminator) return [...option.variants()];
  const tagShape = memberOf(option, discriminator);
  if (!tagShape) return [];
  const tags = optionsOf(tagShape).flatMap((each) => (each.kind === "choice" ? each.values : []));
  return tags.map((tag) => ({ tag, shape: option, tagShape }));
}

export function variantsForm(
  discriminator: string,
  options: () => readonly Shape[],
  owner: () => Shape,
): VariantsForm {
  const variants = once(() => options().flatMap((option) => variantsIn(option, discriminator)));
  const tag = once((): Shape => {
    const shapes = variants().map((variant) => variant.tagShape);
    const { description, ...hints } = joinHints(shapes);
    const fallback = shapes.find((shape) => shape.fallback)?.fallback;
    return {
      ...untyped(shapes[0] ?? owner()),
      kind: "choice",
      values: variants().map((variant) => variant.tag),
      // Different descriptions are about the variants, not about the choice.
      hints: shapes.every((shape) => shape.hints.description === description)
        ? { ...hints, description }
        : hints,
      optional: fallback !== undefined,
      fallback,
    };
  });
  return { kind: "variants", discriminator, variants, tag };
}

function joinObjects(left: Shape<ObjectForm>, right: Shape<ObjectForm>): ObjectForm {
  const members = once(() => {
    const joined = new Map(left.members());
    for (const [key, shape] of right.members()) {
      const other = joined.get(key);
      joined.set(key, other ? allOf(other, shape) : shape);
    }
    return joined;
  });
  return {
    kind: "object",
    strict: left.strict && right.strict,
    members,
    rest: () => left.rest() ?? right.rest(),
  };
}

function joinForms(left: Shape, right: Shape): Form | undefined {
  if (left.kind === "object" && right.kind === "object") return joinObjects(left, right);
  if (left.kind === "object" && right.kind === "record") {
    return { kind: "object", strict: false, members: left.members, rest: right.item };
  }
  if (left.kind === "variants" && isGroup(right)) {
    const variants = once(() =>
      left.variants().map((variant) => ({ ...variant, shape: allOf(variant.shape, right) })),
    );
    return { kind: "variants", discriminator: left.discriminator, tag: left.tag, variants };
  }
  if (left.kind === "union" && isGroup(left) && isGroup(right)) {
    return { kind: "union", options: once(() => left.options().map((option) => allOf(option, right))) };
  }
  return undefined;
}

/** The shape of an intersection. */
export function allOf(left: Shape, right: Shape): Shape {
  const form = joinForms(left, right) ?? joinForms(right, left);
  const base = !form && (left.kind === "any" || right.kind === "choice") ? right : left;
  return {
    ...base,
    ...form,
    hints: joinHints([left, right]),
    optional: left.optional && right.optional,
    nullable: left.nullable && right.nullable,
  };
}

export interface Member {
  readonly shape: Shape;
  /** The variants that have it, where not all do. */
  readonly variants?: readonly Variant[];
}

/** Every key that a group can have, whichever variant or option it turns out to be. */
export function membersOf(group: Shape): Map<string, Member> {
  if (group.kind === "object") return new Map([...group.members()].map(([key, shape]) => [key, { shape }]));
  const variants = group.kind === "variants" ? group.variants() : [];
  const options = group.kind === "union" ? group.options() : variants.map((variant) => variant.shape);
  const uses = new Map<string, { shape: Shape; index: number }[]>();
  options.forEach((option, index) => {
    for (const [key, { shape }] of membersOf(option)) append(uses, key, { shape, index });
  });

  const members = new Map<string, Member>();
  if (group.kind === "variants") members.set(group.discriminator, { shape: group.tag() });
  for (const [key, list] of uses) {
    const [first, ...others] = list.map((use) => use.shape);
    if (!first || members.has(key)) continue;
    const shape = anyOf(first, others);
    if (list.length === options.length) members.set(key, { shape });
    else if (group.kind === "union") members.set(key, { shape: { ...shape, optional: true } });
    else members.set(key, { shape, variants: list.flatMap((use) => variants[use.index] ?? []) });
  }
  return members;
}
