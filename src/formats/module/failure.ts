import { childOf } from "../../model/data.js";
import type { Position } from "../../model/format.js";
import { messageOf } from "../../model/problem.js";
import { awaitsAtTopLevel, ModuleError } from "./evaluate.js";

const MISSING_IMPORT = "imports a module that cannot be found";
const SEE_MESSAGE = "run the file by itself to see the message";

/** A runtime's own messages can quote the code, which may hold a secret, so only their codes are used. */
const CAUSES: Readonly<Record<string, string>> = {
  ERR_REQUIRE_ESM: "is an ES module, which takes Node 20.19 or 22.12, or else an async call",
  ERR_MODULE_NOT_FOUND: MISSING_IMPORT,
  MODULE_NOT_FOUND: MISSING_IMPORT,
  ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX: "has TypeScript that Node cannot strip, such as an enum",
  ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING: "is TypeScript under node_modules, which Node does not run",
};

/** A member of whatever was thrown, inherited or not. */
const memberOf = (error: unknown, key: string): unknown => Reflect.get(Object(error), key);

const runsTypeScript = (): boolean =>
  "Bun" in globalThis || "Deno" in globalThis || Boolean(childOf(globalThis.process.features, "typescript"));

/** Bun throws one build message or a list of them, and Deno's `import` wraps the error. */
function isSyntaxError(error: unknown): boolean {
  const first = childOf(childOf(error, "errors"), 0) ?? error;
  const name = memberOf(first, "name");
  return name === "SyntaxError" || name === "BuildMessage" || messageOf(first).startsWith("SyntaxError: ");
}

function causeOf(error: unknown, path: string): string {
  if (error instanceof ModuleError) return error.message;
  if (awaitsAtTopLevel(error))
    return "awaits at its top level, so the program has to load it with an async call";
  const code = String(memberOf(error, "code"));
  const isUnread = isSyntaxError(error) || code === "ERR_UNKNOWN_FILE_EXTENSION";
  if (isUnread && path.endsWith("ts") && !runsTypeScript())
    return "is TypeScript, which takes Node 22.18 or later, Bun, Deno, or a loader such as tsx";
  const known = CAUSES[code];
  if (isUnread && (!known || known === MISSING_IMPORT)) return `failed with a SyntaxError; ${SEE_MESSAGE}`;
  const name = String(memberOf(error, "name"));
  return (
    known ??
    `failed with ${/^(?:Type|Range|Reference)Error$/.test(name) ? `a ${name}` : "an error"}; ${SEE_MESSAGE}`
  );
}

/** Where Bun's build message points, or else where a stack trace first passes through the file. */
function positionOf(error: unknown, path: string): Position | undefined {
  const built = memberOf(childOf(childOf(error, "errors"), 0) ?? error, "position");
  const trace = built
    ? ["file", "line", "column"].map((key) => memberOf(built, key)).join(":")
    : String(memberOf(error, "stack"));
  const fileName = path.split(/[\\/]/).at(-1) ?? path;
  const [, ...tails] = trace.replaceAll("\\", "/").split(`/${fileName}`);
  const match = tails.map((tail) => /^(?:\?version=\d+)?:(\d+)(?::(\d+))?/.exec(tail)).find(Boolean);
  return match ? { line: Number(match[1]), column: Number(match[2] ?? 1) } : undefined;
}

/** What a module threw, as a format's error. */
export const failureOf = (error: unknown, path: string): Error =>
  Object.assign(new Error(causeOf(error, path)), positionOf(error, path));
