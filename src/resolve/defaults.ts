import { fallbackInput, holdsIrreversible } from "../kinds/reverse.js";
import { cached, isTable } from "../model/data.js";
import { BY_DEFAULT, type Entry, entry, SCHEMA_RANK } from "../model/entry.js";
import { IRREVERSIBLE, isGroup, isKeyed, type Node, someNode } from "../model/node.js";
import { type Slot, slotWith } from "./slot.js";

export const holdsPath = cached((node: Node) => someNode(node, (inner) => Boolean(inner.hints.path)));

/** An entry for the input that a schema's default stands for. */
export const defaultEntry = (input: unknown): Entry => entry([], input, "code", BY_DEFAULT, SCHEMA_RANK);

const defaultInput = ({ node, scope }: Slot): unknown =>
  node.fallback && scope.mergesDefaults ? fallbackInput(node, node.fallback, "exact") : undefined;

/** Zod applies the default of an unset slot, unless a path in it has to be made absolute first. */
export function pathDefault(slot: Slot): Entry | undefined {
  const input = slot.node.fallback && holdsPath(slot.node) ? defaultInput(slot) : undefined;
  return input === undefined || holdsIrreversible(input) ? undefined : defaultEntry(input);
}

/** A required group that nothing sets starts as an empty table, so that its members' own defaults apply. */
export const startsAsTable = ({ node, depth }: Slot): boolean =>
  !node.optional &&
  (isGroup(node) || (node.kind === "record" && (depth === 0 || node.key().kind === "choice")));

/** Whether what is given for a node is laid over its default. Otherwise it replaces that. */
export const mergesWithDefault = (node: Node): boolean =>
  node.fallback !== undefined &&
  (isKeyed(node) || node.hints.merge !== undefined || (node.kind === "union" && isGroup(node)));

/** The slot with its default as the lowest entry, where the two merge. */
export function overDefault(slot: Slot): Slot {
  const { node, given } = slot;
  if (!mergesWithDefault(node) || given[0]?.rank === SCHEMA_RANK) return slot;
  const input = defaultInput(slot);
  const addsNothing =
    input === undefined || input === IRREVERSIBLE || (isTable(input) && Object.keys(input).length === 0);
  return addsNothing ? slot : slotWith(slot, node, [defaultEntry(input), ...given]);
}
