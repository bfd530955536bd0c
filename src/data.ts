import { runStages, taskOfEntry } from "./app/stages.js";
import { configError } from "./app/values.js";
import { kindOf } from "./kinds/index.js";
import { toInput } from "./kinds/reverse.js";
import { cached, childOf, isTable } from "./model/data.js";
import { entry } from "./model/entry.js";
import { differences } from "./model/equal.js";
import { MAX_DEPTH } from "./model/limits.js";
import { type Diagnostics, type Problem, problem } from "./model/problem.js";
import { runSync } from "./model/run.js";
import type { OutputOf, Schema } from "./model/schema.js";
import { introspect } from "./schema/introspect.js";

const nodeOf = cached((schema: Schema) => introspect(schema));

function read(schema: Schema, data: unknown): { value: unknown } | { problems: Problem[] } {
  const found: Diagnostics = { problems: [], warnings: [] };
  const given = entry([], data, "data", { origin: { layer: "source", name: "data" } });
  const { value } = runSync(runStages(found, taskOfEntry(nodeOf(schema), given), "sync")).whole;
  return found.problems.length > 0 ? { problems: found.problems } : { value };
}

/** Writes a value as plain data, and reads it back to be sure. */
function write(schema: Schema, value: unknown, target: "json" | "bson"): unknown {
  const node = nodeOf(schema);
  const data = kindOf(node).toData(toInput(node, value, target === "bson" ? "binary" : "guess"), target);
  const back = read(schema, data);
  const wrong = "problems" in back ? back.problems.map(({ path }) => path) : differences(back.value, value);
  if ("value" in back && wrong.length === 0) return data;
  const message = `cannot be written as ${target.toUpperCase()} data so that it reads back the same`;
  throw configError(wrong.map((path) => problem("unwritable", message, undefined, path)));
}

/** Plain data for `JSON.stringify`: dates, bigints and bytes become text, sets lists, and maps objects. Secrets are revealed. */
export function toJson<S extends Schema>(schema: S, value: OutputOf<S>): unknown {
  return write(schema, value, "json");
}

/** Plain data for a BSON serialiser. It is like `toJson`, but dates, bytes and 64-bit integers stay what they are. */
export function toBson<S extends Schema>(
  schema: S,
  value: OutputOf<S>,
): OutputOf<S> extends object ? Record<string, unknown> : unknown;
export function toBson(schema: Schema, value: unknown): unknown {
  return write(schema, value, "bson");
}

/** The value that `toJson` was given. Throws `ConfigError` if the data does not fit the schema. */
export function fromJson<S extends Schema>(schema: S, data: unknown): OutputOf<S>;
export function fromJson(schema: Schema, data: unknown): unknown {
  const reading = read(schema, data);
  if ("problems" in reading) throw configError(reading.problems);
  return reading.value;
}

/** The bson package wraps bytes and numbers in classes of its own. */
function unwrapBson(data: unknown, depth: number): unknown {
  if (typeof data !== "object" || data === null || depth > MAX_DEPTH) return data;
  if (Array.isArray(data)) return data.map((item) => unwrapBson(item, depth + 1));
  if (isTable(data))
    return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, unwrapBson(item, depth + 1)]));
  const type: unknown = Reflect.get(data, "_bsontype");
  const buffer = childOf(data, "buffer");
  if (type === "Binary" && buffer instanceof Uint8Array)
    return new Uint8Array(buffer.subarray(0, Number(childOf(data, "position"))));
  if (type === "Long") return BigInt(String(data));
  return type === "Int32" || type === "Double" ? Number(data) : data;
}

/** The value that `toBson` was given, from what a BSON deserialiser returns. */
export function fromBson<S extends Schema>(schema: S, data: unknown): OutputOf<S> {
  return fromJson(schema, unwrapBson(data, 0));
}
