import type { Stats } from "node:fs";
import { systemHost } from "../hosts/index.js";
import { childOf } from "../model/data.js";
import { InputError, messageOf } from "../model/problem.js";

// Taken when they are used, so that this file can be imported where there is no Node.
const fs = (): typeof import("node:fs") => globalThis.process.getBuiltinModule("node:fs");
const paths = (): typeof import("node:path") => globalThis.process.getBuiltinModule("node:path");

const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;
const MAX_LINKS = 40;
/** A lock is held for one read and one rename, so one that stays this long has lost its process. */
const STALE_MS = 5000;
const RETRY_MS = 5;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied, in its folder",
  EPERM: "permission denied, in its folder",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would pass the limit on a file's size",
  EBUSY: "it is in use, or is mounted by itself; mount its folder instead",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ELOOP: "its symbolic links form a loop",
};

const codeOf = (error: unknown): string => String(childOf(error, "code") ?? "");

const unwritable = (cause: string): InputError => new InputError("unwritable", `cannot be written: ${cause}`);

function reworded<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw unwritable(CAUSES[codeOf(error)] ?? (codeOf(error) || messageOf(error)));
  }
}

/** The path that all links lead to, even if no file is there yet. */
export function realPath(path: string, links = 0): string {
  const { basename, dirname, join, resolve } = paths();
  try {
    return fs().realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path || links > MAX_LINKS) return path;
    const folder = realPath(dirname(path), links);
    const isLink = fs().lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink
      ? realPath(resolve(folder, fs().readlinkSync(path)), links + 1)
      : join(folder, basename(path));
  }
}

/** Undefined if there is no file. Reading a pipe would use it up, and a device cannot be replaced. */
export function readRegularFile(path: string): Uint8Array | undefined {
  const stats = reworded(() => fs().statSync(path, { throwIfNoEntry: false }));
  if (stats && !stats.isFile() && !stats.isDirectory()) throw unwritable("it is not a regular file");
  return systemHost.read(path);
}

/** Renaming over a file needs no right to write it, and root has every right, so both are asked here. */
function refuseReadOnly(path: string, { mode }: Stats): void {
  if ((mode & 0o222) === 0) throw unwritable("it is read-only");
  try {
    fs().accessSync(path, fs().constants.W_OK);
  } catch (error) {
    throw codeOf(error) === "EROFS" ? error : unwritable("it is read-only for this user");
  }
}

function copyOwnerAndMode(descriptor: number, old: Stats): void {
  const { uid, gid } = fs().fstatSync(descriptor);
  try {
    if (uid !== old.uid || gid !== old.gid) fs().fchownSync(descriptor, old.uid, old.gid);
  } catch {
    throw unwritable("this user could not keep its owner and group");
  }
  fs().fchmodSync(descriptor, old.mode & 0o7777);
}

function writeCopy(path: string, bytes: Uint8Array, old: Stats | undefined): void {
  const descriptor = fs().openSync(path, "wx", PRIVATE_FILE);
  try {
    fs().writeFileSync(descriptor, bytes);
    if (old) copyOwnerAndMode(descriptor, old);
    fs().fsyncSync(descriptor);
  } finally {
    fs().closeSync(descriptor);
  }
}

function tryLock(lock: string): boolean {
  try {
    fs().closeSync(fs().openSync(lock, "wx", PRIVATE_FILE));
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

/** A lock's age is counted here, since the clock of a network's disk may differ from ours. */
function takeLock(lock: string): void {
  let holder = "";
  let since = 0;
  while (!tryLock(lock)) {
    const stats = fs().lstatSync(lock, { bigint: true, throwIfNoEntry: false });
    const seen = `${stats?.ino} ${stats?.ctimeNs}`;
    if (seen !== holder) {
      holder = seen;
      since = performance.now();
    }
    if (stats && performance.now() - since > STALE_MS) fs().rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
}

export const isSameContent = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
  a?.length === b?.length && (a?.every((byte, index) => byte === b?.[index]) ?? true);

/**
 * Puts `bytes` in place of the file at a real path, whole or not at all. Gives false, and writes
 * nothing, if the file no longer holds what was `expected`.
 */
export function replaceFile(path: string, expected: Uint8Array | undefined, bytes: Uint8Array): boolean {
  const folder = paths().dirname(path);
  // As dot files, these match no `*` in `files`.
  const copy = paths().join(folder, `.${crypto.randomUUID()}.tmp`);
  const lock = paths().join(folder, `.${paths().basename(path)}.lock`);
  return reworded(() => {
    const old = fs().statSync(path, { throwIfNoEntry: false });
    if (old) refuseReadOnly(path, old);
    else fs().mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
    try {
      writeCopy(copy, bytes, old);
      takeLock(lock);
      try {
        const isUnchanged = isSameContent(systemHost.read(path), expected);
        if (isUnchanged) fs().renameSync(copy, path);
        return isUnchanged;
      } finally {
        fs().rmSync(lock, { force: true });
      }
    } finally {
      fs().rmSync(copy, { force: true });
    }
  });
}
