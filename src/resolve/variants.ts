import { cached } from "../model/data.js";
import { BY_DEFAULT, type Entry, entry, SCHEMA_RANK, withValue } from "../model/entry.js";
import {
  type Node,
  type ObjectForm,
  untyped,
  type Variant,
  type VariantsForm,
  variantTagged,
} from "../model/node.js";
import type { Note, Trace } from "../model/trace.js";
import { membersOf } from "../schema/combine.js";
import { matcher } from "../text/case.js";
import { either } from "../text/show.js";
import type { Part, Split } from "./parts.js";
import { branch, mergeChild, type Site, siteAs } from "./site.js";
import { memberMatcher, mergeObject } from "./tables.js";

function hasKey(node: Node, key: string): boolean {
  if (node.kind === "variants") return node.variants().some((variant) => hasKey(variant.node, key));
  return node.kind === "object" && memberMatcher(node)(key) !== undefined;
}

/** A key of another variant. In a lower layer it was set for that one, and is dropped. */
function strayNote(
  node: Node<VariantsForm>,
  owners: readonly Variant[],
  part: Part,
  isStrict: boolean,
): Note {
  const tags = either(owners.map(({ tag }) => String(tag)));
  const { layer } = part.entry.provider.origin;
  return {
    code: "unused",
    message: `applies only when ${node.discriminator} is ${tags}`,
    entry: part.entry,
    key: part.key,
    isWarning: layer === "env" || (layer !== "argv" && !isStrict),
  };
}

const tagMatcher = cached((node: Node<VariantsForm>) => matcher([node.discriminator]));

/** Whether a part was set for another variant, which its layer or a lower one had chosen. */
function supersededBy(
  site: Site<Node<VariantsForm>>,
  chosen: Variant,
  tags: readonly Entry[],
): (part: Part) => boolean {
  const { node } = site;
  const choices =
    tags.length < 2
      ? []
      : tags.flatMap((each) => {
          const variant = variantTagged(node, mergeChild(site, node.tag(), [each]).input);
          return variant ? { rank: each.rank, variant } : [];
        });
  return ({ key, entry }) => {
    const then = choices.findLast((choice) => choice.rank <= entry.rank)?.variant ?? chosen;
    return then !== chosen && (hasKey(then.node, key) || !hasKey(chosen.node, key));
  };
}

/** The keys of all variants as one object, so that they are read even where nothing chooses one. */
const undecided = cached((node: Node<VariantsForm>): Node<ObjectForm> => {
  const objects = node.variants().flatMap((variant) => (variant.node.kind === "object" ? variant.node : []));
  const members = new Map<string, Node>();
  for (const [key, member] of membersOf(node))
    members.set(
      key,
      key === node.discriminator ? member.node : { ...member.node, optional: true, fallback: undefined },
    );
  const rest = objects.map((each) => each.rest()).find(Boolean) && untyped(node);
  return {
    ...node,
    kind: "object",
    strict: objects.every((each) => each.strict),
    members: () => members,
    rest: () => rest,
  };
});

function mergeVariant(site: Site, options: Node, parts: Split): Trace {
  if (options.kind === "variants") return mergeVariants(siteAs(site, options), parts);
  if (options.kind !== "object") return site.merge(siteAs(site, options));
  return mergeObject(siteAs(site, options), parts, options.hints.exclusive ?? site.node.hints.exclusive);
}

export function mergeVariants(site: Site<Node<VariantsForm>>, { parts, whole }: Split): Trace {
  const { node, given } = site;
  const { discriminator } = node;
  const [tags, others]: [Entry[], Part[]] = [[], []];
  for (const part of parts) {
    if (tagMatcher(node)(part.key) === discriminator) tags.push(part.entry);
    else others.push(part);
  }
  const tag = mergeChild(site, node.tag(), tags);
  const chosen = variantTagged(node, tag.winner ? tag.input : node.tag().fallback?.read());
  if (!chosen && !tag.winner && others.some((part) => part.entry.value !== ""))
    return mergeObject(siteAs(site, undecided(node)), { parts, whole });
  if (!chosen) {
    const input = tag.winner ? { [discriminator]: tag.input } : {};
    return branch(site, input, tag.winner ?? whole, new Map([[discriminator, tag]]), undefined);
  }

  const tagEntry = tag.winner
    ? withValue(tag.winner, chosen.tag, "code")
    : entry([], chosen.tag, "code", BY_DEFAULT, SCHEMA_RANK);
  const isSuperseded = supersededBy(site, chosen, tags);
  const kept: Part[] = [{ key: discriminator, entry: tagEntry }];
  const strays: Note[] = [];
  for (const part of others.filter((each) => !isSuperseded(each))) {
    const { rank, value, provider } = part.entry;
    const owners = hasKey(chosen.node, part.key)
      ? []
      : node.variants().filter((variant) => hasKey(variant.node, part.key));
    if (owners.length === 0) kept.push(part);
    else if (rank >= tagEntry.rank && value !== "" && provider.origin.layer !== "default")
      strays.push(strayNote(node, owners, part, chosen.node.kind === "object" && chosen.node.strict));
  }

  const {
    input,
    winner,
    children,
    notes = [],
    node: picked,
  } = mergeVariant(site, chosen.node, { parts: kept, whole });
  const tagTrace = { node: tag.node, given: tag.given, input: chosen.tag, winner: tagEntry };
  return {
    node: picked,
    given,
    input,
    winner,
    children: new Map(children).set(discriminator, tagTrace),
    notes: [...strays, ...notes],
    union: node,
  };
}
