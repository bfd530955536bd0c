import type { Environment, Host, Paths } from "../model/host.js";
import { InputError } from "../model/problem.js";
import type { Env } from "../model/settings.js";

declare const Deno:
  | { permissions: { querySync(request: { name: "env"; variable?: string }): { state: string } } }
  | undefined;

/** Deno grants variables one by one, and would ask for all of them if they were listed. */
const mayRead = (variable?: string): boolean =>
  typeof Deno === "undefined" || Deno.permissions.querySync({ name: "env", variable }).state === "granted";

const liveEnv = (): Env => globalThis.process?.env ?? {};

const env: Environment = {
  get: (name) => (typeof liveEnv()[name] === "string" ? liveEnv()[name] : undefined),
  peek: (name) => (name === "NO_COLOR" || mayRead(name) ? liveEnv()[name] : undefined),
  names: () => (mayRead() ? Object.keys(liveEnv()) : undefined),
};

/** With no working folder to start from, a path stays as it was given. */
const paths: Paths = {
  resolve: (...parts) => parts.at(-1) ?? ".",
  join: (...parts) => parts.join("/"),
  dirname: (path) => path.replace(/\/?[^/]*$/, ""),
  basename: (path) => path.slice(path.lastIndexOf("/") + 1),
};

function refuseToRead(): never {
  throw new InputError("unreadable", "cannot be read: there is no disk or file system here");
}

let exitCode = 0;

/** What every JavaScript runtime has: a console, and perhaps `process.env`. */
export const portableHost: Host = {
  platform: "",
  hasDisk: false,
  paths,
  env,
  liveEnv,
  argv: () => [],
  cwd: () => ".",
  home: () => "~",
  programName: () => "app",
  read: refuseToRead,
  list: refuseToRead,
  kindOf: () => undefined,
  columns: () => undefined,
  write: (stream, text) => console[stream === "stdout" ? "log" : "error"](text.trimEnd()),
  warn: (text) => console.warn(text.trimEnd()),
  exit(code) {
    throw new Error(`cannot exit with code ${code}, since there is no process here: use safeParse`);
  },
  exitCode(code = exitCode) {
    exitCode = code;
    return code;
  },
};
