import { atCallSite, atCallSiteAsync } from "./app/call-site.js";
import type { LoadResult } from "./model/result.js";
import { runSync } from "./model/run.js";
import type { Schema, Value } from "./model/schema.js";
import type { LoadSettings } from "./model/settings.js";
import { type AsyncWatcher, startAsyncWatcher } from "./watch/async.js";
import { POLL_MS, startLoader } from "./watch/loader.js";

export type { AsyncWatcher } from "./watch/async.js";

/** Settings that follow their files. */
export interface Watcher<T> {
  /** The last good value. */
  readonly current: T;
  /** Loads again now, an empty file too. `onResult` gets the result as well. */
  reload(): LoadResult<T>;
  /** Stops watching, and so lets the process end. */
  close(): void;
}

/**
 * Loads as `load` does, then again whenever one of the files changes. `onResult` gets each
 * later result; after a bad one, `current` stays as it was.
 */
export function watch<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze>,
  onResult: (result: LoadResult<Value<S, Freeze>>) => void,
): Watcher<Value<S, Freeze>> {
  const loader = atCallSite(watch, () => runSync(startLoader(schema, settings, onResult, false)));
  const timer = setInterval(() => {
    if (loader.files.poll()) runSync(loader.reload("files"));
  }, POLL_MS);

  return {
    get current() {
      return loader.current;
    },
    reload: () => runSync(loader.reload("request")),
    close() {
      loader.isClosed = true;
      clearInterval(timer);
    },
  };
}

/** `watch`, for async schemas and sources. It also reads a source again after its `refresh`. */
export function watchAsync<S extends Schema, Freeze extends boolean = false>(
  schema: S,
  settings: LoadSettings<NoInfer<S>, Freeze>,
  onResult: (result: LoadResult<Value<S, Freeze>>) => void,
): Promise<AsyncWatcher<Value<S, Freeze>>> {
  return atCallSiteAsync(watchAsync, () => startAsyncWatcher(schema, settings, onResult));
}
