import { importModule, isNamespace, requireModule } from "./formats/module/evaluate.js";
import { failureOf } from "./formats/module/failure.js";
import { scanExport } from "./formats/module/offsets.js";
import { locator } from "./formats/positions.js";
import { childOf, isTable } from "./model/data.js";
import type { Document, Format } from "./model/format.js";

function defaultExport(exports: unknown): unknown {
  const value = isNamespace(exports) ? childOf(exports, "default") : exports;
  // A compiler marks the CommonJS that it makes from an ES module.
  return childOf(value, "__esModule") ? childOf(value, "default") : value;
}

function documentOf(exports: unknown, text: string): Document {
  const data = defaultExport(exports);
  if (data === undefined) throw new Error("has no default export");
  if (!isTable(data) && !Array.isArray(data))
    throw new Error(
      "expected a plain object as the default export, not a function, a promise or a single value",
    );
  return { data, locate: locator(text, () => scanExport(text)) };
}

function loadSync(path: string, text: string): Document {
  let exports: unknown;
  try {
    exports = requireModule(path, text);
  } catch (error) {
    throw failureOf(error, path);
  }
  return documentOf(exports, text);
}

async function loadAsync(path: string, text: string): Promise<Document> {
  const exports = await importModule(path, text).catch((error: unknown) => {
    throw failureOf(error, path);
  });
  return documentOf(exports, text);
}

/** JavaScript and TypeScript config files, for the `formats` setting. Reading one runs it. */
export const modules: Format = {
  extensions: [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"],
  load: ({ path, text, isAsync }) => (isAsync ? loadAsync(path, text) : loadSync(path, text)),
  parse() {
    throw new Error("a module is read only from a file");
  },
};
