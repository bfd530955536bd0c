import { expect, test } from "vitest";
import * as z from "zod";
import { attempt, errors, ok, parsed } from "../support.js";

const texts = z.record(z.string(), z.string());

test.each([".npmrc", "a.ini"])("in %s, a key that starts with @ or // runs to the =", (name) => {
  const pairs = {
    "//npm.example.com:8443/team/:_authToken": "abc==",
    "@acme:registry": "https://npm.example.com/",
  };
  for (const [key, value] of Object.entries(pairs)) {
    const result = ok(attempt(texts, { files: { [name]: `${key}=${value}\nsave-exact = true\n` } }));
    expect(result.value).toEqual({ [key]: value, "save-exact": "true" });
    expect(result.warnings).toEqual([]);
  }
});

test("with no = on the line, a colon still ends the key", () => {
  expect(parsed(texts, { files: { "a.ini": "@type: note" } })).toEqual({ "@type": "note" });
});

test("JSON may still open with a comment that looks like such a key", () => {
  expect(parsed(texts, { files: { rc: '//host/:key=1\n{ "a": "b" }' } })).toEqual({ a: "b" });
});

test.each([
  ['"""a#b;c"""', "a#b;c"],
  ['"""a " ;b""" ; comment', 'a " ;b'],
  ['"""C:\\new\\table"""', "C:\\new\\table"],
  ['"""say "hi""""', 'say "hi"'],
  ['""""""', ""],
  ['"""one\n# two\n\n  k = three"""', "one\n# two\n\n  k = three"],
  ['"""a""" b', '"""a""" b'],
])("the INI value %j", (written, value) => {
  expect(parsed(texts, { files: { "a.ini": `a = ${written}\nb = 1` } })).toEqual({ a: value, b: "1" });
});

test.each(["tool.config.ts", "a.js", "a.mjs", "a.cjs", "a.MTS"])("%s is not read as data", (name) => {
  expect(errors(texts, { files: { [name]: "module.exports = 1" } })).toEqual([
    expect.stringMatching(new RegExp(`^${name}: .*zodial/module`)),
  ]);
});
