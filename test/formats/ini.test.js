import { expect, test } from "vitest";
import * as z from "zod";
import { attempt, errors, ok, parsed } from "../support.js";

const read = (text, schema = z.looseObject({})) => parsed(schema, { files: { "a.ini": text } });

test.each([
  ["password = ab#cd\ndsn = a=1;b=2", { password: "ab#cd", dsn: "a=1;b=2" }],
  ["a = x ; note\nb = y # note\n; c = z", { a: "x", b: "y" }],
  ["a = 'x ; y' ; note\nb = it's ; note", { a: "x ; y", b: "it's" }],
  ["version = '1.10'\nn = 007\nt = true", { version: "1.10", n: "007", t: "true" }],
  ["url: http://h:1/?a=b", { url: "http://h:1/?a=b" }],
  ["[db] ; main database\nport = 1", { db: { port: "1" } }],
  ["a = 1\n[DEFAULT]\nb = 2", { a: "1", b: "2" }],
  ['[a.b]\nx = 1\n[a "c.d"]\nx = 2', { a: { b: { x: "1" }, "c.d": { x: "2" } } }],
  ["[a]\nb = 1\n[a.b]\nx = 2", { a: { b: "1" }, "a.b": { x: "2" } }],
  ["text = one\n  two\n\n  three\nnext = 1", { text: "one\ntwo\nthree", next: "1" }],
  ["[s]\n\ta = 1\n\tb = 2", { s: { a: "1", b: "2" } }],
  [String.raw`a = \\host\share`, { a: String.raw`\\host\share` }],
  [String.raw`a = "C:\new"`, { a: String.raw`C:\new` }],
  [String.raw`a = "x\ty\"z"`, { a: 'x\ty"z' }],
  [String.raw`a = "\d+"`, { a: String.raw`\d+` }],
  ["a[] = 1\na[] = 2\nb[] = 3", { a: ["1", "2"], b: ["3"] }],
  ["a = 1\na = 2", { a: "2" }],
  ["quiet", { quiet: true }],
  ["a =", { a: "" }],
])("%j", (text, value) => expect(read(text)).toEqual(value));

test("a list is a repeated key, lines, commas or JSON", () => {
  const list = z.array(z.string());
  const text = 'a = x, y\na = z\nb =\n  x, y,\n  z\nc = x, y\nd = ["x, y"]';
  expect(read(text, z.object({ a: list, b: list, c: list, d: list }))).toEqual({
    a: ["x, y", "z"],
    b: ["x, y", "z"],
    c: ["x", "y"],
    d: ["x, y"],
  });
});

test("numbered sections are a list of tables", () => {
  const schema = z.object({ servers: z.array(z.object({ port: z.int() })) });
  expect(read("[servers.0]\nport = 1\n[servers.1]\nport = 2", schema)).toEqual({
    servers: [{ port: 1 }, { port: 2 }],
  });
});

test("what is ambiguous is named, with its place", () => {
  const schema = z.object({ rate: z.number(), day: z.date(), name: z.string() });
  expect(errors(schema, { files: { "a.ini": "rate = 1,5\nday = 03/04/2024\nname" } })).toEqual([
    expect.stringMatching(/^a\.ini:1:8: rate: .*write decimals with a point/),
    expect.stringMatching(/^a\.ini:2:7: day: .*the order of day and month is ambiguous/),
    "a.ini:3:1: name: expected a value after the key",
  ]);
  expect(errors(schema, { files: { "a.ini": "name = “x”" } })).toEqual([
    expect.stringMatching(/^a\.ini:1:8: found a curly quote/),
  ]);
});

test("a key that was indented by mistake is a warning", () => {
  const { warnings } = ok(attempt(z.looseObject({}), { files: { "a.ini": "a = 1\n  b = 2" } }));
  expect(warnings).toMatchObject([{ code: "ambiguous", origin: { line: 2 } }]);
});
