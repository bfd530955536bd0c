import { childOf, isTable } from "./data.js";
import { DefinitionError } from "./errors.js";
import type { Env, GivenEnv, Input } from "./settings.js";

export type Stream = "stdout" | "stderr";

export interface Environment {
  get(name: string): string | undefined;
  /** Like `get`, for what is not worth asking a permission for. */
  peek(name: string): string | undefined;
  /** Undefined where variables may be read but not listed. */
  names(): readonly string[] | undefined;
  /** What a name holds if that is an object or a function, as a Worker's database is. */
  binding?(name: string): unknown;
}

export interface Paths {
  resolve(...parts: string[]): string;
  join(...parts: string[]): string;
  dirname(path: string): string;
  basename(path: string): string;
}

/** All that the core asks of the process and the disk. */
export interface Host {
  readonly platform: string;
  readonly hasDisk: boolean;
  readonly paths: Paths;
  readonly env: Environment;
  /** The variables themselves, for the one call that may change them. */
  liveEnv(): Env;
  argv(): readonly string[];
  cwd(): string;
  home(): string;
  programName(): string;
  /** Undefined if there is no such file. Any other failure throws an `InputError`. */
  read(path: string): Uint8Array | undefined;
  /** The files in a folder, links followed. It fails as `read` does. */
  list(folder: string): readonly string[] | undefined;
  kindOf(path: string): "file" | "folder" | undefined;
  /** Undefined if the stream is no terminal. */
  columns(stream: Stream): number | undefined;
  /** Returns when all of the text is out, so that an exit loses none. */
  write(stream: Stream, text: string): void;
  warn(text: string): void;
  exit(code: number): never;
  /** Sets the code if one is given, and returns the one in force. */
  exitCode(code?: number): number;
}

const startsAtHome = ({ platform }: Host, path: string): boolean =>
  path === "~" || path.startsWith("~/") || (platform === "win32" && path.startsWith("~\\"));

/** The absolute form of a path that a user gave, with `~` expanded. */
export function absolute(host: Host, path: string, folder?: string): string {
  const expanded = startsAtHome(host, path) ? host.home() + path.slice(1) : path;
  return host.paths.resolve(folder ?? host.cwd(), expanded);
}

/** Whether what a path names depends on the folder that it starts from. */
export function isRelative(host: Host, path: string): boolean {
  const root = host.platform === "win32" ? /^(?:[A-Za-z]:)?[\\/]/ : /^\//;
  return !root.test(path) && !startsAtHome(host, path);
}

/** A variable's value. On Windows, the case of its name says nothing. */
export function variableOf({ env, platform }: Host, name: string): string | undefined {
  const exact = env.get(name);
  if (exact !== undefined || platform !== "win32") return exact;
  const spelled = env.names()?.find((each) => each.toUpperCase() === name.toUpperCase());
  return spelled === undefined ? undefined : env.get(spelled);
}

/** A Worker's variables may be JSON, and some of Vite's are booleans. */
function textOf(value: unknown): string | undefined {
  if (typeof value !== "object") return typeof value === "function" ? undefined : value?.toString();
  return isTable(value) || Array.isArray(value) ? JSON.stringify(value) : undefined;
}

function environmentOf(env: GivenEnv): Environment {
  const get = (name: string): string | undefined => textOf(childOf(env, name));
  const binding = (name: string): unknown => {
    const value = childOf(env, name);
    return value === Object(value) ? value : undefined;
  };
  return { get, peek: get, names: () => Object.keys(env), binding };
}

/** Throws unless there is a disk for `what` to use. */
export function requireDisk({ hasDisk }: Host, what: string): void {
  if (!hasDisk) throw new DefinitionError(`${what} needs a disk, and this runtime has no file system`);
}

const isArgv = (input: Input): input is readonly string[] => Array.isArray(input);

/** The host as one parse sees it, with what the caller gave in place of the process's own. */
export function withInput(host: Host, input: Input = {}): Host {
  const { argv, env, cwd } = isArgv(input) ? { argv: input } : input;
  return {
    ...host,
    argv: argv ? () => argv : host.argv,
    env: env ? environmentOf(env) : host.env,
    cwd: cwd === undefined ? host.cwd : () => host.paths.resolve(cwd),
    home: () => env?.[host.platform === "win32" ? "USERPROFILE" : "HOME"] || host.home(),
  };
}
