import { kindOf } from "../kinds/index.js";
import { opensWith } from "../kinds/json-text.js";
import { Misread } from "../kinds/kind.js";
import { append, isTable, itemsOf } from "../model/data.js";
import { childEntry, type Entry, originOf, withPath, withValue } from "../model/entry.js";
import { isKeyed, itemAt, type ListForm, type Node, type TupleForm, untyped } from "../model/node.js";
import type { Note, Trace } from "../model/trace.js";
import { showOrigin } from "../text/show.js";
import { misread, opened } from "./scalars.js";
import { branch, mergeChild, type Site } from "./site.js";

type Sequence = Node<ListForm | TupleForm>;

/** The entries of one layer's items, by index. */
type Slots = Map<number, Entry[]>;

export const isIndex = (key: string | undefined): boolean =>
  key !== undefined && /^(?:0|[1-9]\d*)$/.test(key);

/** A word is one item, unless the items are objects and it is a whole JSON array of them. */
function isOneItem(node: Sequence, { syntax, value }: Entry): boolean {
  if (syntax !== "word") return false;
  return !(
    node.kind === "list" &&
    isKeyed(node.item()) &&
    typeof value === "string" &&
    opensWith(value, "[")
  );
}

function fillSlots(node: Sequence, slots: Slots, entry: Entry): Misread | undefined {
  const index = entry.path[0];
  if (index !== undefined) {
    if (!isIndex(index)) return new Misread("an index, counted from 0");
    append(slots, Number(index), withPath(entry, entry.path.slice(1)));
  } else if (isOneItem(node, entry)) {
    append(slots, slots.size, withValue(entry, entry.value, "item"));
  } else {
    const whole = opened(node, entry);
    if (whole instanceof Misread) return whole;
    // INI has no lists of tables but `[servers.0]`.
    const isNumbered =
      isTable(whole.value) && Object.keys(whole.value).length > 0 && Object.keys(whole.value).every(isIndex);
    const items = isNumbered ? whole.value : itemsOf(whole.value);
    if (!items) return new Misread(kindOf(node).expected());
    if (entry.syntax !== "word") slots.clear();
    const offset = slots.size;
    const syntax = whole.syntax === "variable" ? "item" : whole.syntax;
    for (const [key, item] of Object.entries(items))
      append(slots, offset + Number(key), childEntry(whole, key, item, syntax));
  }
  return undefined;
}

const isEmptying = ({ provider, path, value }: Entry): boolean =>
  provider.origin.layer === "argv" && path.length === 0 && Array.isArray(value) && value.length === 0;

/** The entries that count, one list for each layer. A list replaces those below it unless it appends. */
function activeLayers({ node, given }: Site): Entry[][] {
  const layers = new Map<number, Entry[]>();
  const top = given.at(-1)?.rank;
  for (const entry of given.slice(Math.max(0, given.findLastIndex(isEmptying)))) {
    if (node.hints.merge || entry.rank === top) append(layers, entry.rank, entry);
  }
  return [...layers.values()];
}

/** Blames the first item after a missing index. */
function gapNote(slots: Slots, missing: number): Note[] {
  const next = [...slots.keys()].reduce(
    (least, index) => (index > missing ? Math.min(least, index) : least),
    Infinity,
  );
  const message = `index ${missing} is missing; a layer gives a whole list, counting up from 0`;
  return (slots.get(next) ?? []).slice(0, 1).map((entry) => ({ code: "index_gap", message, entry }));
}

/** `--servers.0.host` looks like a change to one item, but starts a new list. */
function replacementNote({ node, given }: Site): Note[] {
  const entry = given.at(-1);
  if (!entry?.path.length || node.hints.merge) return [];
  const isIndexed = given.every(({ rank, path }) => rank < entry.rank || path.length > 0);
  const lower = given.findLast(
    ({ rank, provider }) => rank < entry.rank && provider.origin.layer !== "default",
  );
  if (!isIndexed || !lower) return [];
  const message = `starts a new list, which replaces the one from ${showOrigin(originOf(lower))}`;
  return [{ code: "ambiguous", message, entry, isWarning: true }];
}

export function mergeList(site: Site<Sequence>): Trace {
  const { node, given } = site;
  const children = new Map<number, Trace>();
  const notes = replacementNote(site);
  for (const layer of activeLayers(site)) {
    const slots: Slots = new Map();
    for (const entry of layer) {
      const failure = fillSlots(node, slots, entry);
      if (failure) return misread(site, entry, failure);
    }
    for (let index = 0; index < slots.size; index++) {
      const entries = slots.get(index);
      if (!entries) {
        notes.push(...gapNote(slots, index));
        break;
      }
      children.set(children.size, mergeChild(site, itemAt(node, children.size) ?? untyped(node), entries));
    }
  }
  const items = [...children.values()].map((child) => child.input);
  const input = node.kind === "list" && node.isSet ? new Set(items) : items;
  return branch(site, input, given.at(-1), children, notes);
}
