// Feeds generated and mutated input to the scanners: `npm run fuzz -- [seconds] [seed]`.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { parse as parseToml, stringify as stringifyToml } from "smol-toml";
import * as z from "zod";
import { safeLoad } from "zodial";
import { app, argv, env, fileBytes, fileName, LEAKED_EXCEPTION } from "../test/safety/inputs.js";

const [seconds = 60, seed = Date.now()] = process.argv.slice(2).map(Number);
const cwd = mkdtempSync(join(tmpdir(), "zodial-fuzz-"));

function givesResult(input) {
  const { text = "" } = app.safeParse({ argv: [], env: {}, cwd, ...input });
  assert.doesNotMatch(text, LEAKED_EXCEPTION);
}

function readsAnyBytes(name, bytes, words) {
  writeFileSync(join(cwd, name), bytes);
  givesResult({ argv: ["--config", name, "--explain-config"] });
  givesResult({ argv: ["--config", name, "--print-config", ...words] });
  givesResult({ argv: [`@${name}`] });
}

function loaded(name, text) {
  writeFileSync(join(cwd, name), text);
  return safeLoad(z.looseObject({}), { files: [name], envPrefix: false, cwd });
}

function attempt(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Whatever `JSON.parse` takes must give the same data. */
function agreesWithJson(text) {
  const expected = attempt(() => JSON.parse(text));
  fc.pre(expected?.constructor === Object && !/__proto__|\d{16}|e\+?\d{3}/i.test(text));
  assert.deepEqual(loaded("a.json", text).value, expected);
}

/** Each top-level key of valid TOML must be found on a line of the text. */
function locatesToml(text) {
  const data = attempt(() => parseToml(text));
  const result = data && loaded("a.toml", text);
  fc.pre(result?.status === "ok");
  const lines = text.split(/\r\n?|\n/);
  for (const key of Object.keys(result.value).filter((each) => /^\w+$/.test(each))) {
    assert.ok(lines[result.origin([key]).line - 1].includes(key), key);
  }
}

const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ..."[]{}=,.#\"'\\\n 0e-"));

const applyEdit = (text, [at, count, insert]) =>
  [...text].toSpliced(at % (text.length + 1), count, insert).join("");

const mutated = (texts) =>
  fc.tuple(texts, fc.array(edit, { maxLength: 3 })).map(([text, edits]) => edits.reduce(applyEdit, text));

const table = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }));
const fixture = (name) => readFileSync(new URL(`../fixtures/backup/${name}`, import.meta.url), "utf8");
const fixtures = fc.constantFrom(...["stash.toml", "stash.ini", "stash.json"].map(fixture));

const PROPERTIES = {
  "arguments and variables": fc.property(argv, env, (words, variables) =>
    givesResult({ argv: words, env: variables }),
  ),
  "generated files": fc.property(fileName, fileBytes, argv, readsAnyBytes),
  "mutated files": fc.property(fileName, mutated(fixtures), argv, readsAnyBytes),
  "JSON against JSON.parse": fc.property(
    mutated(table.map((data) => JSON.stringify(data, null, 1))),
    agreesWithJson,
  ),
  "TOML positions": fc.property(
    mutated(table.map((data) => attempt(() => stringifyToml(data)) ?? "")),
    locatesToml,
  ),
};

const interruptAfterTimeLimit = (seconds * 1000) / Object.keys(PROPERTIES).length;
console.log(`seed ${seed}`);
for (const [name, property] of Object.entries(PROPERTIES)) {
  const run = fc.check(property, { seed, numRuns: 1e9, interruptAfterTimeLimit });
  console.log(`${name}: ${run.numRuns} runs, ${run.failed ? "FAILED" : "no failure"}`);
  if (run.failed) {
    console.log(fc.stringify(run.counterexample), run.errorInstance);
    process.exitCode = 1;
  }
}
rmSync(cwd, { recursive: true });
