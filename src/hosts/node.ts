import { childOf } from "../model/data.js";
import type { Host, Stream } from "../model/host.js";
import { MAX_BYTES, tooLarge } from "../model/limits.js";
import { InputError, messageOf } from "../model/problem.js";
import { portableHost } from "./portable.js";

// Under a name of our own, Next.js does not take a mere mention of Node's API for a use of it.
const { process } = globalThis;

// An import of node:fs would fail without Node, and would load its streams too, which costs milliseconds.
const fs = (): typeof import("node:fs") => process.getBuiltinModule("node:fs");

const FIRST_READ = 16 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  EISDIR: "is a folder, not a file",
  ENOTDIR: "is not a folder",
  EACCES: "cannot be read: permission denied",
  EPERM: "cannot be read: permission denied",
  ELOOP: "cannot be read: its symbolic links form a loop",
  ENAMETOOLONG: "cannot be read: the name is too long",
  ERR_INVALID_ARG_VALUE: "is not a valid path",
};

const codeOf = (error: unknown): string => String(childOf(error, "code") ?? "");

/** Undefined if the failure is one of `absences`. */
function unlessAbsent<T>(absences: readonly string[], action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (absences.includes(codeOf(error))) return undefined;
    throw new InputError(
      "unreadable",
      CAUSES[codeOf(error)] ?? `cannot be read: ${codeOf(error) || messageOf(error)}`,
    );
  }
}

/** Waits out a pipe that is not ready, which Node may have made non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Reads by pieces, since a pipe or a device has no size to check beforehand. */
function readAll(descriptor: number): Uint8Array {
  let buffer = new Uint8Array(FIRST_READ);
  for (let length = 0; ; ) {
    const count = whenReady(() => fs().readSync(descriptor, buffer, length, buffer.length - length, null));
    if (count === 0) return buffer.subarray(0, length);
    length += count;
    if (length > MAX_BYTES) throw tooLarge();
    if (length === buffer.length) {
      const full = buffer;
      buffer = new Uint8Array(Math.min(length * 4, MAX_BYTES + 1));
      buffer.set(full);
    }
  }
}

function readFile(path: string): Uint8Array | undefined {
  // Opening it by name fails when stdin is a socket, as it is under a Node parent.
  if (path === "/dev/stdin") return readAll(0);
  // Most config files are absent, and an exception is a slow way to learn that.
  if (!fs().statSync(path, { throwIfNoEntry: false })) return undefined;
  const descriptor = fs().openSync(path, "r");
  try {
    return readAll(descriptor);
  } finally {
    fs().closeSync(descriptor);
  }
}

function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const stats = fs().statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : "file");
  } catch {
    return undefined;
  }
}

function write(stream: Stream, text: string): void {
  // Only the stream knows how to give a Windows console its characters.
  if (process[stream].isTTY) return void process[stream].write(text);
  const bytes = new TextEncoder().encode(text);
  try {
    for (let done = 0; done < bytes.length; )
      done += whenReady(() => fs().writeSync(stream === "stdout" ? 1 : 2, bytes, done));
  } catch (error) {
    // The reader has left, as `head` does.
    if (codeOf(error) !== "EPIPE") throw error;
  }
}

/** The real process and disk. Undefined where there is no Node, or only a part of it. */
export function findNodeHost(): Host | undefined {
  if (!process?.versions?.node || !("stderr" in process) || !process.getBuiltinModule?.("node:fs"))
    return undefined;
  const paths = process.getBuiltinModule("node:path");
  return {
    platform: process.platform,
    hasDisk: true,
    paths,
    env: portableHost.env,
    liveEnv: portableHost.liveEnv,
    argv: () => process.argv.slice(2),
    cwd: () => process.cwd(),
    home: () => process.getBuiltinModule("node:os").homedir(),
    programName: () => paths.basename(process.argv[1] ?? "app").replace(/\.[cm]?[jt]s$/, ""),
    read: (path) => unlessAbsent(["ENOENT", "ENOTDIR"], () => readFile(path)),
    list: (folder) =>
      unlessAbsent(["ENOENT"], () =>
        fs()
          .readdirSync(folder)
          .filter((name) => kindOf(paths.join(folder, name)) !== "folder"),
      ),
    kindOf,
    columns: (stream) => (process[stream].isTTY ? process[stream].columns : undefined),
    write,
    warn: (text) => void process.stderr.write(text),
    exit: (code) => process.exit(code),
    exitCode(code) {
      if (code !== undefined) process.exitCode = code;
      return Number(process.exitCode ?? 0);
    },
  };
}
