import { kindOf } from "../kinds/index.js";
import { opensWith } from "../kinds/json-text.js";
import { Misread } from "../kinds/kind.js";
import { append, isIndex, isTable, itemsOf } from "../model/data.js";
import { childEntry, type Entry, isFromDefault, originOf, withPath, withValue } from "../model/entry.js";
import { isKeyed, isSequence, itemAt, type Node, untyped } from "../model/node.js";
import { showOrigin } from "../text/show.js";
import type { Diagnostic, Merged, Misreading } from "./resolved.js";
import { type Slot, slotBelow } from "./slot.js";
import { opened } from "./text.js";

const itemEntry = (list: Entry, index: number | string, item: unknown): Entry =>
  childEntry(list, String(index), item, list.syntax === "variable" ? "item" : list.syntax);

/** The items of one list. Those of an array get an entry only when they are asked for, as there may be millions. */
class Items {
  private array: { readonly entry: Entry; readonly items: readonly unknown[] } | undefined;
  private readonly byIndex = new Map<number, Entry[]>();
  /** How many indexes have an item. They may have gaps between them. */
  size = 0;

  /** Starts again from a whole array. */
  reset(entry: Entry, items: readonly unknown[]): void {
    this.array = { entry, items };
    this.byIndex.clear();
    this.size = items.length;
  }

  add(index: number, entry: Entry): void {
    if (index >= this.arrayLength() && !this.byIndex.has(index)) this.size++;
    append(this.byIndex, index, entry);
  }

  at(index: number): Entry[] {
    const added = this.byIndex.get(index) ?? [];
    if (!this.array || index >= this.arrayLength()) return added;
    return [itemEntry(this.array.entry, index, this.array.items[index]), ...added];
  }

  /** The first index that has no item, and the first entry after it, if there is one. */
  gap(): { index: number; after: Entry | undefined } {
    let index = this.arrayLength();
    while (this.byIndex.has(index)) index++;
    const next = [...this.byIndex.keys()].reduce(
      (least, each) => (each > index ? Math.min(least, each) : least),
      Infinity,
    );
    return { index, after: this.byIndex.get(next)?.[0] };
  }

  private arrayLength(): number {
    return this.array?.items.length ?? 0;
  }
}

/** A word is one item, unless the items are objects and it is a whole JSON array of them. */
function isOneItem(node: Node, { syntax, value }: Entry): boolean {
  const isArrayOfObjects =
    node.kind === "list" && isKeyed(node.item()) && typeof value === "string" && opensWith(value, "[");
  return syntax === "word" && !isArrayOfObjects;
}

/** INI has no lists of tables but `[servers.0]`. */
const isNumbered = (value: unknown): value is Record<string, unknown> =>
  isTable(value) && Object.keys(value).length > 0 && Object.keys(value).every(isIndex);

/** Whether an entry names the items that it sets. */
const isIndexed = ({ path, value }: Entry): boolean => path.length > 0 || isNumbered(value);

function addEntry(node: Node, items: Items, entry: Entry): Misread | undefined {
  const [index] = entry.path;
  if (index !== undefined) {
    if (!isIndex(index)) return new Misread("an index, counted from 0");
    items.add(Number(index), withPath(entry, entry.path.slice(1)));
    return undefined;
  }
  if (isOneItem(node, entry)) {
    items.add(items.size, withValue(entry, entry.value, "item"));
    return undefined;
  }
  const list = opened(node, entry);
  if (list instanceof Misread) return list;
  const array = itemsOf(list.value);
  const numbered = array ?? (isNumbered(list.value) ? list.value : undefined);
  if (!numbered) return new Misread(kindOf(node).expected());
  const isRepeat = entry.syntax === "word";
  if (!isRepeat && (array || node.hints.merge !== "index")) items.reset(list, array ?? []);
  if (!isRepeat && array) return undefined;
  const offset = isRepeat ? items.size : 0;
  for (const [key, item] of Object.entries(numbered))
    items.add(offset + Number(key), itemEntry(list, key, item));
  return undefined;
}

const isEmptying = ({ provider, path, value }: Entry): boolean =>
  provider.origin.layer === "argv" && path.length === 0 && Array.isArray(value) && value.length === 0;

/** The entries that count, one group for each list to be joined. A layer replaces those below it, unless a hint says no. */
function activeEntries({ node, given }: Slot): Entry[][] {
  if (!isSequence(node)) return [given.slice(-1)];
  const counted = given.slice(Math.max(0, given.findLastIndex(isEmptying)));
  if (node.hints.merge === "append") {
    const byRank = new Map<number, Entry[]>();
    for (const entry of counted) append(byRank, entry.rank, entry);
    return [...byRank.values()];
  }
  const start =
    node.hints.merge === "index" ? counted.findLast((entry) => !isIndexed(entry)) : counted.at(-1);
  return [counted.filter(({ rank }) => !start || rank >= start.rank)];
}

/** `--servers.0.host` looks like a change to one item, but starts a new list. */
function replacement({ node, given }: Slot): Diagnostic[] {
  const entry = given.at(-1);
  if (!entry?.path.length || node.hints.merge) return [];
  const isAllIndexed = given.every(({ rank, path }) => rank < entry.rank || path.length > 0);
  const lower = given.findLast((each) => each.rank < entry.rank && !isFromDefault(each));
  if (!isAllIndexed || !lower) return [];
  const message = `starts a new list, which replaces the one from ${showOrigin(originOf(lower))}`;
  return [{ code: "ambiguous", message, entry, isWarning: true }];
}

function* indexesBelow(size: number): Iterable<number> {
  for (let index = 0; index < size; index++) yield index;
}

/** Sorts the entries of a list, a set or a tuple by index. */
export function mergeList(slot: Slot): Merged | Misreading {
  const { node, given } = slot;
  const diagnostics = replacement(slot);
  const lists: { items: Items; start: number }[] = [];
  let size = 0;
  for (const entries of activeEntries(slot)) {
    const items = new Items();
    for (const entry of entries) {
      const failure = addEntry(node, items, entry);
      if (failure) return { entry, failure };
    }
    const { index, after } = items.gap();
    const rule =
      node.hints.merge === "index"
        ? "a list can have no gaps"
        : "a layer gives a whole list, counting up from 0";
    if (after)
      diagnostics.push({ code: "index_gap", message: `index ${index} is missing; ${rule}`, entry: after });
    lists.push({ items, start: size });
    size += index;
  }
  return {
    size,
    keys: () => indexesBelow(size),
    slotAt(index) {
      if (typeof index !== "number" || !(index >= 0 && index < size)) return undefined;
      const list = lists.findLast(({ start }) => start <= index);
      const item = (isSequence(node) && itemAt(node, index)) || untyped(node);
      return list && slotBelow(slot, item, list.items.at(index - list.start));
    },
    build: (inputs) => (node.kind === "list" && node.isSet ? new Set(inputs) : inputs),
    whole: given.at(-1),
    diagnostics,
  };
}
