import { expect, test } from "vitest";
import * as z from "zod";
import { attempt, errors, ok, parsed } from "../support.js";

const among = (...options) => z.object({ v: z.union(options) });

test("an option is chosen by how its members read their text", () => {
  const schema = among(z.object({ at: z.int() }), z.object({ at: z.boolean() }));
  expect(parsed(schema, { argv: "--v.at=yes" })).toEqual({ v: { at: true } });
});

test("and by the members of their members", () => {
  const schema = among(
    z.object({ in: z.object({ at: z.int() }) }),
    z.object({ in: z.object({ at: z.boolean() }) }),
  );
  expect(parsed(schema, { env: { APP_V__IN__AT: "yes" } })).toEqual({ v: { in: { at: true } } });
});

test("an option whose bounds refuse the value gives way", () => {
  const schema = among(z.int().max(9), z.string());
  expect([parsed(schema, { argv: "--v=9" }).v, parsed(schema, { argv: "--v=10" }).v]).toEqual([9, "10"]);
});

test("so does a number, for a word that Zod takes for none", () => {
  expect(parsed(among(z.number(), z.string()), { argv: "--v=Infinity" })).toEqual({ v: "Infinity" });
});

test("the branch with the fewest faults is blamed", () => {
  const far = z.object({ a: z.int().min(5), b: z.int().min(5) });
  const near = z.object({ a: z.int(), b: z.int().min(3) });
  // A refinement keeps Zod from picking a branch by itself.
  const failing = (schema) => schema.pipe(z.any());
  expect(
    errors(among(failing(far), failing(near)), { files: { "a.json": '{"v": {"a": 1, "b": 1}}' } }),
  ).toEqual(["a.json:1:21: v.b: must be at least 3 (got 1)"]);
});

test.each([
  ["error", z.strictObject],
  ["ok", z.object],
])("another variant's key in a file gives %s, by how strict the variant is", (status, object) => {
  const v = z.discriminatedUnion("t", [
    object({ t: z.literal("a") }),
    object({ t: z.literal("b"), x: z.int() }),
  ]);
  for (const files of [{ "a.ini": "[v]\nt = a\nx = 1" }, { "a.json": '{"v": {"t": "a", "x": 1}}' }]) {
    const result = attempt(z.object({ v }), { files });
    expect(result.status).toBe(status);
    expect(result.problems ?? result.warnings).toMatchObject([{ message: "applies only when t is b" }]);
  }
});

test("a key that Zod's own choice of option drops is reported", () => {
  const schema = among(z.object({ a: z.int() }), z.object({ a: z.int(), b: z.int() }));
  const { value, warnings } = ok(attempt(schema, { argv: "--v.a=1 --v.b=2" }));
  expect([value.v, warnings]).toMatchObject([{ a: 1 }, [{ code: "unused", path: ["v", "b"] }]]);
});

test("and is not among the values in force", () => {
  const schema = among(z.object({ a: z.int() }), z.object({ a: z.int(), b: z.int() }));
  const rows = ok(attempt(schema, { argv: "--v.a=1 --v.b=2" })).explain();
  expect(rows.map(({ path }) => path)).toEqual([["v", "a"]]);
});
