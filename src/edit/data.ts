import type { Keys } from "../formats/editing/editor.js";
import { childOf, isTable, itemsOf, pairsOf } from "../model/data.js";

/** A copy with `value` at `keys`, in new tables where there are none. */
export function withSet(data: unknown, [key, ...rest]: Keys, value: unknown): unknown {
  if (key === undefined) return value;
  const items = itemsOf(data);
  if (items) {
    const copy = [...items];
    copy[Number(key)] = withSet(items[Number(key)], rest, value);
    return copy;
  }
  const table = Object.fromEntries(pairsOf(data) ?? []);
  return { ...table, [key]: withSet(childOf(table, key), rest, value) };
}

/** A copy without what is at `keys`. The later items of a list move up. */
export function withRemoved(data: unknown, [key, ...rest]: Keys): unknown {
  const items = itemsOf(data);
  const pairs: [unknown, unknown][] | undefined = items ? Object.entries(items) : pairsOf(data);
  if (!pairs) return data;
  const kept = pairs
    .filter(([name]) => String(name) !== key || rest.length > 0)
    .map(([name, item]) => [name, String(name) === key ? withRemoved(item, rest) : item]);
  return items ? kept.map(([, item]) => item) : Object.fromEntries(kept);
}

export const isEmptyTable = (value: unknown): boolean => isTable(value) && Object.keys(value).length === 0;

/** Drops the empty tables on the way to `keys`: one that only dotted keys made goes with the last of them. */
export function pruned(data: unknown, [key, ...rest]: Keys): unknown {
  if (key === undefined || childOf(data, key) === undefined) return data ?? {};
  const child = pruned(childOf(data, key), rest);
  return isEmptyTable(child) && isTable(data) ? withRemoved(data, [key]) : withSet(data, [key], child);
}

/** A copy with each string changed. Keys stay. */
export function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === "string") return change(value);
  const pairs = pairsOf(value)?.map(([key, item]) => [key, mapStrings(item, change)]);
  return pairs
    ? Object.fromEntries(pairs)
    : (itemsOf(value)?.map((item) => mapStrings(item, change)) ?? value);
}
