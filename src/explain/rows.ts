import { kindOf } from "../kinds/index.js";
import { fallbackInput } from "../kinds/reverse.js";
import { itemsOf, pairsOf } from "../model/data.js";
import { type Entry, SCHEMA_RANK } from "../model/entry.js";
import { isEqual } from "../model/equal.js";
import { isSequence } from "../model/node.js";
import type { Origin, Path, Problem } from "../model/problem.js";
import type { Explanation } from "../model/result.js";
import { defaultEntry } from "../resolve/defaults.js";
import { resolve } from "../resolve/index.js";
import { slotWith } from "../resolve/slot.js";
import { maskCredentials } from "../text/credentials.js";
import { MASK } from "../text/show.js";
import { inForce } from "./in-force.js";
import { Place } from "./place.js";
import { isQuotable } from "./quote.js";
import { mayHoldOtherSettings } from "./secrets.js";

/** One value that is set. */
export interface Row {
  readonly place: Place;
  readonly origin: Origin;
  /** It stands for a list, whose items have rows of their own. */
  readonly isHeading: boolean;
}

/** A list of single values is shown as one value. */
export function isFlatList({ resolved: { node, input, children } }: Place): boolean {
  if (!children || !(isSequence(node) || Array.isArray(input))) return false;
  for (const [, child] of children) if (child.children) return false;
  return true;
}

function rowsUnder(place: Place): Row[] {
  const { input, children } = place.resolved;
  if (input === undefined) return [];
  const hasOwnRows = children !== undefined && !isFlatList(place) && !place.hidesKeys;
  const below = hasOwnRows ? [...place.children()].flatMap(rowsUnder) : [];
  const { origin } = place;
  if ((below.length > 0 && !itemsOf(input)) || (!origin && children)) return below;
  return [{ place, origin: origin ?? { layer: "default" }, isHeading: below.length > 0 }, ...below];
}

/** The values in force. One that has a problem is left out, since it may be anything. */
export function rowsOf(root: Place, problems: readonly Problem[] = []): Row[] {
  const starts = (path: Readonly<Path>): string[] =>
    path.map((_, index) => JSON.stringify(path.slice(0, index + 1).map(String)));
  const faulty = new Set(problems.flatMap(({ path }) => starts(path)));
  const isSound = ({ place }: Row): boolean => !faulty.has(starts(place.path).at(-1) ?? "");
  return rowsUnder(inForce(root, "guess")).filter(isSound);
}

/** The schema's default as an entry, where it was not needed and would have made a difference. */
function unusedDefault({ resolved: { declared, given, input }, isSecret }: Place): Entry[] {
  if (!declared.fallback || given[0]?.rank === SCHEMA_RANK) return [];
  const value = fallbackInput(declared, declared.fallback, "guess");
  return value === undefined || (!isSecret && isEqual(value, input)) ? [] : [defaultEntry(value)];
}

/** The entries that lost, highest first. Tables merge, so theirs lose nothing as a whole. */
export function overridden(place: Place): Entry[] {
  const { input, given, winner, children } = place.resolved;
  if (!winner || winner.rank === SCHEMA_RANK || (children && !itemsOf(input))) return [];
  const hasLost = (entry: Entry): boolean => (children ? entry.rank < winner.rank : entry !== given.at(-1));
  return [...unusedDefault(place), ...given].filter(hasLost).reverse();
}

/** A string as it may be shown. */
export function shownText(place: Place, text: string): string {
  return maskCredentials(mayHoldOtherSettings(place) ? text.replace(/\n.*/s, "\n…") : text);
}

function maskedData(data: unknown): unknown {
  if (typeof data === "string") return maskCredentials(data);
  if (typeof data === "function" || typeof data === "symbol") return `[${typeof data}]`;
  const pairs = pairsOf(data)?.map(([key, item]) => [key, maskedData(item)]);
  if (pairs) return Object.fromEntries(pairs);
  // An instance of a class may hold anything.
  return itemsOf(data)?.map(maskedData) ?? (typeof data === "object" && data !== null ? "[object]" : data);
}

/** A place's value as plain data, with secrets masked. */
function dataOf(place: Place): unknown {
  const { node, input, children, misread } = place.resolved;
  if (place.hidesKeys || (place.isSecret && !children)) return MASK;
  if (misread)
    return isQuotable(place, misread.entry, input) && typeof input !== "object" ? maskedData(input) : MASK;
  if (!children) {
    const data = kindOf(node).toData(input, "json");
    return typeof data === "string" ? shownText(place, data) : maskedData(data);
  }
  const parts = [...place.children()].filter(
    ({ resolved }) => resolved.input !== undefined && !resolved.isUnknown,
  );
  return itemsOf(input)
    ? parts.map(dataOf)
    : Object.fromEntries(parts.map((part) => [part.key, dataOf(part)]));
}

/** The place as it would be if these entries had won. */
export function placeWith({ resolved, whole, parent, key }: Place, entries: readonly Entry[]): Place {
  return new Place(
    resolve(slotWith(resolved, resolved.declared, entries, { ...resolved.scope, mergesDefaults: false })),
    whole,
    parent,
    key,
  );
}

function overridesOf(place: Place): Explanation["overrides"] {
  const lost = overridden(place);
  // Several entries of one layer make up one list.
  const isList = place.resolved.children !== undefined;
  const groups = isList
    ? [...new Set(lost.map(({ rank }) => rank))].map((rank) =>
        lost.filter((each) => each.rank === rank).reverse(),
      )
    : lost.map((each) => [each]);
  return groups.map((entries) => {
    const rival = placeWith(place, entries);
    return {
      value: place.isSecret ? MASK : (dataOf(rival) ?? null),
      origin: rival.origin ?? { layer: "default" },
    };
  });
}

/** Each value that is set, where it came from, and what it overrode. */
export function explanationsOf(rows: readonly Row[]): Explanation[] {
  return rows
    .filter(({ isHeading }) => !isHeading)
    .map(({ place, origin }) => ({
      path: place.path,
      value: dataOf(place),
      origin: { ...origin },
      overrides: place.resolved.node.hints.merge === "append" ? [] : overridesOf(place),
    }));
}
