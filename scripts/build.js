import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const BUNDLED = ["yargs-parser", "smol-toml", "ini"];
const OTHER_ENTRIES = ["types", "data", "generate", "yaml", "prompt", "watch", "bin"];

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

const licenceOf = (name) =>
  readFileSync(`node_modules/${name}/${name === "yargs-parser" ? "LICENSE.txt" : "LICENSE"}`, "utf8");

rmSync("dist", { recursive: true, force: true });
// The core is one file, since each further module costs about a millisecond at every start.
await build({
  ...shared,
  entryPoints: ["src/index.ts"],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  // publint takes the file for CommonJS unless an `export` follows white space.
  footer: { js: "export {};" },
});
await build({
  ...shared,
  entryPoints: OTHER_ENTRIES.map((name) => `src/${name}.ts`),
  splitting: true,
  plugins: [errorsFromCore],
});
writeFileSync("dist/LICENSES.txt", BUNDLED.map((name) => `${name}\n\n${licenceOf(name)}`).join("\n\n"));
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
