import { append, once } from "../model/data.js";
import type { Hints } from "../model/hints.js";
import {
  type Form,
  isGroup,
  type Node,
  type ObjectForm,
  optionsOf,
  untyped,
  type Variant,
  type VariantsForm,
} from "../model/node.js";

/** The hints of several nodes for one field. The first to give a hint wins, but any may make it secret. */
function joinHints(nodes: readonly Node[]): Hints {
  const hints: Hints = Object.assign({}, ...nodes.map((node) => node.hints).reverse());
  return nodes.some((node) => node.hints.secret) ? { ...hints, secret: true } : hints;
}

/** One node for a key that several variants declare. */
export function anyOf(first: Node, others: readonly Node[]): Node {
  const nodes = [first, ...others.filter((node) => node.schema !== first.schema)];
  if (nodes.length === 1) return first;
  const shared = {
    hints: joinHints(nodes),
    optional: nodes.some((node) => node.optional),
    fallback: undefined,
  };
  const isAlike =
    nodes.every((node) => node.kind === first.kind) && first.kind !== "choice" && !isGroup(first);
  if (isAlike) return { ...first, ...shared, ...("bounds" in first && { bounds: {} }) };
  return { ...untyped(first), ...shared, kind: "union", options: once(() => nodes.flatMap(optionsOf)) };
}

/** The node under `key` in an object, or in every one of some variants. */
function memberOf(node: Node, key: string): Node | undefined {
  if (node.kind === "object") return node.members().get(key);
  const inner = node.kind === "variants" ? node.variants()[0]?.node : undefined;
  return inner && memberOf(inner, key);
}

function variantsIn(option: Node, discriminator: string): Variant[] {
  if (option.kind === "variants" && option.discriminator === discriminator) return [...option.variants()];
  const tagNode = memberOf(option, discriminator);
  if (!tagNode) return [];
  const tags = optionsOf(tagNode).flatMap((each) => (each.kind === "choice" ? each.values : []));
  return tags.map((tag) => ({ tag, node: option, tagNode }));
}

export function variantsForm(
  discriminator: string,
  options: () => readonly Node[],
  owner: () => Node,
): VariantsForm {
  const variants = once(() => options().flatMap((option) => variantsIn(option, discriminator)));
  const tag = once((): Node => {
    const nodes = variants().map((variant) => variant.tagNode);
    const { description, ...hints } = joinHints(nodes);
    const fallback = nodes.find((node) => node.fallback)?.fallback;
    return {
      ...untyped(nodes[0] ?? owner()),
      kind: "choice",
      values: variants().map((variant) => variant.tag),
      // Different descriptions are about the variants, not about the choice.
      hints: nodes.every((node) => node.hints.description === description)
        ? { ...hints, description }
        : hints,
      optional: fallback !== undefined,
      fallback,
    };
  });
  return { kind: "variants", discriminator, variants, tag };
}

function joinObjects(left: Node<ObjectForm>, right: Node<ObjectForm>): ObjectForm {
  const members = once(() => {
    const joined = new Map(left.members());
    for (const [key, node] of right.members()) {
      const other = joined.get(key);
      joined.set(key, other ? allOf(other, node) : node);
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

function joinForms(left: Node, right: Node): Form | undefined {
  if (left.kind === "object" && right.kind === "object") return joinObjects(left, right);
  if (left.kind === "object" && right.kind === "record") {
    return { kind: "object", strict: false, members: left.members, rest: right.item };
  }
  if (left.kind === "variants" && isGroup(right)) {
    const variants = once(() =>
      left.variants().map((variant) => ({ ...variant, node: allOf(variant.node, right) })),
    );
    return { kind: "variants", discriminator: left.discriminator, tag: left.tag, variants };
  }
  if (left.kind === "union" && isGroup(left) && isGroup(right)) {
    return { kind: "union", options: once(() => left.options().map((option) => allOf(option, right))) };
  }
  return undefined;
}

/** The node of an intersection. */
export function allOf(left: Node, right: Node): Node {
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
  readonly node: Node;
  /** The variants that have it, where not all do. */
  readonly variants?: readonly Variant[];
}

/** Every key that a group can have, whichever variant or option it turns out to be. */
export function membersOf(group: Node): Map<string, Member> {
  if (group.kind === "object") return new Map([...group.members()].map(([key, node]) => [key, { node }]));
  const variants = group.kind === "variants" ? group.variants() : [];
  const options = group.kind === "union" ? group.options() : variants.map((variant) => variant.node);
  const uses = new Map<string, { node: Node; index: number }[]>();
  options.forEach((option, index) => {
    for (const [key, { node }] of membersOf(option)) append(uses, key, { node, index });
  });

  const members = new Map<string, Member>();
  if (group.kind === "variants") members.set(group.discriminator, { node: group.tag() });
  for (const [key, list] of uses) {
    const [first, ...others] = list.map((use) => use.node);
    if (!first || members.has(key)) continue;
    const node = anyOf(first, others);
    if (list.length === options.length) members.set(key, { node });
    else if (group.kind === "union") members.set(key, { node: { ...node, optional: true } });
    else members.set(key, { node, variants: list.flatMap((use) => variants[use.index] ?? []) });
  }
  return members;
}
