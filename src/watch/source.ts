import { isEqual } from "../model/equal.js";
import type { Source } from "../model/settings.js";

/** A read that takes longer has failed, and its answer is no longer wanted. */
const TIMEOUT_MS = 10_000;
/** A timer with a longer delay fires at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

type Timer = ReturnType<typeof setTimeout>;
type Reading = { readonly data: unknown } | { readonly error: unknown };

/** A source may return the same object with other contents, so changes are found against a copy. */
function copyOf(data: unknown): unknown {
  try {
    return structuredClone(data);
  } catch {
    return Symbol("equal to nothing");
  }
}

/** A source that is read apart from the loads, one read at a time, so that a slow one holds up nothing else. */
export class WatchedSource {
  /** It has failed, or given other data, since a load last took its data. */
  hasNews = false;
  /** Stands in for the source in a load, and answers at once. */
  readonly standIn: Source;
  private readonly source: Source;
  private data: unknown;
  private copy: unknown;
  private failure: { readonly error: unknown } | undefined;
  private pending: Promise<void> | undefined;
  private abandon: (() => void) | undefined;
  private refreshTimer: Timer | undefined;
  private isClosed = false;

  constructor(source: Source) {
    this.source = source;
    const { name, secret, keys, refresh } = source;
    this.standIn = { name, secret, keys, refresh, read: () => this.take() };
  }

  /** Joins the read that is under way, or starts one. It never rejects. */
  read(): Promise<void> {
    if (this.isClosed) return Promise.resolve();
    this.pending ??= this.ask().then((reading) => {
      this.pending = undefined;
      this.keep(reading);
    });
    return this.pending;
  }

  /** Reads what is there from now on: a read that is under way may have seen older data. */
  async readAfresh(): Promise<void> {
    await this.pending;
    await this.read();
  }

  /** Reads at the source's own interval, counted from the end of each read. */
  refresh(onRead: () => void): void {
    const { refresh } = this.source;
    if (refresh === undefined || this.isClosed) return;
    this.refreshTimer = setTimeout(
      async () => {
        await this.read();
        this.refresh(onRead);
        onRead();
      },
      Math.min(refresh, MAX_DELAY_MS),
    );
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.refreshTimer);
    this.abandon?.();
  }

  private async ask(): Promise<Reading> {
    // While it is asked again, loads go on with the last good data.
    this.failure = undefined;
    let timer: Timer | undefined;
    const givenUp = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${TIMEOUT_MS / 1000} seconds`)), TIMEOUT_MS);
      this.abandon = () => reject(new Error("the watcher was closed"));
    });
    try {
      return { data: await Promise.race([givenUp, (async () => this.source.read())()]) };
    } catch (error) {
      return { error };
    } finally {
      clearTimeout(timer);
    }
  }

  private keep(reading: Reading): void {
    if ("error" in reading) {
      this.failure = reading;
      this.hasNews = true;
    } else {
      this.hasNews ||= !isEqual(reading.data, this.copy);
      this.data = reading.data;
      this.copy = copyOf(reading.data);
    }
  }

  private take(): unknown {
    this.hasNews = false;
    if (this.failure) throw this.failure.error;
    return this.data;
  }
}
