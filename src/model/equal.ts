import { childOf, isTable } from "./data.js";
import type { Path } from "./problem.js";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The part of an object that equality is about. */
function contents(value: object): unknown {
  if (value instanceof Date) return value.getTime();
  if (value instanceof RegExp || value instanceof URL) return String(value);
  if (value instanceof Set || value instanceof Uint8Array) return [...value];
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [keyText(key), item]));
  if ("reveal" in value && typeof value.reveal === "function") return value.reveal();
  return value;
}

const keyText = (key: unknown): string => (isObject(key) ? JSON.stringify(key) : String(key));
const keysOf = (value: object): string[] => (value instanceof Map ? [...value.keys()] : Object.keys(value));

function classOf(value: object): unknown {
  // A Buffer equals the same bytes in a plain array.
  if (value instanceof Uint8Array) return Uint8Array;
  return isTable(value) ? Object : value.constructor;
}

/** The paths at which two values differ. A key that is absent equals one that is undefined. */
export function differences(a: unknown, b: unknown, path: Path = []): Path[] {
  if (Object.is(a, b)) return [];
  if (!isObject(a) || !isObject(b) || classOf(a) !== classOf(b)) return [path];
  const [left, right] = [contents(a), contents(b)];
  if (!isObject(left) || !isObject(right)) return Object.is(left, right) ? [] : [path];
  if (Array.isArray(left) && Array.isArray(right) && left.length !== right.length) return [path];
  const keys = new Set([...keysOf(left), ...keysOf(right)]);
  return [...keys].flatMap((key) => differences(childOf(left, key), childOf(right, key), [...path, key]));
}

export const isEqual = (a: unknown, b: unknown): boolean => differences(a, b).length === 0;
