import { append } from "../model/data.js";
import type { Entry } from "../model/entry.js";
import { memberAt, type Node, untyped } from "../model/node.js";
import type { Diagnostic, Merged, Misreading, Resolve } from "./resolved.js";
import { type Slot, slotBelow, slotWith } from "./slot.js";
import { type Part, split, topTables } from "./split.js";
import { withKnownKeys } from "./variable-keys.js";

export const prototypeKey = ({ key, entry }: Part): Diagnostic => ({
  code: "unknown_key",
  message: "no object can have this key, so it is left out",
  entry,
  key,
  isWarning: true,
});

/** A key is read like a value, so that `1` and `LOW` find a number and an enum's member. Zod refuses the rest. */
function readKey(slot: Slot, { key, entry }: Part, resolve: Resolve): unknown {
  const { node } = slot;
  if (node.kind !== "record" || node.key().kind === "string" || node.key().kind === "any") return key;
  // A loose record takes any key as it is.
  if (node.itemFor && entry.syntax === "data") return key;
  const scope = { ...slot.scope, layers: undefined };
  return resolve({
    ...slotBelow(slot, node.key(), [{ ...entry, path: [], value: key, syntax: "item" }]),
    scope,
  }).input;
}

/** Sorts the entries of a record, a map or an untyped table by key. */
export function mergeRecord(slot: Slot, resolve: Resolve): Merged | Misreading {
  const { node, given, depth } = slot;
  const table = split(node.kind === "record" ? slot : slotWith(slot, node, topTables(given, false)));
  if ("failure" in table) return table;
  const isMap = node.kind === "record" && node.isMap;
  const nodeAt = (key: string): Node => (node.kind === "record" && memberAt(node, key)) || untyped(node);
  const diagnostics: Diagnostic[] = [];
  const byName = new Map<string, Entry[]>();
  const mapKeys = new Map<string, unknown>();
  for (const part of withKnownKeys(table.parts, diagnostics)) {
    if (part.key === "__proto__" && !isMap) {
      diagnostics.push(prototypeKey(part));
    } else if (part.key !== "$schema" || depth > 0 || nodeAt(part.key).kind === "any") {
      const key = readKey(slot, part, resolve);
      const name = typeof key === "object" ? part.key : String(key);
      if (isMap) mapKeys.set(name, key);
      append(byName, name, part.entry);
    }
  }
  return {
    size: byName.size,
    keys: () => byName.keys(),
    slotAt(key) {
      const entries = byName.get(String(key));
      return entries && slotBelow(slot, nodeAt(String(key)), entries);
    },
    build(inputs) {
      const pairs = [...byName.keys()]
        .map((name, index) => [name, inputs[index]] as const)
        .filter(([, input]) => input !== undefined);
      return isMap
        ? new Map(pairs.map(([name, input]) => [mapKeys.get(name), input]))
        : Object.fromEntries(pairs);
    },
    whole: table.whole,
    diagnostics,
  };
}
