import { cached } from "../model/data.js";
import { type Entry, isFromDefault, withPath, withValue } from "../model/entry.js";
import {
  type Node,
  type ObjectForm,
  untyped,
  type Variant,
  type VariantsForm,
  variantTagged,
} from "../model/node.js";
import { membersOf } from "../schema/combine.js";
import { matcher } from "../text/case.js";
import { either } from "../text/show.js";
import { defaultEntry } from "./defaults.js";
import { memberMatcher } from "./merge-object.js";
import type { Diagnostic, Misreading, Resolve, Resolved } from "./resolved.js";
import { type Slot, slotBelow, slotWith } from "./slot.js";
import { type Part, split } from "./split.js";

type Variants = Node<VariantsForm>;

/** The slot as one variant, with the entries that are meant for that one. */
export interface Choice {
  readonly slot: Slot;
  readonly diagnostics: readonly Diagnostic[];
}

function someObject(node: Node, test: (object: Node<ObjectForm>) => boolean): boolean {
  if (node.kind === "variants") return node.variants().some((variant) => someObject(variant.node, test));
  return node.kind === "object" && test(node);
}

const hasKey = (node: Node, key: string): boolean =>
  someObject(node, (object) => memberMatcher(object)(key) !== undefined);

const tagMatcher = cached((node: Variants) => matcher([node.discriminator]));

/** Whether a part was set for another variant, which its layer or a lower one had chosen. */
function supersededBy(
  slot: Slot<Variants>,
  chosen: Variant,
  tag: Resolved,
  resolve: Resolve,
): (part: Part) => boolean {
  const { node } = slot;
  const choices = (tag.given.length < 2 ? [] : tag.given).flatMap((each) => {
    const { input } = resolve(slotBelow(slot, node.tag(), [each]));
    const variant = input === undefined ? undefined : variantTagged(node, input);
    return variant ? { rank: each.rank, variant } : [];
  });
  return ({ key, entry }) => {
    const then = choices.findLast((choice) => choice.rank <= entry.rank)?.variant ?? chosen;
    return then !== chosen && (hasKey(then.node, key) || !hasKey(chosen.node, key));
  };
}

/** The keys of all variants as one object, so that they are read even where nothing chooses one. */
const undecided = cached((node: Variants): Node<ObjectForm> => {
  const members = new Map<string, Node>();
  for (const [key, { node: member }] of membersOf(node))
    members.set(
      key,
      key === node.discriminator ? member : { ...member, optional: true, fallback: undefined },
    );
  const rest = someObject(node, (object) => object.rest() !== undefined) ? untyped(node) : undefined;
  const strict = !someObject(node, (object) => !object.strict);
  return {
    ...untyped(node),
    kind: "object",
    optional: false,
    strict,
    members: () => members,
    rest: () => rest,
  };
});

/** With a tag that no variant has, that is the one thing to report. Zod gets the other keys unread. */
const tagAlone = cached((node: Variants): Node<ObjectForm> => {
  const members = new Map([[node.discriminator, node.tag()]]);
  const anything = untyped(node);
  return {
    ...anything,
    kind: "object",
    optional: false,
    strict: false,
    members: () => members,
    rest: () => anything,
  };
});

/** A group's `exclusive` hint holds in each of its variants. */
function nodeOf({ hints }: Variants, { node }: Variant): Node {
  const { exclusive = hints.exclusive } = node.hints;
  return exclusive === node.hints.exclusive ? node : { ...node, hints: { ...node.hints, exclusive } };
}

/** A key that only other variants have. */
function strayKey(
  node: Variants,
  chosen: Variant,
  owners: readonly Variant[],
  { key, entry }: Part,
): Diagnostic {
  const { layer } = entry.provider.origin;
  const isStrict = chosen.node.kind === "object" && chosen.node.strict;
  const tags = either(owners.map(({ tag }) => (tag === undefined ? "left out" : String(tag))));
  return {
    code: "unused",
    message: `applies only when ${node.discriminator} is ${tags}`,
    entry,
    key,
    isWarning: layer === "env" || (layer !== "argv" && !isStrict),
    isLeftToZod: entry.syntax === "data" && layer !== "env" && layer !== "argv",
  };
}

const entryOf = ({ key, entry }: Part): Entry => withPath(entry, [key, ...entry.path]);

/** Picks the variant by its discriminator. What lower layers set for another variant is dropped. */
export function chooseVariant(slot: Slot<Variants>, resolve: Resolve): Choice | Misreading {
  const { node } = slot;
  const { discriminator } = node;
  const table = split(slot);
  if ("failure" in table) return table;
  const isTag = ({ key }: Part): boolean => tagMatcher(node)(key) === discriminator;
  const tag = resolve(
    slotBelow(
      slot,
      node.tag(),
      table.parts.filter(isTag).map(({ entry }) => entry),
    ),
  );
  const others = table.parts.filter((part) => !isTag(part));
  const slotAs = (variant: Node, parts: readonly Part[]): Slot => {
    const presence = table.whole ? [withValue(table.whole, {}, "data")] : [];
    return slotWith(
      slot,
      variant,
      [...presence, ...parts.map(entryOf)].sort((a, b) => a.rank - b.rank),
    );
  };

  const chosen = tag.winner && tag.input === undefined ? undefined : variantTagged(node, tag.input);
  if (!chosen) {
    const isUndecided = !tag.winner && others.some(({ entry }) => entry.value !== "");
    const parts = tag.winner || isUndecided ? table.parts : table.parts.filter(isTag);
    return { slot: slotAs(isUndecided ? undecided(node) : tagAlone(node), parts), diagnostics: [] };
  }

  // The variant's own node for the tag takes only its own, so the tag is handed on as read.
  const tagEntry = tag.winner ? withValue(tag.winner, chosen.tag, "code") : defaultEntry(chosen.tag);
  const isNamed = tag.winner !== undefined || node.tag().fallback !== undefined;
  const kept = (isNamed ? [...tag.given.slice(0, -1), tagEntry] : []).map((entry) => ({
    key: discriminator,
    entry,
  }));
  const diagnostics = tag.diagnostics
    .filter(({ code }) => code === "unused")
    .map((each): Diagnostic => ({ ...each, key: discriminator }));
  const isSuperseded = supersededBy(slot, chosen, tag, resolve);
  for (const part of others.filter((each) => !isSuperseded(each))) {
    const { key, entry } = part;
    const owners = hasKey(chosen.node, key)
      ? []
      : node.variants().filter((variant) => hasKey(variant.node, key));
    const isLeftOver =
      entry.rank < tagEntry.rank || (entry.value === "" && entry.syntax !== "data") || isFromDefault(entry);
    const stray = owners.length > 0 && !isLeftOver ? strayKey(node, chosen, owners, part) : undefined;
    if (stray) diagnostics.push(stray);
    if (owners.length === 0 || stray?.isLeftToZod) kept.push(part);
  }
  return { slot: slotAs(nodeOf(node, chosen), kept), diagnostics };
}
