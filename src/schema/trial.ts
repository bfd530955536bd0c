import type { Node } from "../model/node.js";
import { isPromise } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import { dialectOf } from "./dialect.js";

/** Asks a small part of the schema about one value, ahead of the parse. One that throws has refused it. */
function passes(schema: Schema, value: unknown): boolean {
  try {
    const result = dialectOf(schema).parse(schema, value, { isAsync: false, compiles: false });
    return !isPromise(result) && result.success;
  } catch {
    return false;
  }
}

/** Whether a record's key schema takes a key. Zod also tries it as a number. */
export const takesKey = (schema: Schema, key: string): boolean =>
  passes(schema, key) || (/^-?\d+(?:\.\d+)?$/.test(key) && passes(schema, Number(key)));

/** Whether a scalar may pass its node's checks. An author's own code is not run, since a parse runs that once. */
export const mayPassChecks = ({ core }: Node, value: unknown): boolean =>
  dialectOf(core).runsCode(core) || passes(core, value);

/** Whether a `secret` hint may have been given to this node and dropped by Zod. */
export const mayHaveLostHints = ({ core, hints }: Node): boolean =>
  hints.secret === undefined && dialectOf(core).losesMetadata(core);

/** What `z.coerce` makes of a string. Undefined if it refuses it, or if only its author's code could tell. */
export function coerced({ core, coerces }: Node, text: string): unknown {
  if (!coerces || dialectOf(core).runsCode(core)) return undefined;
  const result = dialectOf(core).parse(core, text, { isAsync: false, compiles: false });
  return !isPromise(result) && result.success ? result.data : undefined;
}
