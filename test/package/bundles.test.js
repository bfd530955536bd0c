import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support.js";
import { expectToReadEveryFormat, printed } from "./samples.js";

async function bundle(entry, { format = "esm", ...options } = {}) {
  const outfile = join(folder(), format === "esm" ? "bundle.mjs" : "bundle.cjs");
  const { metafile, warnings } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    metafile: true,
    logLevel: "silent",
    format,
    outfile,
    ...options,
  });
  return { outfile, warnings, inputs: Object.keys(metafile.inputs) };
}

const program = (name) => `test/package/programs/${name}`;

test.each([
  ["serve.js", "esm", false],
  ["serve.js", "cjs", false],
  ["serve.cjs", "cjs", false],
  ["serve.js", "esm", true],
  ["serve-mini.js", "cjs", true],
])(
  "%s as %s (minified: %s) reads TOML, INI and JSON away from node_modules",
  async (name, format, minify) => {
    const { outfile, warnings } = await bundle(program(name), { format, minify });
    expect(warnings).toEqual([]);
    expectToReadEveryFormat([process.execPath, outfile]);
  },
);

test.each(["esm", "cjs"])("YAML works in a bundle as %s, which leaves no global behind", async (format) => {
  const { outfile } = await bundle(program("yaml.js"), { format });
  expect(printed([process.execPath, outfile], { files: { "a.yaml": "port: 81" } })).toEqual([
    { port: 81 },
    false,
  ]);
});

test("zodial/env brings no format, no help and nothing of Node", async () => {
  const { outfile } = await bundle("./dist/env.js", { platform: "browser" });
  expect(
    readFileSync(outfile, "utf8").match(/"node:|getBuiltinModule|\bBuffer\b|TOML document|Usage:/)?.[0],
  ).toBeUndefined();
});

test("with zod/mini, a bundle holds no classic Zod", async () => {
  const classicIn = async (name) =>
    (await bundle(program(name))).inputs.filter((path) => /\/zod\/(?:v4\/classic|v3)\//.test(path));
  expect(await classicIn("serve-mini.js")).toEqual([]);
  expect(await classicIn("serve.js")).not.toEqual([]);
});

test.each([
  ["index", []],
  ["env", []],
  ["edit", []],
  ["module", []],
  ["data", []],
  ["generate", []],
  ["watch", []],
  ["types", ["zod"]],
  ["yaml", ["yaml"]],
  ["prompt", ["@clack/prompts"]],
])("the packages that dist/%s.js imports are %j", async (name, expected) => {
  const packages = new Set();
  const notePackages = (builder) =>
    builder.onResolve({ filter: /^[^.]/ }, ({ path }) => {
      if (!path.startsWith("node:")) packages.add(path);
      return { external: true };
    });
  await bundle(`./dist/${name}.js`, { plugins: [{ name: "packages", setup: notePackages }] });
  expect([...packages]).toEqual(expected);
});
