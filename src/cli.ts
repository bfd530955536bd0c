import type { App } from "./app/app.js";
import { createApp, loadSteps } from "./app/create.js";
import { okOrExit, valueOrThrow } from "./app/results.js";
import type { LoadResult, OkResult, Result } from "./model/result.js";
import { runAsync, runSync } from "./model/run.js";
import type { Schema, Value } from "./model/schema.js";
import type { LoadSettings, Settings } from "./model/settings.js";
import { nodeHost } from "./node.js";

/** Builds a reusable app from a schema. A mistake of the program's author throws `DefinitionError`. */
export function cli<
  S extends Schema,
  Freeze extends boolean = false,
  const Key extends string | false = "command",
>(schema: S, settings?: Settings<NoInfer<S>, Freeze, Key>): App<S, Value<S, Freeze>, Key, Freeze>;
export function cli(schema: Schema, settings: object = {}): object {
  return createApp(nodeHost, { schema, settings });
}

/** Returns an ok result, its warnings written to stderr. Otherwise prints help and exits 0, or the problems and exits 2. */
export function orExit<T>(result: Result<T>): OkResult<T> {
  return okOrExit(nodeHost, result);
}

/** Reads files and variables, but no arguments. Never prints, and never throws for a user's input. */
export function safeLoad<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): LoadResult<Value<S, Freeze>> {
  return runSync(loadSteps(nodeHost, schema, settings, false));
}

/** `safeLoad`, for async schemas, sources and prompts. */
export function safeLoadAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): Promise<LoadResult<Value<S, Freeze>>> {
  return runAsync(loadSteps(nodeHost, schema, settings, true));
}

/** The value that files and variables give, its warnings written to stderr. Otherwise throws `ConfigError`. */
export function load<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): Value<S, Freeze> {
  return valueOrThrow(nodeHost, safeLoad(schema, settings));
}

/** `load`, for async schemas, sources and prompts. */
export async function loadAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): Promise<Value<S, Freeze>> {
  return valueOrThrow(nodeHost, await safeLoadAsync(schema, settings));
}
