import { MAX_DEPTH } from "./limits.js";

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // The second test also admits plain objects of another realm.
  return prototype === null || (Object.getPrototypeOf(prototype) === null && !Array.isArray(value));
}

/** A table in which no key, `__proto__` included, is special. */
export const emptyTable = (): Table => Object.create(null);

/** An own property, or a map's entry; never something inherited. */
export function childOf(value: unknown, key: string | number): unknown {
  if (value instanceof Map) return value.get(key);
  if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
  return Reflect.get(value, key);
}

export const valueAt = (value: unknown, path: readonly (string | number)[]): unknown =>
  path.reduce(childOf, value);

/** The entries of a table or a map, else undefined. */
export function pairsOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  return isTable(value) ? Object.entries(value) : undefined;
}

/** The items of an array or a set, else undefined. */
export function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (value instanceof Set) return [...value];
  return Array.isArray(value) ? value : undefined;
}

/** The items or the values of a container, else undefined. */
export const contentsOf = (value: unknown): readonly unknown[] | undefined =>
  itemsOf(value) ?? pairsOf(value)?.map(([, item]) => item);

/** Adds `item` to the list under `key`. */
export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Runs `make` on the first call only. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Runs `make` once for each key. */
export function cached<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const made = new WeakMap<K, V>();
  return (key) => {
    const known = made.get(key);
    if (known !== undefined) return known;
    const value = make(key);
    made.set(key, value);
    return value;
  };
}

/** The values of a key that an INI file repeats. The field decides between a list and the last. */
export class Repeated {
  readonly values: unknown[];

  constructor(values: unknown[]) {
    this.values = values;
  }
}

/** A date as a TOML file spells it, so that it is read like a date from any other layer. */
export class DateText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A file's string with its `${NAME}` expanded. It is read as a variable's text is. */
export class ExpandedText {
  readonly text: string;
  /** A secret was expanded into it. */
  readonly isSecret: boolean;

  constructor(text: string, isSecret: boolean) {
    this.text = text;
    this.isSecret = isSecret;
  }
}

/** A copy of `value` with what is at `path` replaced. Undefined takes a key out. */
export function withValueAt(
  value: unknown,
  [key, ...rest]: readonly (string | number)[],
  replacement: unknown,
): unknown {
  if (key === undefined) return replacement;
  const replace = (name: unknown, item: unknown): unknown =>
    String(name) === String(key) ? withValueAt(item, rest, replacement) : item;
  const items = itemsOf(value)?.map((item, index) => replace(index, item));
  if (items) return value instanceof Set ? new Set(items) : items;
  const pairs = pairsOf(value)
    ?.map(([name, item]) => [name, replace(name, item)] as const)
    .filter(([, item]) => item !== undefined);
  if (!pairs) return value;
  return value instanceof Map ? new Map(pairs) : Object.fromEntries(pairs);
}

export const isIndex = (key: string | undefined): boolean =>
  key !== undefined && /^(?:0|[1-9]\d*)$/.test(key);

/** A copy of a file's data that its author's code can be given: ordinary objects, and text as strings. */
export function plainCopy(value: unknown, depth = 0): unknown {
  if (value instanceof DateText || value instanceof ExpandedText) return value.text;
  if (depth > MAX_DEPTH) return value;
  const items = value instanceof Repeated ? value.values : value;
  if (Array.isArray(items)) return items.map((item) => plainCopy(item, depth + 1));
  if (!isTable(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainCopy(item, depth + 1)]));
}
