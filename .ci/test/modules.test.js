import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { project } from "../../test/support.js";
import { RUNTIMES } from "./tools.js";

/** Writes each version of a file in turn, loads it, and prints the port or the problem. */
const MAIN = `
import { writeFileSync } from "node:fs";
import * as z from "zod";
import * as zodial from "zodial";
import { modules } from "zodial/module";

const [call, file, ...versions] = process.argv.slice(2);
for (const text of versions) {
  writeFileSync(file, text);
  const result = await zodial[call](z.object({ port: z.int() }), { files: [file], formats: [modules], env: {} });
  console.log(result.status === "ok" ? result.value.port : result.text.trim());
}`;

const esm = (port) => `export default { port: ${port} };`;
const commonJs = (port) => `module.exports = { port: ${port} };`;
const typed = (port) => `const port: number = ${port};\nexport default { port };`;

const { "the oldest Node 22": withoutRequireOfEsm, ...OTHERS } = RUNTIMES;

test.each([
  ["safeLoad", "a.cjs", commonJs, "1\n2\n"],
  ["safeLoadAsync", "a.mjs", esm, "1\n2\n"],
  ["safeLoad", "a.mjs", esm, expect.stringMatching(/^(?:error: .*or else an async call\n){2}$/)],
])("on a Node that cannot require an ES module, %s of %s", (call, file, text, expected) => {
  const cwd = project({ "main.js": MAIN });
  const words = ["main.js", call, file, text(1), text(2)];
  expect(spawnSync(withoutRequireOfEsm[0], words, { cwd, encoding: "utf8" }).stdout).toEqual(expected);
});

describe.each(Object.entries(OTHERS))("config modules on %s", (runtime, [program, ...options]) => {
  function loaded(...args) {
    const cwd = project({ "main.js": MAIN, "old/package.json": "{}" });
    const words = [...options, ...(runtime === "Deno" ? ["--allow-write=."] : []), "main.js", ...args];
    const { stdout, stderr } = spawnSync(program, words, { cwd, encoding: "utf8" });
    expect(stderr).toBe("");
    return stdout.trimEnd().split("\n");
  }

  describe.each(["safeLoad", "safeLoadAsync"])("under %s", (call) => {
    const again = runtime === "Deno" && call === "safeLoad" ? expect.stringContaining("async call") : "2";

    test.each([
      ["a.js", esm, again],
      ["a.mjs", esm, again],
      ["a.cjs", commonJs, "2"],
      ["old/a.js", commonJs, "2"],
    ])("%s is read, and so is a change to it", (file, text, second) => {
      expect(loaded(call, file, text(1), text(2))).toEqual(["1", second]);
    });

    test.each(["a.ts", "a.mts"])("%s is read, or the message says what it takes", (file) => {
      const refusal = expect.stringContaining("takes Node 22.18 or later");
      const expected = runtime === "Node 20" ? [refusal, refusal] : ["1", again];
      expect(loaded(call, file, typed(1), typed(2))).toEqual(expected);
    });

    test("a top-level await", () => {
      const expected = call === "safeLoad" ? expect.stringContaining("awaits at its top level") : "1";
      expect(loaded(call, "a.mjs", esm("await 1"))).toEqual([expected]);
    });

    test("a fault is named, with no line but the module's own, and no code", () => {
      expect(loaded(call, "a.mjs", `\n${esm("1 hunter2")}`)).toEqual([
        expect.stringMatching(/^error: a\.mjs(?::2:\d+)?: failed with a SyntaxError; [a-z ]+$/),
      ]);
      expect(loaded(call, "a.mjs", "export {};")).toEqual(["error: a.mjs: has no default export"]);
    });
  });
});
