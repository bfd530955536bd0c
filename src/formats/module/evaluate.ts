import { childOf } from "../../model/data.js";
import { messageOf } from "../../model/problem.js";

/** A failure whose message is zodial's own, and so is safe to show. */
export class ModuleError extends Error {}

/** Node, Bun and Deno each say it in their own way. */
export const awaitsAtTopLevel = (error: unknown): boolean =>
  childOf(error, "code") === "ERR_REQUIRE_ASYNC_MODULE" ||
  /require\(\) async module|Top-level await is not allowed/.test(messageOf(error));

/** The last run of one file. It has no exports if it failed. */
interface Evaluation {
  readonly text: string;
  exports?: unknown;
}

const evaluations = new Map<string, Evaluation>();

/** Runtimes keep an ES module for good, so a changed one has to get a new URL. */
let lastVersion = 0;

function builtins(): { module: typeof import("node:module"); url: typeof import("node:url") } {
  // Asking for them here, not importing them, keeps bundlers and runtimes without Node content.
  const node = globalThis.process;
  if (!node?.getBuiltinModule)
    throw new ModuleError("a module can be loaded only by Bun, Deno, or Node 20.19, 22.12 or later");
  return { module: node.getBuiltinModule("node:module"), url: node.getBuiltinModule("node:url") };
}

/** A URL that the runtime has not seen, for a file that it has also forgotten as a CommonJS module. */
function freshUrl(path: string): string {
  const { module, url } = builtins();
  const require = module.createRequire(path);
  delete require.cache[require.resolve(path)];
  lastVersion++;
  return `${url.pathToFileURL(path)}?version=${lastVersion}`;
}

/** Node's `require` takes no URL, but it runs a module made from text, and that can import one. */
function requireUrl(path: string, url: string): unknown {
  const name = `${path}.${lastVersion}.mjs`;
  const importer = new (builtins().module.Module)(name);
  const source = `export * as imported from ${JSON.stringify(url)};`;
  Reflect.apply(Reflect.get(importer, "_compile"), importer, [source, name, "module"]);
  return childOf(importer.exports, "imported");
}

export const isNamespace = (exports: unknown): boolean =>
  Object.prototype.toString.call(exports) === "[object Module]";

function requireAgain(path: string): unknown {
  const url = freshUrl(path);
  const isNode = !("Bun" in globalThis || "Deno" in globalThis);
  if (isNode && childOf(globalThis.process.features, "require_module")) return requireUrl(path, url);
  const exports: unknown = builtins().module.createRequire(path)(path);
  if ("Deno" in globalThis && isNamespace(exports))
    throw new ModuleError("has changed, and Deno runs an ES module again only under an async call");
  return exports;
}

/** Notes the start of a run, and tells whether the file has had one before. */
function begin(path: string, text: string): { evaluation: Evaluation; isRerun: boolean } {
  const isRerun = evaluations.has(path);
  const evaluation = { text };
  evaluations.set(path, evaluation);
  return { evaluation, isRerun };
}

function knownExports(path: string, text: string): unknown {
  const last = evaluations.get(path);
  return last?.text === text ? last.exports : undefined;
}

/** The exports of a module. It is run again only once its text has changed. */
export function requireModule(path: string, text: string): unknown {
  const known = knownExports(path, text);
  if (known !== undefined) return known;
  const { evaluation, isRerun } = begin(path, text);
  evaluation.exports = isRerun ? requireAgain(path) : builtins().module.createRequire(path)(path);
  return evaluation.exports;
}

/** Whether `require` gave up before running the module, for a reason that `import` may not have. */
function needsImport(error: unknown): boolean {
  const isUnread = error instanceof SyntaxError || /^ERR_REQUIRE_/.test(String(childOf(error, "code")));
  return isUnread || awaitsAtTopLevel(error);
}

/** The same, for a module that may wait at its top level. */
export async function importModule(path: string, text: string): Promise<unknown> {
  const known = knownExports(path, text);
  if (known !== undefined) return known;
  const last = evaluations.get(path);
  // Under `import`, Node warns of a package with no "type", and Deno takes CommonJS for an ES module.
  if (!last || (last.exports !== undefined && !isNamespace(last.exports))) {
    try {
      return requireModule(path, text);
    } catch (error) {
      if (!needsImport(error)) throw error;
    }
  }
  const { evaluation } = begin(path, text);
  const url = freshUrl(path);
  evaluation.exports = await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
  return evaluation.exports;
}
