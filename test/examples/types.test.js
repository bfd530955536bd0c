import { expect, test } from "vitest";
import { node, ROOT } from "../support.js";
import { OWN_TSC } from "../types/compile.js";

test("the examples compile under strict TypeScript", () => {
  expect(node([OWN_TSC, "--project", "examples"], { cwd: ROOT })).toMatchObject({ status: 0, stdout: "" });
});
