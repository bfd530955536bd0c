import type { Command } from "../model/command.js";
import { contentsOf } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import { messageOf } from "../model/problem.js";
import { type Steps, wait } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import { dialectOf } from "./dialect.js";
import { guardedForCommand, guardedSchema, isAsyncError } from "./guards.js";
import { type Issue, THROWN } from "./reader.js";

export type Verdict =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

const LARGE_INPUT = 20_000;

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

/** Runs the schema, once. `command` is the chosen one, if the schema is a program's. */
export function* validate(
  schema: Schema,
  input: unknown,
  isAsync: boolean,
  command?: Command,
): Steps<Verdict> {
  const dialect = dialectOf(schema);
  try {
    const guarded = command ? guardedForCommand(command) : guardedSchema(schema);
    const result = yield* wait(
      dialect.parse(guarded, input, { isAsync, compiles: isWorthCompiling(schema, input) }),
    );
    return result.success
      ? { value: result.data }
      : { issues: result.error.issues.map((raw) => dialect.issue(raw)) };
  } catch (error) {
    if (!isAsyncError(error)) return { issues: [{ code: THROWN, path: [], message: messageOf(error) }] };
    throw new DefinitionError("the schema is async: use parseAsync, safeParseAsync, loadAsync or run");
  }
}
