import type { Command } from "../model/command.js";
import { cached } from "../model/data.js";
import { isSequence, itemAt, type Node, optionsOf } from "../model/node.js";
import { type Member, membersOf } from "../schema/combine.js";
import { memberNamed } from "../sources/descend.js";
import { fold, matcher } from "../text/case.js";

/** One step down through a file's tables. */
export interface Segment {
  /** How a new key is spelt. */
  readonly name: string;
  /** Whether the loader takes this key for it. */
  matches(key: string): boolean;
  /** Whether it may be the start of a dotted key, as in `"db.port" = 1`. */
  readonly mayBeDotted: boolean;
  /** The node of its value. A section has none. */
  readonly node?: Node;
}

export type ValueSegment = Required<Segment>;

export const exactSegment = (name: string): Segment => ({
  name,
  matches: (key) => key === name,
  mayBeDotted: false,
});

export const foldedSegment = (name: string): Segment => ({
  name,
  matches: (key) => fold(key) === fold(name),
  mayBeDotted: true,
});

/** The sections that lead to a subcommand's keys. */
export function commandSegments(command: Command): Segment[] {
  const { parent, tag } = command;
  if (!parent) return [];
  const matches = (key: string): boolean => memberNamed(parent.subcommands?.byWord, key) === command;
  return [...commandSegments(parent), { name: String(tag), matches, mayBeDotted: false }];
}

/** The keys that a node declares, in any of its variants or options. */
export const declaredMembers = cached(
  (node: Node): ReadonlyMap<string, Member> =>
    ["object", "variants", "union"].includes(node.kind) ? membersOf(node) : new Map(),
);

function openSegment(node: Node, key: string): ValueSegment | undefined {
  if (node.kind === "any") return { ...exactSegment(key), node };
  if (node.kind === "record") {
    // An enum's member is found in any case.
    const segment = node.key().kind === "choice" ? foldedSegment(key) : exactSegment(key);
    return { ...segment, mayBeDotted: false, node: node.item() };
  }
  if (node.kind === "variants")
    return node.variants().flatMap((variant) => openSegment(variant.node, key) ?? [])[0];
  const isIndex = /^(?:0|[1-9]\d*)$/.test(key);
  const item = isSequence(node) && isIndex ? itemAt(node, Number(key)) : undefined;
  const inner = node.kind === "object" ? node.rest() : item;
  return inner && { ...exactSegment(key), node: inner };
}

/** The step from a value into what it holds under `key`, in any spelling. */
export function segmentInto(node: Node, key: string): ValueSegment | undefined {
  if (key === "__proto__") return undefined;
  const members = declaredMembers(node);
  const nameOf = matcher(members.keys());
  const name = nameOf(key);
  const member = name === undefined ? undefined : members.get(name);
  if (name === undefined || !member)
    return optionsOf(node).flatMap((option) => openSegment(option, key) ?? [])[0];
  const isLoose = node.kind === "object" && node.rest() !== undefined;
  return { name, matches: (written) => nameOf(written) === name, mayBeDotted: !isLoose, node: member.node };
}
