import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folder } from "../support.js";
import { app, argv, env, fileBytes, fileName, LEAKED_EXCEPTION } from "./inputs.js";

const RUNS = { seed: 11, numRuns: 1000 };

function expectResult(input) {
  const result = app.safeParse({ argv: [], env: {}, ...input });
  expect(["ok", "print", "error"]).toContain(result.status);
  expect(result.text ?? "").not.toMatch(LEAKED_EXCEPTION);
  if (result.status === "error") expect(result.problems).not.toEqual([]);
}

test("any arguments and variables give a result", () => {
  const cwd = folder();
  fc.assert(
    fc.property(argv, env, (words, variables) => expectResult({ argv: words, env: variables, cwd })),
    RUNS,
  );
});

test("any bytes in a config file or a response file give a result", () => {
  const cwd = folder();
  const reads = (name, bytes) => {
    writeFileSync(join(cwd, name), bytes);
    for (const words of [["--config", name, "--explain-config"], [`@${name}`]])
      expectResult({ argv: words, cwd });
  };
  fc.assert(fc.property(fileName, fileBytes, reads), RUNS);
});
