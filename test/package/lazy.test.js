import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support.js";
import { CONFIGS, printed } from "./samples.js";

const PARSERS = ["smol-toml", "ini", "yaml"];

/** The parsers of which a run evaluates any code. V8's coverage tells, as esbuild names a lazy module by its path. */
function evaluated(...args) {
  const coverage = folder();
  printed([process.execPath, join(ROOT, "test/package/programs/serve.js"), ...args], {
    env: { NODE_V8_COVERAGE: coverage },
    files: CONFIGS,
  });
  const names = readdirSync(coverage)
    .flatMap((name) => JSON.parse(readFileSync(join(coverage, name), "utf8")).result)
    .flatMap(({ url, functions }) => [
      url,
      ...functions.filter(({ ranges }) => ranges[0].count > 0).map(({ functionName }) => functionName),
    ]);
  return PARSERS.filter((parser) => names.some((name) => name.includes(`node_modules/${parser}/`)));
}

test.each([
  ["--port=81", []],
  ["--config=serve.json", []],
  ["--config=serve.toml", ["smol-toml"]],
  ["--config=serve.ini", ["ini"]],
])("a run with %s evaluates the parsers %j", (argument, parsers) => {
  expect(evaluated(argument)).toEqual(parsers);
});
