import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support.js";
import { CONFIGS, printed } from "./samples.js";

const CORE = readFileSync(join(ROOT, "dist/shared/cli.js"), "utf8");

/** Words that only each bundled parser has. */
const MARKS = { "smol-toml": "illegal character in key", ini: "bracketedArray" };

/** The parsers of which a run evaluates any code, as V8's coverage tells. */
function evaluated(...args) {
  const coverage = folder();
  printed([process.execPath, join(ROOT, "test/package/programs/serve.js"), ...args], {
    env: { NODE_V8_COVERAGE: coverage },
    files: CONFIGS,
  });
  const [_module, ...functions] = readdirSync(coverage)
    .flatMap((name) => JSON.parse(readFileSync(join(coverage, name), "utf8")).result)
    .find(({ url }) => url.endsWith("/dist/shared/cli.js")).functions;
  const called = functions
    .filter(({ ranges: [whole] }) => whole.count > 0)
    .map(({ ranges: [whole] }) => CORE.slice(whole.startOffset, whole.endOffset).replaceAll("\\\n", ""));
  return Object.keys(MARKS).filter((parser) => called.some((code) => code.includes(MARKS[parser])));
}

test.each([
  ["--port=81", []],
  ["--config=serve.json", []],
  ["--config=serve.toml", ["smol-toml"]],
  ["--config=serve.ini", ["ini"]],
])("a run with %s evaluates the parsers %j", (argument, parsers) => {
  expect(evaluated(argument)).toEqual(parsers);
});
