import { childOf } from "../../model/data.js";
import type { Position } from "../../model/format.js";
import { messageOf } from "../../model/problem.js";
import { ModuleError } from "./evaluate.js";

const NEEDS_AWAIT = "awaits at its top level, so the program has to load it with an async call";
const NEEDS_IMPORT = "is an ES module, which takes Node 20.19 or 22.12, or else an async call";
const MISSING_IMPORT = "imports a module that cannot be found";

/** A runtime's own messages can quote the code, which may hold a secret, so only their codes are used. */
const CAUSES: Readonly<Record<string, string>> = {
  ERR_REQUIRE_ASYNC_MODULE: NEEDS_AWAIT,
  ERR_REQUIRE_ESM: NEEDS_IMPORT,
  ERR_MODULE_NOT_FOUND: MISSING_IMPORT,
  MODULE_NOT_FOUND: MISSING_IMPORT,
  ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX: "has TypeScript that Node cannot strip, such as an enum",
  ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING: "is TypeScript under node_modules, which Node does not run",
};

const runsTypeScript = (): boolean =>
  "Bun" in globalThis || "Deno" in globalThis || Boolean(childOf(process.features, "typescript"));

function causeOf(error: unknown, path: string): string {
  if (error instanceof ModuleError) return error.message;
  const code = String(Reflect.get(Object(error), "code"));
  const name = String(Reflect.get(Object(error), "name"));
  const isUnread = name === "SyntaxError" || code === "ERR_UNKNOWN_FILE_EXTENSION";
  if (isUnread && path.endsWith("ts") && !runsTypeScript())
    return "is TypeScript, which takes Node 22.18 or later, Bun, Deno, or a loader such as tsx";
  if (/require\(\) async module|Top-level await is not allowed/.test(messageOf(error))) return NEEDS_AWAIT;
  const kind = /^[A-Z][a-z]+Error$/.test(name) ? `a ${name}` : "an error";
  return CAUSES[code] ?? `failed with ${kind}; run the file by itself to see the message`;
}

/** Where a stack trace first passes through the file. */
function positionOf(error: unknown, path: string): Position | undefined {
  const stack = String(Reflect.get(Object(error), "stack"));
  const fileName = path.split(/[\\/]/).at(-1) ?? path;
  const [, ...tails] = stack.replaceAll("\\", "/").split(`/${fileName}`);
  const match = tails.map((tail) => /^(?:\?version=\d+)?:(\d+)(?::(\d+))?/.exec(tail)).find(Boolean);
  return match ? { line: Number(match[1]), column: Number(match[2] ?? 1) } : undefined;
}

/** What a module threw, as a format's error. */
export const failureOf = (error: unknown, path: string): Error =>
  Object.assign(new Error(causeOf(error, path)), positionOf(error, path));
