import { append, cached, emptyTable, type Table } from "../model/data.js";
import { type Entry, isText, originOf, withPath } from "../model/entry.js";
import { memberAt, type Node, type ObjectForm, untyped } from "../model/node.js";
import { membersOf } from "../schema/combine.js";
import { matcher } from "../text/case.js";
import { showOrigin, showPath } from "../text/show.js";
import { closest, didYouMean } from "../text/suggest.js";
import { mayAccept } from "./accepts.js";
import { prototypeKey } from "./merge-record.js";
import type { Diagnostic, Merged, Misreading } from "./resolved.js";
import { isPermitted, restrictsLayers } from "./select.js";
import { type Slot, slotBelow } from "./slot.js";
import { type Part, split } from "./split.js";
import { withKnownKeys } from "./variable-keys.js";

type ObjectSlot = Slot<Node<ObjectForm>>;

const NONE: readonly Entry[] = [];

/** A key matches exactly, else ignoring case, `-` and `_`. */
export const memberMatcher = cached((node: Node<ObjectForm>) => matcher(node.members().keys()));

/** Zod would take what every object inherits for the value of a member named `toString`. */
const needsBareTable = cached((node: Node<ObjectForm>) =>
  [...node.members().keys()].some((key) => key in Object.prototype),
);

/** `"db.port" = 1` and INI's `db.port = 1` mean the member of a group. */
function withoutDots(node: Node<ObjectForm>, part: Part): Part {
  if (!part.key.includes(".") || node.rest() || memberMatcher(node)(part.key) !== undefined) return part;
  const [head = "", ...path] = part.key.split(".");
  if (memberMatcher(node)(head) === undefined) return part;
  return { key: head, entry: withPath(part.entry, [...path, ...part.entry.path]) };
}

/** One table may spell a key in only one way. */
function secondSpelling(first: Part | undefined, { key, entry }: Part): Diagnostic[] {
  const isSameTable = first?.entry.provider === entry.provider && first.entry.rank === entry.rank;
  if (!isSameTable || first.key === key) return [];
  const other = `${showPath([first.key])} (${showOrigin(originOf(first.entry, "key"))})`;
  return [{ code: "conflict", message: `is another spelling of ${other}; keep one`, entry, key }];
}

/**
 * Whether Zod gets a key that the object lacks, as it would from `schema.parse`. In a union, such a
 * key could make Zod take another option than the one that the flags, or a higher layer, have chosen.
 */
function isLeftToZod({ scope: { union } }: ObjectSlot, { key, entry }: Part): boolean {
  if (key === "__proto__") return false;
  if (!union) return true;
  const isMeant = entry.rank === union.topRank && (!isText(entry) || union.node.isExclusive === true);
  return isMeant && !restrictsLayers(union.node);
}

function unknownKey(slot: ObjectSlot, part: Part): Diagnostic[] {
  const { node, scope } = slot;
  const { key, entry } = part;
  const members = (): string[] => [...node.members().keys()];
  // It may be an old name that the preprocessor knows, so only a likely slip is worth a word.
  if (node.preprocess && !closest(key, members())) return [];
  const suggestion = (): string | undefined =>
    closest(key, [...members(), ...(scope.namesNear?.(node) ?? [])]);
  return [
    {
      code: "unknown_key",
      message: ({ suggests }) => `unknown key${didYouMean(suggests ? suggestion() : undefined)}`,
      entry,
      key,
      isWarning: !node.strict || node.preprocess !== undefined,
      isLeftToZod: isLeftToZod(slot, part),
    },
  ];
}

/** `$schema` is for editors, and is allowed everywhere. It is kept where the object keeps any such value. */
function keepsSchemaKey({ node, depth }: ObjectSlot, { key, entry }: Part): boolean {
  const rest = memberAt(node, key);
  return rest !== undefined && (rest.kind === "any" || (depth > 0 && mayAccept(rest, entry.value)));
}

/** The entries of each member in the schema's order, then of the other keys. */
function sortByKey(
  slot: ObjectSlot,
  parts: readonly Part[],
  diagnostics: Diagnostic[],
): Map<string, Entry[] | undefined> {
  const { node } = slot;
  const byKey = new Map<string, Entry[]>();
  const lastParts = new Map<string, Part>();
  const others: Part[] = [];
  for (const written of parts) {
    const part = withoutDots(node, written);
    const member = memberMatcher(node)(part.key);
    if (member === undefined) {
      others.push(part);
      continue;
    }
    diagnostics.push(...secondSpelling(lastParts.get(member), part));
    lastParts.set(member, part);
    append(byKey, member, part.entry);
  }
  for (const part of node.rest() ? withKnownKeys(others, diagnostics) : others) {
    const { key, entry } = part;
    if (key === "__proto__" && !node.strict) {
      diagnostics.push(prototypeKey(part));
    } else if (key === "$schema" || node.rest()) {
      if (key !== "$schema" || keepsSchemaKey(slot, part)) append(byKey, key, entry);
    } else {
      diagnostics.push(...unknownKey(slot, part));
      if (node.preprocess || isLeftToZod(slot, part)) append(byKey, key, entry);
    }
  }
  const sorted = new Map<string, Entry[] | undefined>();
  for (const key of node.members().keys()) sorted.set(key, undefined);
  for (const [key, entries] of byKey) sorted.set(key, entries);
  return sorted;
}

function slotOfKey(slot: ObjectSlot, key: string, entries: readonly Entry[]): Slot {
  const { node, scope } = slot;
  const known = memberAt(node, key);
  if (known || node.preprocess) return slotBelow(slot, known ?? untyped(node), entries);
  // Text is read as the option that has the key would read it, so that `z.xor` can see two options fit.
  const elsewhere =
    scope.union && entries.some(isText) ? membersOf(scope.union.node).get(key)?.node : undefined;
  return { ...slotBelow(slot, elsewhere ?? untyped(node), entries), isUnknown: true };
}

/** A table that holds nothing but values from a layer that may not set them does not make its group present. */
function setsAnything(slot: ObjectSlot, whole: Entry, parts: readonly Part[]): boolean {
  const { node, scope } = slot;
  const own = restrictsLayers(node) ? parts.filter(({ entry }) => entry.provider === whole.provider) : [];
  const isRefused = ({ key, entry }: Part): boolean => {
    const { layers } = node.members().get(memberMatcher(node)(key) ?? key)?.hints ?? {};
    return !isPermitted({ ...scope, layers }, entry);
  };
  return own.length === 0 || !own.every(isRefused);
}

/** Sorts the entries of an object by member. */
export function mergeObject(slot: ObjectSlot): Merged | Misreading {
  const table = split(slot);
  if ("failure" in table) return table;
  const diagnostics: Diagnostic[] = [];
  const byKey = sortByKey(slot, table.parts, diagnostics);
  return {
    size: byKey.size,
    keys: () => byKey.keys(),
    slotAt: (key) =>
      byKey.has(String(key)) ? slotOfKey(slot, String(key), byKey.get(String(key)) ?? NONE) : undefined,
    build(inputs) {
      const input: Table = needsBareTable(slot.node) ? emptyTable() : {};
      for (const [index, key] of [...byKey.keys()].entries())
        if (inputs[index] !== undefined) input[key] = inputs[index];
      return input;
    },
    whole: table.whole && setsAnything(slot, table.whole, table.parts) ? table.whole : undefined,
    diagnostics,
  };
}
