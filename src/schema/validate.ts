import { cached, contentsOf, isTable, pairsOf } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import { messageOf } from "../model/problem.js";
import { isPromise, type Steps, wait } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import { dialectOf, isSchema } from "./dialect.js";
import { type Attempt, type Issue, THROWN } from "./reader.js";

export type Verdict =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The parts of a definition that hold other schemas, in either version of Zod. */
const PARTS =
  "shape catchall innerType schema type element items rest valueType options optionsMap left right in out".split(
    " ",
  );
/** A getter can make a new schema each time it is read, for ever. */
const MAX_GUARDED_DEPTH = 24;
const LARGE_INPUT = 20_000;

const isAsyncError = (error: unknown): boolean =>
  /^(?:Encountered Promise during synchronous|Async\w* \w+ encountered during synchronous|Synchronous parse encountered)/.test(
    messageOf(error),
  );

const attempt: Attempt = (run, recover) => {
  const rescue = (error: unknown): ReturnType<typeof recover> => {
    if (isAsyncError(error)) throw error;
    return recover(messageOf(error) || "a check threw an error");
  };
  try {
    const result = run();
    return isPromise(result) ? (result.then(undefined, rescue) as typeof result) : result;
  } catch (error) {
    return rescue(error);
  }
};

/**
 * A throw inside a transform would end Zod's run, with no path and without the other issues.
 * So the schemas on the way to their author's code are copied, and that code gets a guard.
 * A schema with no such code is used as it is.
 */
const withGuards = cached((root: Schema): Schema => {
  const done = new Map<Schema, Schema>();

  function guardAll(part: unknown, depth: number): unknown {
    if (isSchema(part) && !isTable(part)) return guard(part, depth);
    const entries = Array.isArray(part) ? Object.entries(part) : (pairsOf(part) ?? []);
    const guarded = entries.map(([key, each]) => [key, isSchema(each) ? guard(each, depth) : each] as const);
    if (guarded.every(([, each], index) => each === entries[index]?.[1])) return part;
    if (part instanceof Map) return new Map(guarded);
    return Array.isArray(part) ? guarded.map(([, each]) => each) : Object.fromEntries(guarded);
  }

  function guard(schema: Schema, depth: number): Schema {
    const known = done.get(schema);
    if (known || depth > MAX_GUARDED_DEPTH) return known ?? schema;
    done.set(schema, schema);
    const dialect = dialectOf(schema);
    const definition = dialect.definition(schema);
    const changes: Record<string, unknown> = {};
    for (const name of PARTS) {
      const written = definition[name];
      const part = name === "shape" && typeof written === "function" ? written() : written;
      const guarded = typeof part === "object" ? guardAll(part, depth + 1) : part;
      if (guarded !== part) changes[name] = guarded;
    }
    const rebuilt = Object.keys(changes).length > 0 ? dialect.rebuild(schema, changes) : schema;
    const result = depth > 0 && dialect.runsCode(schema) ? dialect.guarded(rebuilt, attempt) : rebuilt;
    done.set(schema, result);
    return result;
  }

  return guard(root, 0);
});

const hasRun = new WeakSet<Schema>();

/** How many values `input` holds, counted no further than `limit`. */
function sizeOf(input: unknown, limit: number): number {
  let size = 1;
  for (const part of contentsOf(input) ?? []) {
    if (size >= limit) break;
    size += sizeOf(part, limit - size);
  }
  return size;
}

/**
 * Most schemas run once, and Zod 4 takes longer to compile one than to run it. A large input needs
 * the compiled code even so: the other overflows the stack on a hundred thousand issues.
 */
function isWorthCompiling(schema: Schema, input: unknown): boolean {
  if (hasRun.has(schema)) return true;
  hasRun.add(schema);
  return sizeOf(input, LARGE_INPUT) >= LARGE_INPUT;
}

/** Runs the schema, once. */
export function* validate(schema: Schema, input: unknown, isAsync: boolean): Steps<Verdict> {
  const dialect = dialectOf(schema);
  try {
    const result = yield* wait(
      dialect.parse(withGuards(schema), input, { isAsync, compiles: isWorthCompiling(schema, input) }),
    );
    return result.success
      ? { value: result.data }
      : { issues: result.error.issues.map((raw) => dialect.issue(raw)) };
  } catch (error) {
    if (!isAsyncError(error)) return { issues: [{ code: THROWN, path: [], message: messageOf(error) }] };
    throw new DefinitionError("the schema is async: use parseAsync, safeParseAsync, loadAsync or run");
  }
}
