import { isTable, type Table } from "../model/data.js";

/** The containers that are being copied. One that holds itself keeps the original there. */
type Ancestors = Set<object>;

function copyTable(table: Table, ancestors: Ancestors): Table {
  // A spread keeps symbol keys, and makes `__proto__` an own key that is safe to assign.
  const copy = { ...table };
  for (const key of Object.keys(copy)) copy[key] = copyValue(copy[key], ancestors);
  return Object.getPrototypeOf(table) === null ? Object.setPrototypeOf(copy, null) : copy;
}

function copyObject(value: object, ancestors: Ancestors): unknown {
  const copy = (item: unknown): unknown => copyValue(item, ancestors);
  if (isTable(value)) return copyTable(value, ancestors);
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Date && value.constructor === Date) return new Date(value);
  if (value instanceof Set && value.constructor === Set) return new Set([...value].map(copy));
  if (value instanceof Map && value.constructor === Map)
    return new Map([...value].map(([key, item]) => [key, copy(item)]));
  // A Buffer's own `slice` would share its memory.
  return value instanceof Uint8Array ? Uint8Array.prototype.slice.call(value) : value;
}

function copyValue(value: unknown, ancestors: Ancestors): unknown {
  if (typeof value !== "object" || value === null || ancestors.has(value)) return value;
  ancestors.add(value);
  const copy = copyObject(value, ancestors);
  ancestors.delete(value);
  return copy;
}

/** A deep copy of data. Instances of the program's own classes stay as they are. */
export const copyOf = (value: unknown): unknown => copyValue(value, new Set());
