import { expect, test } from "vitest";
import * as z from "zod";
import { safeLoad } from "zodial";
import { folder, ok } from "../support.js";

const schema = z.object({ a: z.string().optional() });
const load = (text, env = {}) =>
  ok(safeLoad(schema, { dotenv: [".env"], env, cwd: folder({ ".env": text }) }));

test.each([
  ["A=p#a$s", "p#a$s"],
  ["A=x # note", "x"],
  ["export A = x ", "x"],
  ["A= ", ""],
  ["  \nA=1\nA=2", "2"],
  ["A='x # ${B}\\n'", "x # ${B}\\n"],
  ['A="x\\ny" # note', "x\ny"],
  ['A=`it\'s "x"`', 'it\'s "x"'],
  ['A="one\ntwo"\nB=1', "one\ntwo"],
  ['A={"k": "v"}', '{"k": "v"}'],
  ['B=b\nA="${B}-$C"', "b-$C"],
  ["B=\nA=${B:-one}${C:-${D:-two}}", "onetwo"],
])("%j", (text, a) => expect(load(text)).toMatchObject({ value: { a }, warnings: [] }));

test("the real environment beats the file, in a reference too", () => {
  expect(load("A=file", { A: "real" }).value.a).toBe("real");
  expect(load("B=file\nA=${B}", { B: "real" }).value.a).toBe("real");
});

test("a reference to nothing is a warning", () => {
  expect(load("A=x${NOPE}")).toMatchObject({ value: { a: "x" }, warnings: [{ code: "unset_variable" }] });
});

test("a value has its variable, file, line and column", () => {
  expect(load("# note\nA=x").origin("a")).toEqual({
    layer: "env",
    name: "A",
    file: ".env",
    line: 2,
    column: 3,
  });
});

test("later files win, missing ones are skipped, and process.env stays as it was", () => {
  const before = { ...process.env };
  const cwd = folder({ ".env": "QUUX_A=1\nQUUX_B=b", ".env.local": "QUUX_A=${QUUX_B}" });
  expect(
    ok(safeLoad(schema, { name: "quux", dotenv: [".env", ".env.absent", ".env.local"], cwd })).value.a,
  ).toBe("b");
  expect({ ...process.env }).toEqual(before);
});
