import type { Draft } from "./draft.js";

/** Keys exactly as a file's data has them, outermost first. An index is its digits. */
export type Keys = readonly string[];

/** Changes one format's text in place. The text has been parsed without an error. */
export interface Editor {
  /** Replaces the value, or adds it with the tables that lead to it. The index after a list's last appends. */
  set(draft: Draft, keys: Keys, value: unknown): void;
  /** Removes a key that is there, with all that lies below it. */
  remove(draft: Draft, keys: Keys): void;
  /** Respells the last key and nothing else. */
  rename(draft: Draft, keys: Keys, name: string): void;
}

/** How many keys two paths have in common, from their starts. */
export function sharedLength(a: Keys, b: Keys): number {
  const differing = a.findIndex((key, index) => key !== b[index]);
  return differing < 0 ? a.length : differing;
}

export const startsWith = (keys: Keys, start: Keys): boolean => sharedLength(start, keys) === start.length;

export const isSame = (a: Keys, b: Keys): boolean => a.length === b.length && startsWith(a, b);

/** The value inside new tables with these keys. */
export const nested = (keys: Keys, value: unknown): unknown =>
  keys.reduceRight((inner, key) => ({ [key]: inner }), value);
