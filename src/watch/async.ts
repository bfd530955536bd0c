import type { LoadResult } from "../model/result.js";
import { runAsync } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import type { LoadSettings } from "../model/settings.js";
import { loadModel } from "../schema/index.js";
import { POLL_MS, startLoader } from "./loader.js";
import { WatchedSource } from "./source.js";

/** Settings that follow their files and sources. */
export interface AsyncWatcher<T> {
  /** The last good value. */
  readonly current: T;
  /** Reads all files and sources now, an empty file too. `onResult` gets the result as well. */
  reload(): Promise<LoadResult<T>>;
  /** Stops watching, and so lets the process end. */
  close(): void;
}

/** How long a changed file waits for the sources, before it is loaded with their last data. */
const PATIENCE_MS = 1000;

/** Runs tasks one at a time, in order. */
function queue(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}

async function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([
    work,
    new Promise((resolve) => {
      timer = setTimeout(resolve, milliseconds);
    }),
  ]);
  clearTimeout(timer);
}

export async function startAsyncWatcher<T>(
  schema: Schema,
  settings: LoadSettings,
  onResult: (result: LoadResult<T>) => void,
): Promise<AsyncWatcher<T>> {
  // An author's mistake is reported before any source is asked.
  const { env, cwd, ...own } = settings;
  const sources = (loadModel(schema, own).settings.sources ?? []).map((source) => new WatchedSource(source));
  const readSources = (): Promise<unknown> => Promise.all(sources.map((source) => source.readAfresh()));
  await readSources();
  const standIns = sources.map(({ standIn }) => standIn);
  const loader = await runAsync(startLoader(schema, { ...settings, sources: standIns }, onResult, true));
  const inTurn = queue();
  const hasNews = (): boolean => sources.some((source) => source.hasNews);

  let isWaiting = false;
  async function followSources(): Promise<void> {
    if (isWaiting) return;
    isWaiting = true;
    await inTurn(async () => {
      isWaiting = false;
      const isDue = loader.isFailing || hasNews();
      if (isDue && !loader.isClosed) await runAsync(loader.reload("source"));
    });
  }

  let isPolling = false;
  async function followFiles(): Promise<void> {
    if (isPolling) return;
    isPolling = true;
    try {
      if (!(await inTurn(async () => loader.files.poll()))) return;
      const reading = Promise.all(sources.map((source) => source.read()));
      await atMost(PATIENCE_MS, reading);
      await inTurn(async () => {
        if (!loader.isClosed) await runAsync(loader.reload(hasNews() ? "source" : "files"));
      });
      void reading.then(() => (hasNews() ? followSources() : undefined));
    } finally {
      isPolling = false;
    }
  }

  const timer = setInterval(followFiles, POLL_MS);
  for (const source of sources) source.refresh(followSources);

  return {
    get current() {
      return loader.current;
    },
    async reload() {
      await readSources();
      return inTurn(() => runAsync(loader.reload("request")));
    },
    close() {
      loader.isClosed = true;
      clearInterval(timer);
      for (const source of sources) source.close();
    },
  };
}
