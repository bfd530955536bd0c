import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Definition, definitionOf } from "../app/app.js";
import { systemHost } from "../hosts/index.js";
import { childOf } from "../model/data.js";
import { messageOf } from "../model/problem.js";
import { isSchema } from "../schema/dialect.js";
import { either } from "../text/show.js";

/** What a module exports, and whether it came with settings of its own. */
export interface Subject extends Definition {
  readonly isApp: boolean;
}

interface Target {
  readonly module: string;
  readonly name?: string | undefined;
  readonly envPrefix?: string | undefined;
}

function packageUrl(name: string): string {
  try {
    return pathToFileURL(createRequire(join(process.cwd(), "_.js")).resolve(name)).href;
  } catch {
    // A package may export for `import` alone, and only a process in this folder can resolve that from here.
    const script = "process.stdout.write(import.meta.resolve(process.argv[1]))";
    const { status, stdout } = spawnSync(
      process.execPath,
      ["--input-type=module", "-e", script, "--", name],
      { encoding: "utf8" },
    );
    if (status !== 0) throw new Error(`${name}: no such file, and no such package in this folder`);
    return stdout;
  }
}

function urlOf(specifier: string): string {
  if (systemHost.kindOf(specifier) === "file") return pathToFileURL(resolve(specifier)).href;
  if (/^(?:[./\\]|[A-Za-z]:\\)/.test(specifier)) throw new Error(`${specifier}: no such file`);
  return packageUrl(specifier);
}

async function importFrom(specifier: string): Promise<Record<string, unknown>> {
  const url = urlOf(specifier);
  try {
    return await import(url);
  } catch (error) {
    const code = String(childOf(error, "code"));
    const needsLoader =
      /\.[cm]?tsx?$/.test(url) && /UNKNOWN_FILE_EXTENSION|TYPESCRIPT_SYNTAX|TYPE_STRIPPING/.test(code);
    const advice =
      'this runtime cannot load its TypeScript; use Node 22.18 or later, Bun or Deno, or install tsx and set NODE_OPTIONS="--import tsx"';
    throw new Error(`${specifier}: ${needsLoader ? advice : messageOf(error)}`);
  }
}

/** Loads `./file.js#Export` or `package#Export`. */
export async function loadDefinition({ module, name, envPrefix }: Target): Promise<Subject> {
  const cut = module.lastIndexOf("#");
  const [specifier, exportName] =
    cut > 0 ? [module.slice(0, cut), module.slice(cut + 1)] : [module, "default"];
  const namespace = await importFrom(specifier);
  const isUsable = (value: unknown): boolean => isSchema(value) || definitionOf(value) !== undefined;
  // A CommonJS module's exports are under `default`.
  const exported = [namespace[exportName], childOf(namespace.default, exportName)].find(isUsable);
  const app = definitionOf(exported);
  const schema = app?.schema ?? exported;
  if (!isSchema(schema)) {
    const usable = Object.keys(namespace).filter((key) => isUsable(namespace[key]));
    const advice = usable.length > 0 ? `; try ${either(usable.map((key) => `#${key}`))}` : "";
    throw new Error(`${specifier} has no schema or app as its ${exportName} export${advice}`);
  }
  const settings = {
    ...app?.settings,
    ...(name !== undefined && { name }),
    ...(envPrefix !== undefined && { envPrefix }),
  };
  return { schema, settings, isApp: app !== undefined };
}
