import { isTable } from "../model/data.js";

/** A deep copy of data that holds no cycle. Instances of the program's own classes stay as they are. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (isTable(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]));
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set([...value].map(copyOf));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copyOf(item)]));
  // A Buffer's own `slice` would share its memory.
  return value instanceof Uint8Array ? Uint8Array.prototype.slice.call(value) : value;
}
