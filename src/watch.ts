import { statSync } from "node:fs";
import { loadSteps } from "./app/create.js";
import { valueOrThrow } from "./app/results.js";
import type { Host } from "./model/host.js";
import type { LoadResult } from "./model/result.js";
import { runSync } from "./model/run.js";
import type { Schema, Value } from "./model/schema.js";
import type { LoadSettings } from "./model/settings.js";
import { nodeHost } from "./node.js";

/** Settings that follow their files. */
export interface Watcher<T> {
  /** The last good value. */
  readonly current: T;
  /** Stops watching, and so lets the process end. */
  close(): void;
}

/** Polling sees renames, swapped links and network mounts, all of which `fs.watch` can miss. */
const POLL_MS = 100;

/** Changes whenever the path leads to another file, or the file is written. */
function stamp(path: string): string {
  try {
    const stats = statSync(path, { bigint: true });
    if (stats.isDirectory()) return "folder";
    return stats.isFile() ? [stats.dev, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : "pipe";
  } catch {
    return "absent";
  }
}

function listing(folder: string): string {
  try {
    return String(nodeHost.list(folder));
  } catch {
    return "unreadable";
  }
}

/** What a load looked at: how to look again, and what it saw. */
type Sightings = { readonly look: () => string; readonly seen: string }[];

/** The real host, noting each path before it is used, the absent ones too. */
function recordingHost(sightings: Sightings): Host {
  const recorded =
    <T>(use: (path: string) => T, look: (path: string) => string) =>
    (path: string): T => {
      sightings.push({ look: () => look(path), seen: look(path) });
      return use(path);
    };
  return {
    ...nodeHost,
    read: recorded(nodeHost.read, stamp),
    kindOf: recorded(nodeHost.kindOf, stamp),
    list: recorded(nodeHost.list, listing),
  };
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
  const cwd = nodeHost.paths.resolve(settings.cwd ?? ".");
  let sightings: Sightings = [];
  const reload = (): LoadResult<Value<S, Freeze>> => {
    sightings = [];
    return runSync(loadSteps(recordingHost(sightings), schema, { ...settings, cwd }, false));
  };
  let current = valueOrThrow(nodeHost, reload());
  let lastPoll = "";

  const timer = setInterval(() => {
    const now = sightings.map(({ look }) => look());
    // A file counts once it has stood still for one poll, since an editor may empty it before writing.
    const isSettled = lastPoll === now.join();
    lastPoll = now.join();
    if (!isSettled || sightings.every(({ seen }, index) => seen === now[index])) return;
    const result = reload();
    if (result.status === "ok") current = result.value;
    onResult(result);
  }, POLL_MS);

  return {
    get current() {
      return current;
    },
    close: () => clearInterval(timer),
  };
}
