import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { expectToReadEveryFormat, start } from "../../test/package/samples.js";
import { folder } from "../../test/support.js";
import { BUN, RUNTIMES } from "./tools.js";

function bundle(program, ...flags) {
  const bundled = join(folder(), "bundle.mjs");
  const entry = join(inject("projects")["the locked Zod"], program);
  const { status, stderr } = start([BUN, "build", entry, "--outfile", bundled, ...flags]);
  expect(status, stderr).toBe(0);
  return bundled;
}

test.each([
  ["serve.js", "bun", "Bun"],
  ["serve-mini.js", "bun", "Bun"],
  ["serve.js", "node", "Node 20"],
])(
  "%s, bundled by bun for %s, reads TOML, INI and JSON away from node_modules",
  (program, target, runtime) => {
    expectToReadEveryFormat([...RUNTIMES[runtime], bundle(program, "--minify", "--target", target)]);
  },
);
