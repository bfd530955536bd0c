import { expect, test } from "vitest";
import { ALL_CASES, builtProject, compile, OWN_TSC, RESOLUTIONS } from "./compile.js";

test.each(Object.entries(RESOLUTIONS))("the cases compile under %s", (_, options) => {
  const { status, output } = compile(OWN_TSC, builtProject(), ALL_CASES, options);
  expect(output).toBe("");
  expect(status).toBe(0);
});
