import { loadSteps } from "../app/create.js";
import { valueOrThrow } from "../app/values.js";
import { systemHost } from "../hosts/index.js";
import type { LoadResult } from "../model/result.js";
import type { Steps } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import type { LoadSettings } from "../model/settings.js";
import { type Cause, WatchedFiles } from "./files.js";

/** Polling sees renames, swapped links and network mounts, all of which `fs.watch` can miss. */
export const POLL_MS = 100;

/** The loads of one watcher, and the last good value that they gave. */
export interface Loader<T> {
  readonly files: WatchedFiles;
  current: T;
  /** Whether the last result was a bad one. */
  isFailing: boolean;
  isClosed: boolean;
  /** Loads again, and reports the result unless an empty file has put it off. */
  reload(cause: Cause): Steps<LoadResult<T>>;
}

/** Loads for the first time. Throws `ConfigError` as `load` does. */
export function* startLoader<T>(
  schema: Schema,
  settings: LoadSettings,
  onResult: (result: LoadResult<T>) => void,
  isAsync: boolean,
): Steps<Loader<T>> {
  // The process may change its folder later.
  const cwd = systemHost.paths.resolve(settings.cwd ?? ".");
  const files = new WatchedFiles();
  const load = (cause: Cause): Steps<LoadResult<T>> =>
    loadSteps(files.startLoad(cause), schema, { ...settings, cwd }, isAsync);

  const loader: Loader<T> = {
    files,
    current: valueOrThrow(systemHost, yield* load("request")),
    isFailing: false,
    isClosed: false,
    *reload(cause) {
      const result = yield* load(cause);
      if (loader.isClosed || files.isPremature(cause)) return result;
      if (result.status === "ok") loader.current = result.value;
      loader.isFailing = result.status !== "ok";
      onResult(result);
      return result;
    },
  };
  return loader;
}
