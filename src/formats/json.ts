import type { Document, Format } from "../model/format.js";
import { MAX_DEPTH } from "../model/limits.js";
import { stringifyJson } from "../text/json.js";
import { jsonLocator } from "./json-offsets.js";
import { JsonReader } from "./json-reader.js";
import { positionsIn } from "./positions.js";

/** How many keys the data has. NaN if it is nested too deep, or has a number that may have been rounded. */
function keysIn(value: unknown, depth: number): number {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER ? Number.NaN : 0;
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= MAX_DEPTH) return Number.NaN;
  let count = 0;
  if (Array.isArray(value))
    for (let index = 0; index < value.length; index++) count += keysIn(value[index], depth + 1);
  else for (const key in value) count += 1 + keysIn(Reflect.get(value, key), depth + 1);
  return count;
}

/** What the far quicker `JSON.parse` gives, where our own reader is sure to give the same. */
function parseNatively(text: string): { data: unknown } | undefined {
  try {
    const data: unknown = JSON.parse(text);
    // The text has more of these than the data has keys if a key is repeated, or if a string looks like one.
    const keyEnds = text.match(/"\s*:/g)?.length ?? 0;
    return keysIn(data, 0) === keyEnds ? { data } : undefined;
  } catch {
    return undefined;
  }
}

function parseWithReader(text: string): Document {
  const reader = new JsonReader(text);
  const data = reader.document();
  const positionAt = positionsIn(text);
  const message = "this key is set twice; the last one is used";
  return { data, warnings: reader.repeats.map((at) => ({ ...positionAt(at), message })) };
}

export const json: Format = {
  extensions: [".json", ".jsonc"],
  parse: (text) => ({ ...(parseNatively(text) ?? parseWithReader(text)), locate: jsonLocator(text) }),
  stringify: (data) => `${stringifyJson(data, "  ")}\n`,
  limitsDepth: true,
};
