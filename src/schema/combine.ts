import { append, once } from "../model/data.js";
import type { Hints } from "../model/hints.js";
import {
  isGroup,
  type Literal,
  type Node,
  optionsOf,
  untyped,
  type Variant,
  type VariantsForm,
} from "../model/node.js";

/** The hints of several nodes for one field. The first to give a hint wins, but any may make it secret. */
export function joinHints(nodes: readonly Node[]): Hints {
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

/** The nodes under `key` in an object, or in each of some variants. */
function nodesUnder(node: Node, key: string): Node[] {
  if (node.kind === "variants") return node.variants().flatMap((variant) => nodesUnder(variant.node, key));
  const member = node.kind === "object" ? node.members().get(key) : undefined;
  return member ? [member] : [];
}

function tagsOf(tagNode: Node): (Literal | undefined)[] {
  const tags = optionsOf(tagNode).flatMap((each) => (each.kind === "choice" ? each.values : []));
  if (tagNode.nullable) tags.push(null);
  return tags.length === 0 && tagNode.optional ? [undefined] : tags;
}

function variantsIn(option: Node, discriminator: string): Variant[] {
  if (option.kind === "variants" && option.discriminator === discriminator) return [...option.variants()];
  const variants = new Map<Literal | undefined, Variant>();
  for (const tagNode of nodesUnder(option, discriminator))
    for (const tag of tagsOf(tagNode))
      if (!variants.has(tag)) variants.set(tag, { tag, node: option, tagNode });
  return [...variants.values()];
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
      values: variants().flatMap(({ tag }) => tag ?? []),
      // Different descriptions are about the variants, not about the choice.
      hints: nodes.every((node) => node.hints.description === description)
        ? { ...hints, description }
        : hints,
      optional: nodes.some((node) => node.optional),
      nullable: nodes.some((node) => node.nullable),
      fallback,
    };
  });
  return { kind: "variants", discriminator, variants, tag };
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
