import "./schema/meta.js";
import { atCallSite, atCallSiteAsync } from "./app/call-site.js";
import { loadVariables } from "./app/load-variables.js";
import { valueOrThrow } from "./app/values.js";
import { portableHost } from "./hosts/portable.js";
import type { LoadResult } from "./model/result.js";
import { runAsync, runSync } from "./model/run.js";
import type { Schema, Value } from "./model/schema.js";
import type { EnvSettings } from "./model/settings.js";

export { ConfigError, DefinitionError } from "./model/errors.js";
export type { Origin, Problem } from "./model/problem.js";
export type { LoadResult } from "./model/result.js";
export type { EnvSettings, Source } from "./model/settings.js";

/** Reads variables and sources, in any runtime. Never prints, and never throws for a user's input. */
export function safeLoad<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: EnvSettings<NoInfer<S>, Freeze> = {},
): LoadResult<Value<S, Freeze>> {
  return atCallSite(safeLoad, () => runSync(loadVariables(portableHost, schema, settings, false)));
}

/** `safeLoad`, for async schemas and sources. */
export function safeLoadAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: EnvSettings<NoInfer<S>, Freeze> = {},
): Promise<LoadResult<Value<S, Freeze>>> {
  return atCallSiteAsync(safeLoadAsync, () => runAsync(loadVariables(portableHost, schema, settings, true)));
}

/** The value that `safeLoad` gives, its warnings written to stderr. Otherwise throws `ConfigError`. */
export function load<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: EnvSettings<NoInfer<S>, Freeze> = {},
): Value<S, Freeze> {
  return atCallSite(load, () => valueOrThrow(portableHost, safeLoad(schema, settings)));
}

/** `load`, for async schemas and sources. */
export function loadAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: EnvSettings<NoInfer<S>, Freeze> = {},
): Promise<Value<S, Freeze>> {
  return atCallSiteAsync(loadAsync, async () =>
    valueOrThrow(portableHost, await safeLoadAsync(schema, settings)),
  );
}
