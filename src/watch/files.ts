import { systemHost } from "../hosts/index.js";
import type { Host } from "../model/host.js";

/** How long a file that has become empty is taken to be half written. */
const EMPTY_MS = 5000;
const PIPE = "pipe";

/** Changes whenever the path leads to another file, or the file is written. */
function stamp(path: string): string {
  try {
    const stats = globalThis.process.getBuiltinModule("node:fs").statSync(path, { bigint: true });
    if (stats.isDirectory()) return "folder";
    return stats.isFile() ? [stats.dev, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : PIPE;
  } catch {
    return "absent";
  }
}

function listing(folder: string): string {
  try {
    return String(systemHost.list(folder));
  } catch {
    return "unreadable";
  }
}

/** White space, with the bytes of a byte-order mark and the zeros of UTF-16. */
const BLANK_BYTES = [0x00, 0x09, 0x0a, 0x0d, 0x20, 0xbb, 0xbf, 0xef, 0xfe, 0xff];

const isBlank = (bytes: Uint8Array): boolean => bytes.every((byte) => BLANK_BYTES.includes(byte));

/** A path that a load used: how to look at it again, and what was seen. */
interface Observation {
  readonly path: string;
  readonly look: (path: string) => string;
  readonly seen: string;
}

/** Why a load runs. Only one that was asked for takes an empty file at once. */
export type Cause = "request" | "files" | "source";

/** The files that the last load used or missed. */
export class WatchedFiles {
  private observations: Observation[] = [];
  private lastPoll = "";
  /** What each file gave the last load. */
  private contents = new Map<string, Uint8Array>();
  /** When each file that is still held back was first seen empty. */
  private emptySince = new Map<string, number>();
  /** What the load before the last one saw, and held back. */
  private earlier = { observations: this.observations, emptySince: this.emptySince };

  /** Whether it is time to load again. A change counts once it has stood still for one poll. */
  poll(): boolean {
    const now = this.observations.map(({ path, look }) => look(path));
    const isSettled = this.lastPoll === now.join();
    this.lastPoll = now.join();
    const hasChanged = this.observations.some(({ seen }, index) => seen !== now[index]);
    const isOverdue = [...this.emptySince.values()].some((since) => performance.now() - since >= EMPTY_MS);
    return isSettled && (hasChanged || isOverdue);
  }

  /** The host for one load. It notes each path before it is used, the absent ones too. */
  startLoad(cause: Cause): Host {
    const { observations, contents, emptySince } = this;
    this.earlier = { observations, emptySince };
    this.observations = [];
    this.contents = new Map();
    this.emptySince = new Map();

    const read = (path: string): Uint8Array | undefined => {
      const before = contents.get(path);
      // A pipe gives its text only once.
      let bytes = before && stamp(path) === PIPE ? before : systemHost.read(path);
      const since = emptySince.get(path) ?? performance.now();
      const hasBecomeEmpty = bytes && isBlank(bytes) && !(before && isBlank(before));
      if (hasBecomeEmpty && cause !== "request" && performance.now() - since < EMPTY_MS) {
        this.emptySince.set(path, since);
        bytes = before;
      }
      if (bytes) this.contents.set(path, bytes);
      return bytes;
    };

    return {
      ...systemHost,
      read: this.observed(read, stamp),
      kindOf: this.observed(systemHost.kindOf, stamp),
      list: this.observed(systemHost.list, listing),
    };
  }

  /** Whether the last load is to be dropped: it met a new file that is still empty, or saw no other change. */
  isPremature(cause: Cause): boolean {
    const held = [...this.emptySince.keys()];
    if (held.some((path) => !this.contents.has(path))) return true;
    const summary = (observations: readonly Observation[]): string =>
      JSON.stringify(observations.map(({ path, seen }) => [path, held.includes(path) || seen]));
    const isReleased = [...this.earlier.emptySince.keys()].some((path) => !held.includes(path));
    return (
      cause === "files" && !isReleased && summary(this.observations) === summary(this.earlier.observations)
    );
  }

  private observed<T>(use: (path: string) => T, look: Observation["look"]): (path: string) => T {
    return (path) => {
      this.observations.push({ path, look, seen: look(path) });
      return use(path);
    };
  }
}
