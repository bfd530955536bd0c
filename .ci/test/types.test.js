import { describe, expect, inject, test } from "vitest";
import { ALL_CASES, compile, OWN_TSC, RESOLUTIONS } from "../../test/types/compile.js";
import { tool } from "./tools.js";

const COMPILERS = {
  "the oldest TypeScript": tool("typescript-oldest/bin/tsc"),
  "TypeScript 5.9": tool("typescript/bin/tsc"),
  "the project's TypeScript": OWN_TSC,
};

describe("the type cases compile against the packed package", () => {
  test.each([
    ["the oldest TypeScript", "the locked Zod", "nodenext"],
    ["TypeScript 5.9", "the locked Zod", "nodenext"],
    ["TypeScript 5.9", "the oldest Zod 4", "bundler"],
    ["the oldest TypeScript", "the oldest Zod 3", "bundler"],
    ["the project's TypeScript", "the oldest Zod 4", "nodenext"],
    ["the project's TypeScript", "the oldest Zod 3", "nodenext"],
  ])("on %s with %s, under %s", { timeout: 180_000 }, (compiler, zod, resolution) => {
    const cases = zod.endsWith("Zod 3") ? ["zod3.ts"] : ALL_CASES;
    const { status, output } = compile(
      COMPILERS[compiler],
      inject("projects")[zod],
      cases,
      RESOLUTIONS[resolution],
    );
    expect(output).toBe("");
    expect(status).toBe(0);
  });
});
