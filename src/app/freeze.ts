import { isTable } from "../model/data.js";

/** A frozen copy. The value itself may share parts with the schema's defaults, which are not ours to freeze. */
export function frozen(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (!Array.isArray(value) && !isTable(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy: object = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value)) {
    Object.defineProperty(copy, key, { value: frozen(item, copies), enumerable: true });
  }
  return Object.freeze(copy);
}
