import { coreConfigSchema } from "@code-pushup/models";
import { describe, expect, test } from "vitest";
import { PackageJson } from "zod-package-json";
import { CompilerOptionsSchema, TSConfigSchema } from "zod-tsconfig";
import { cli, load } from "zodial";
import { errors, parsed, ROOT } from "../support.js";

describe("zod-tsconfig", () => {
  test("its keys become flags, those that look like negations too", () => {
    const argv = "--no-emit --no-strict --emit-bom --target es2022 --lib dom --lib es2022 --paths.@/*=src/*";
    expect(parsed(CompilerOptionsSchema, { argv })).toEqual({
      noEmit: true,
      strict: false,
      emitBOM: true,
      target: "es2022",
      lib: ["dom", "es2022"],
      paths: { "@/*": "src/*" },
    });
  });

  test("a wrong value in a commented tsconfig.json is located", () => {
    const files = { "tsconfig.json": '{\n  // Strict.\n  "compilerOptions": { "strict": "very" },\n}' };
    expect(errors(TSConfigSchema, { files })).toEqual([
      'tsconfig.json:3:34: compilerOptions.strict: expected true or false (got "very")',
    ]);
  });
});

test("zod-package-json reads a real manifest, and its version field beats the built-in flag", () => {
  const app = cli(PackageJson, { version: "9.9.9", files: ["package.json"] });
  const value = app.parse({ argv: ["--version", "1.0.0", "--scripts", "a=b"], cwd: ROOT });
  const manifest = load(PackageJson, { files: ["package.json"], cwd: ROOT, env: {} });
  expect(value).toEqual({ ...manifest, version: "1.0.0", scripts: { ...manifest.scripts, a: "b" } });
  expect(app.parse({ argv: app.toArgv(value), cwd: ROOT })).toEqual(value);
});

test("@code-pushup/models takes a required array of objects, past its function fields", () => {
  const toml = `[[plugins]]
slug = "lint"
title = "Lint"
icon = "eslint"
runner = { command = "npm", outputFile = "out.json" }
audits = [{ slug = "no-any", title = "No any" }]`;
  const given = {
    files: { "a.toml": toml },
    argv: "--persist-format json",
    env: { APP_PERSIST_FILENAME: "r" },
  };
  expect(parsed(coreConfigSchema, given)).toMatchObject({
    plugins: [{ slug: "lint", runner: { command: "npm" } }],
    persist: { format: ["json"], filename: "r" },
  });
  expect(errors(coreConfigSchema, { files: { "a.toml": toml.replace("no-any", "No Any") } })[0]).toMatch(
    /^a\.toml:6:20: plugins\.0\.audits\.0\.slug: /,
  );
});

test.each(Object.entries({ TSConfigSchema, PackageJson, coreConfigSchema }))("%s has help", (_, schema) => {
  expect(cli(schema, { name: "app" }).help().match(/^ +--/gm).length).toBeGreaterThan(10);
});
