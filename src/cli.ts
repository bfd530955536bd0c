import type { App } from "./app/app.js";
import { atCallSite, atCallSiteAsync } from "./app/call-site.js";
import { createApp, loadSteps } from "./app/create.js";
import { okOrExit } from "./app/results.js";
import { valueOrThrow } from "./app/values.js";
import { systemHost } from "./hosts/index.js";
import type { LoadResult, OkResult, Result } from "./model/result.js";
import { runAsync, runSync } from "./model/run.js";
import type { Schema, Value } from "./model/schema.js";
import type { LoadSettings, Settings } from "./model/settings.js";

/** Builds a reusable app from a schema. A mistake of the program's author throws `DefinitionError`. */
export function cli<
  S extends Schema,
  Freeze extends boolean = false,
  const Key extends string | false = "command",
>(schema: S, settings?: Settings<NoInfer<S>, Freeze, Key>): App<S, Value<S, Freeze>, Key, Freeze>;
export function cli(schema: Schema, settings: object = {}): object {
  return atCallSite(cli, () => createApp(systemHost, { schema, settings }));
}

/** Returns an ok result, its warnings written to stderr. Otherwise prints help and exits 0, or the problems and exits 2. */
export function orExit<T>(result: Result<T>): OkResult<T> {
  return okOrExit(systemHost, result);
}

/** Reads files and variables, but no arguments. Never prints, and never throws for a user's input. */
export function safeLoad<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): LoadResult<Value<S, Freeze>> {
  return atCallSite(safeLoad, () => runSync(loadSteps(systemHost, schema, settings, false)));
}

/** `safeLoad`, for async schemas, sources and prompts. */
export function safeLoadAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): Promise<LoadResult<Value<S, Freeze>>> {
  return atCallSiteAsync(safeLoadAsync, () => runAsync(loadSteps(systemHost, schema, settings, true)));
}

/** The value that `safeLoad` gives, its warnings written to stderr. Otherwise throws `ConfigError`. */
export function load<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): Value<S, Freeze> {
  return atCallSite(load, () => valueOrThrow(systemHost, safeLoad(schema, settings)));
}

/** `load`, for async schemas, sources and prompts. */
export function loadAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze> = {},
): Promise<Value<S, Freeze>> {
  return atCallSiteAsync(loadAsync, async () =>
    valueOrThrow(systemHost, await safeLoadAsync(schema, settings)),
  );
}
