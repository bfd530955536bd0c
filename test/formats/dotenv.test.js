import { describe, expect, test } from "vitest";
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

const messages = ({ warnings }) => warnings.map(({ message }) => message);

const loadFiles = (files, settings) =>
  safeLoad(schema, { dotenv: Object.keys(files), env: {}, cwd: folder(files), ...settings });

describe("a required reference", () => {
  test("fails with its line and reason", () => {
    expect(loadFiles({ ".env": "# key\nA=${SIGNING:?must be set}" }).text).toBe(
      "error: .env:2:3: A: a: SIGNING is not set: must be set\n",
    );
  });

  test("fails through a line that a field's line refers to", () => {
    expect(loadFiles({ ".env": "B=${C?why}\nA=x${B}" }).text).toMatch(
      /^error: \.env:1:3: .*C is not set: why/,
    );
  });

  test("does not fail or warn in a line that is unused or overridden", () => {
    expect(load("B=${C:?why}\nD=${E%x}\\$${F}\nA=x")).toMatchObject({ value: { a: "x" }, warnings: [] });
    expect(load("A=${C:?why}", { A: "real" })).toMatchObject({ value: { a: "real" }, warnings: [] });
  });
});

test.each([
  ["A=http://$H/v2", "http://$H/v2", "$H is not expanded", "http://host/v2"],
  ["A=\\$2a\\$08\\$qrs", "\\$2a\\$08\\$qrs", "the backslash of \\$ is kept", "$2a$08$qrs"],
  ['A="say \\"hi\\""', 'say \\"hi\\"', 'the backslash of \\" is kept', 'say "hi"'],
])("%s warns, and is read under the compose syntax", (text, kept, warning, composed) => {
  const env = { H: "host" };
  expect([load(text, env).value.a, messages(load(text, env))]).toEqual([
    kept,
    [expect.stringContaining(warning)],
  ]);
  expect(loadFiles({ ".env": text }, { env, dotenv: { path: ".env", syntax: "compose" } })).toMatchObject({
    value: { a: composed },
    warnings: [],
  });
});

test.each([
  ["A=pa$$word", "pa$word"],
  ["A=$${H}", "${H}"],
  ['A="a\\tb\\\\n"', "a\tb\\n"],
  ["A='it\\'s $H'", "it's $H"],
  ["A=`x`", "`x`"],
  ["A=5$", "5$"],
])("under the compose syntax, %s", (text, a) => {
  const dotenv = { path: ".env", syntax: "compose" };
  expect(loadFiles({ ".env": text }, { dotenv })).toMatchObject({ value: { a }, warnings: [] });
});

test.each(["${H%t}", "${H:=x}", "${#H}", "${H", "`${H:+x}`", '"${H}":80', '${NO:-"x"}'])(
  "%s warns",
  (value) => {
    expect(load(`A=${value}`, { H: "host" }).warnings).toMatchObject([
      { code: "ambiguous", origin: { line: 1 } },
    ]);
  },
);

test.each([
  ["A=pa$word", "pa$word"],
  ['A={"host":"${H}"}', '{"host":"host"}'],
  ['A=Welcome to "${H}"', 'Welcome to "host"'],
  ['A="it\'s $H"', "it's $H"],
  ["B\nexport C # passed on\nA=x\nD", "x"],
])("%j does not warn", (text, a) => {
  expect(load(text, { H: "host" })).toMatchObject({ value: { a }, warnings: [] });
});

test("a reference whose value a later file overrides warns, unless that file repeats the line", () => {
  const base = { ".env": "HOST=old\nA=http://${HOST}" };
  const stale = loadFiles({ ...base, ".env.local": "HOST=new" });
  expect([stale.value.a, messages(stale)]).toEqual(["http://old", [expect.stringContaining(".env.local")]]);
  expect(loadFiles({ ...base, ".env.local": "HOST=new\nA=http://${HOST}" })).toMatchObject({
    value: { a: "http://new" },
    warnings: [],
  });
});

test("a folder or an absent file is skipped, unless it is required", () => {
  const files = { ".env/pyvenv.cfg": "" };
  for (const path of [".env", "absent"]) {
    expect(loadFiles(files, { dotenv: path })).toMatchObject({ status: "ok", warnings: [] });
    expect(loadFiles(files, { dotenv: { path, required: true } }).problems).toMatchObject([
      { code: "unreadable", origin: { file: path } },
    ]);
  }
});
