import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { withCompileHints } from "./compile-hints.js";

const BUNDLED = ["smol-toml", "ini", "fast-string-width", "fast-string-truncated-width"];
const OTHER_ENTRIES = readdirSync("src")
  .filter((name) => name.endsWith(".ts") && !["index.ts", "cli.ts", "node.ts"].includes(name))
  .map((name) => name.slice(0, -".ts".length));

const shared = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  outdir: "dist",
  external: ["zod", "yaml", "@clack/prompts"],
  logLevel: "warning",
};

/** The other entries take the error classes from the core, so that `instanceof` holds across them. */
const errorsFromCore = {
  name: "errors-from-core",
  setup: (builder) =>
    builder.onResolve({ filter: /\/errors\.js$/ }, () => ({ path: "./index.js", external: true })),
};

/** V8 checks every regular expression literal as it loads a file, and this library's take 1.5 ms. */
const lateRegExps = {
  name: "late-regexps",
  setup: (builder) =>
    builder.onLoad({ filter: /fast-string-truncated-width.dist.index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /= \/(.*\\p\{.*)\/(\w*);$/gm,
        (_, source, flags) => `= new RegExp(${JSON.stringify(source)}, "${flags}");`,
      ),
    })),
};

/** esbuild leaves other characters in regular expressions, and one of them doubles the text in memory. */
const asAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^license/i.test(each));
  return readFileSync(`node_modules/${name}/${file}`, "utf8");
}

rmSync("dist", { recursive: true, force: true });
// Every start scans the core, so it is one small file, in the form that V8 scans quickest.
const core = await build({
  ...shared,
  entryPoints: ["src/index.ts"],
  minify: true,
  plugins: [lateRegExps],
  lineLimit: 200,
  // V8 skims the body of a function, but parses all of an arrow's expression.
  supported: { arrow: false },
  // publint takes the file for CommonJS unless an `export` follows white space.
  footer: { js: "export {};" },
  write: false,
});
mkdirSync("dist");
writeFileSync("dist/index.js", await withCompileHints(asAscii(core.outputFiles[0].text)));
await build({
  ...shared,
  entryPoints: OTHER_ENTRIES.map((name) => `src/${name}.ts`),
  splitting: true,
  plugins: [errorsFromCore],
});
writeFileSync("dist/LICENSES.txt", BUNDLED.map((name) => `${name}\n\n${licenceOf(name)}`).join("\n\n"));
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
