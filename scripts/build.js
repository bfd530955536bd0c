import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { rolldown } from "rolldown";

const BUNDLED = ["smol-toml", "ini", "fast-string-width", "fast-string-truncated-width"];
const PEERS = /^(?:node:|(?:zod|yaml|@clack\/prompts)(?:\/|$))/;

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = Object.keys(exports)
  .filter((path) => path !== "./package.json")
  .map((path) => path.slice("./".length) || "index");

const sourceOf = (entry) => resolve(`src/${entry}.ts`);

/** The modules that an entry point imports, at any depth. */
function importsOf(entry, context) {
  const found = new Set(context.getModuleInfo(sourceOf(entry)).importedIds);
  for (const id of found) for (const next of context.getModuleInfo(id)?.importedIds ?? []) found.add(next);
  return found;
}

/** Every file costs time at the start, so the core is two: what `zodial/env` needs, and the rest. */
function chunkOf(id, context) {
  if (id.endsWith("lend-require.ts")) return "lend-require";
  if (importsOf("env", context).has(id) || id.includes("rolldown/runtime")) return "core";
  return importsOf("index", context).has(id) ? "cli" : undefined;
}

/** One character beyond ASCII doubles a file's size in memory, and slows its scan. */
const asAscii = {
  name: "as-ascii",
  generateBundle(_, files) {
    for (const file of Object.values(files))
      file.code = file.code.replace(
        /[\u0080-\uffff]/g,
        (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
  },
};

/** V8 checks every regular expression literal as it loads a file, and this library's take 1.5 ms. */
const lateRegExps = {
  name: "late-regexps",
  transform: {
    filter: { id: /fast-string-truncated-width/ },
    handler: (code) =>
      code.replace(
        /= \/(.*\\p\{.*)\/(\w*);$/gm,
        (_, source, flags) => `= new RegExp(${JSON.stringify(source)}, "${flags}");`,
      ),
  },
};

async function bundle(format, dir, entries) {
  const build = await rolldown({
    input: Object.fromEntries(entries.map((entry) => [entry, sourceOf(entry)])),
    external: PEERS,
    platform: "neutral",
    resolve: { mainFields: ["module", "main"] },
    // Next.js warns of any mention of the bare name, and the ini package has one in a part that never runs.
    transform: { define: { "process.platform": "globalThis.process.platform" } },
    preserveEntrySignatures: "allow-extension",
    plugins: [lateRegExps, asAscii],
  });
  await build.write({
    format,
    dir,
    comments: { jsdoc: false },
    minifyInternalExports: false,
    chunkFileNames: "shared/[name].js",
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf, debugName: "core" }] },
  });
  await build.close();
}

/** Copies the declarations that the entry points lead to, for each module system. */
function declare() {
  const all = "dist/declarations";
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck", "--outDir", all], {
    stdio: "inherit",
  });
  const files = new Set(ENTRIES.map((entry) => `${entry}.d.ts`));
  for (const file of files) {
    for (const [, path] of readFileSync(join(all, file), "utf8").matchAll(/"(\.[^"]*)\.js"/g))
      files.add(join(dirname(file), `${path}.d.ts`));
    for (const dir of ["dist", "dist/cjs"]) cpSync(join(all, file), join(dir, file));
  }
  rmSync(all, { recursive: true });
}

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^license/i.test(each));
  return readFileSync(`node_modules/${name}/${file}`, "utf8");
}

rmSync("dist", { recursive: true, force: true });
await bundle("esm", "dist", [...ENTRIES, "bin"]);
await bundle("cjs", "dist/cjs", ENTRIES);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
writeFileSync("dist/LICENSES.txt", BUNDLED.map((name) => `${name}\n\n${licenceOf(name)}`).join("\n\n"));
chmodSync("dist/bin.js", 0o755);
declare();
