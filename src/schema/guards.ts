import { type Command, chainOf } from "../model/command.js";
import { cached, isTable } from "../model/data.js";
import { messageOf } from "../model/problem.js";
import { isPromise } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import { dialectOf, isSchema } from "./dialect.js";
import type { Attempt } from "./reader.js";

/** The parts of a definition that hold other schemas, in either version of Zod. */
const PARTS: ReadonlySet<string> = new Set(
  "shape catchall innerType schema type element items rest valueType options optionsMap left right in out".split(
    " ",
  ),
);

/** A getter can make a new schema each time it is read, for ever. */
const MAX_GUARDED_DEPTH = 24;

export const isAsyncError = (error: unknown): boolean =>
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

const untransformed = new WeakMap<object, unknown>();

/** What Zod made of a table or a list before a transform got it. Its defaults are found there. */
export const outputBeforeTransform = (input: unknown): unknown =>
  typeof input === "object" && input !== null ? untransformed.get(input) : undefined;

function remember(input: unknown, output: unknown): void {
  // Of several transforms in a row, the innermost is done first.
  if (typeof input === "object" && input !== null && !untransformed.has(input))
    untransformed.set(input, output);
}

function transformsContainer(schema: Schema): boolean {
  let def = dialectOf(schema).read(schema);
  if (def.kind !== "wrapper" || !def.pipe) return false;
  while (def.kind === "wrapper") def = dialectOf(def.inner).read(def.inner);
  return ["object", "record", "list", "tuple", "union", "intersection"].includes(def.kind);
}

/** A part of a definition with each schema in it replaced. It stays the same object if none of them changes. */
function mapSchemas(part: object, replace: (schema: Schema) => Schema): unknown {
  if (isSchema(part) && !isTable(part)) return replace(part);
  let isChanged = false;
  const replaced = (each: unknown): unknown => {
    const result = isSchema(each) ? replace(each) : each;
    isChanged ||= result !== each;
    return result;
  };
  let copy: unknown = part;
  if (Array.isArray(part)) copy = part.map(replaced);
  else if (part instanceof Map) copy = new Map([...part].map(([key, each]) => [key, replaced(each)]));
  else if (isTable(part))
    copy = Object.fromEntries(Reflect.ownKeys(part).map((key) => [key, replaced(Reflect.get(part, key))]));
  return isChanged ? copy : part;
}

/**
 * A throw inside a transform would end Zod's run, with no path and without the other issues.
 * So the schemas on the way to their author's code are copied, and that code gets a guard.
 * A schema with no such code is used as it is, and so is one of `idle`, which will not run.
 */
function withGuards(root: Schema, idle: readonly Schema[]): Schema {
  const done = new Map(idle.map((schema) => [schema, schema]));

  function guardedParts(schema: Schema, depth: number): Record<string, unknown> {
    const definition = dialectOf(schema).definition(schema);
    const changes: Record<string, unknown> = {};
    for (const name in definition) {
      if (!PARTS.has(name)) continue;
      const written = definition[name];
      const part: unknown = name === "shape" && typeof written === "function" ? written() : written;
      if (typeof part !== "object" || part === null) continue;
      const guarded = mapSchemas(part, (each) => guard(each, depth + 1));
      if (guarded !== part) changes[name] = guarded;
    }
    const inputName = "in" in definition ? "in" : "schema";
    const input = changes[inputName] ?? definition[inputName];
    if (isSchema(input) && transformsContainer(schema))
      changes[inputName] = dialectOf(input).observed(input, remember);
    return changes;
  }

  function guard(schema: Schema, depth: number): Schema {
    const known = done.get(schema);
    if (known || depth > MAX_GUARDED_DEPTH) return known ?? schema;
    done.set(schema, schema);
    const dialect = dialectOf(schema);
    const changes = guardedParts(schema, depth);
    const rebuilt = Object.keys(changes).length > 0 ? dialect.rebuild(schema, changes) : schema;
    const result = depth > 0 && dialect.runsCode(schema) ? dialect.guarded(rebuilt, attempt) : rebuilt;
    done.set(schema, result);
    return result;
  }

  return guard(root, 0);
}

/** The schemas of the subcommands that were not chosen on the way to `command`. */
function unchosenSchemas(command: Command): Schema[] {
  const chosen = chainOf(command).map(({ node }) => node.schema);
  return chainOf(command)
    .flatMap(({ subcommands }) => subcommands?.list.map(({ node }) => node.schema) ?? [])
    .filter((schema) => !chosen.includes(schema));
}

export const guardedSchema = cached((schema: Schema) => withGuards(schema, []));

/** The program's whole schema, for a run of `command`. */
export const guardedForCommand = cached((command: Command) =>
  withGuards((chainOf(command)[0] ?? command).node.schema, unchosenSchemas(command)),
);
