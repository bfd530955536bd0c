import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { node } from "../../test/support.js";
import { manifestOf, ROOT } from "./install.js";
import { tool } from "./tools.js";

const ENTRIES = Object.keys(manifestOf(ROOT).exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `zodial${path.slice(1)}`);

/** A CommonJS package inside the project that has zodial. */
function commonJsFolder(name, files) {
  const cwd = join(inject("projects")["the locked Zod"], name);
  mkdirSync(cwd);
  for (const [file, text] of Object.entries({ "package.json": "{}", ...files }))
    writeFileSync(join(cwd, file), text);
  return cwd;
}

const USE = `
const Settings = z.object({ port: z.int().meta({ short: "p" }), wait: duration(), since: z.date(), tags: z.array(z.string()) });
const places = { files: ["a.toml", "a.json", "conf.d/*.toml"], secretsDir: "absent", env: { WAIT: "1s" } };
const value = load(Settings, places);
assert.equal(JSON.stringify(value), '{"port":81,"wait":1000,"since":"2024-03-04T00:00:00.000Z","tags":["a"]}');
assert.throws(() => loadEnv(Settings, { env: {} }), ConfigError);
`;

const CONFIGS = { "a.toml": "port = 81\nsince = 2024-03-04", "a.json": '{"tags": ["a"]}' };

const TYPED = `import assert from "node:assert";
import * as z from "zod";
import { ConfigError, load } from "zodial";
import { load as loadEnv } from "zodial/env";
import { duration } from "zodial/types";
${ENTRIES.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n")}
${USE}
export const port: number = value.port;
// @ts-expect-error: the value has no such key
value.host;
`;

const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: { target: "es2022", strict: true, esModuleInterop: true, types: ["node"], ...options },
  });

function expectJestToPass(cwd, ...flags) {
  const { status, stderr } = node([tool("jest/bin/jest.js"), "--no-cache", "--no-watchman", ...flags], {
    cwd,
  });
  expect(status, stderr).toBe(0);
  expect(stderr).toContain("1 passed");
}

test("Jest, with its defaults", () => {
  const script = `const assert = require("node:assert");
    const z = require("zod");
    const { ConfigError, load } = require("zodial");
    const { load: loadEnv } = require("zodial/env");
    const { duration } = require("zodial/types");
    for (const entry of ${JSON.stringify(ENTRIES)}) require(entry);
    test("loads", () => {${USE}});`;
  expectJestToPass(commonJsFolder("jest", { "a.test.js": script, ...CONFIGS }));
});

test("ts-jest", { timeout: 180_000 }, () => {
  const cwd = commonJsFolder("ts-jest", {
    "a.test.ts": `${TYPED}\ndeclare const test: Function;\ntest("loads", () => assert.equal(port, 81));`,
    "tsconfig.json": tsconfig({ module: "commonjs", skipLibCheck: true }),
    ...CONFIGS,
  });
  expectJestToPass(cwd, `--transform=${JSON.stringify({ "\\.ts$": tool("ts-jest") })}`);
});

test.each(["commonjs", "node16"])("tsc with module %s", { timeout: 180_000 }, (module) => {
  const files = { "a.ts": TYPED, "tsconfig.json": tsconfig({ module }), ...CONFIGS };
  const cwd = commonJsFolder(module, files);
  expect(node([tool("typescript/bin/tsc")], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(node(["a.js"], { cwd })).toMatchObject({ status: 0, stderr: "" });
});
