import { describe, expect, test } from "vitest";
import * as z from "zod";
import { attempt, errors, ok, parsed } from "../support.js";

const flag = (hints) => z.boolean().default(false).meta(hints);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("layers", () => {
  const schema = z.object({
    yes: flag({ layers: ["argv"] }),
    server: z.object({ url: z.string().default("own") }).meta({ layers: ["env", "file"] }),
  });

  test("leaves a value from elsewhere unused, with a warning", () => {
    const result = ok(
      attempt(schema, { env: { APP_YES: "1" }, files: { "a.toml": "server.url = 'theirs'" } }),
    );
    expect(result.value).toEqual({ yes: false, server: { url: "own" } });
    expect(codesOf(result)).toEqual(["unused", "unused"]);
  });

  test("lets the named ones through", () => {
    expect(parsed(schema, { argv: "--yes", env: { APP_SERVER_URL: "a" } })).toEqual({
      yes: true,
      server: { url: "a" },
    });
  });

  test.each(["toml", "json", "env"])("keeps --print-config=%s to what that file may set", (format) => {
    const { status, text } = attempt(schema, { argv: `--yes --print-config=${format}` });
    expect(status, text).toBe("print");
    expect(text).toContain("own");
    expect(text).not.toContain("true");
  });
});

describe("conflicts and requires", () => {
  const schema = z.object({
    json: flag({ conflicts: ["table"] }),
    table: flag({}),
    cert: z
      .string()
      .optional()
      .meta({ requires: ["key"] }),
    key: z.string().optional(),
  });

  test("two in one layer are an error, and a higher layer replaces a lower one", () => {
    expect(errors(schema, { argv: "--json --table" })).toEqual([
      "--table: cannot be used together with --json",
    ]);
    expect(parsed(schema, { argv: "--table", env: { APP_JSON: "1" } })).toEqual({ json: false, table: true });
    expect(parsed(schema, { argv: "--no-json --table" })).toEqual({ json: false, table: true });
  });

  test("a required sibling may come from any layer", () => {
    expect(errors(schema, { argv: "--cert a" })).toEqual([
      expect.stringContaining("key is required with --cert"),
    ]);
    expect(parsed(schema, { argv: "--cert a", env: { APP_KEY: "b" } })).toMatchObject({ key: "b" });
  });
});

test('under exclusive "last", the last flag wins', () => {
  const mode = z.object({ smart: flag({}), loose: flag({}) }).meta({ exclusive: "last", prefix: false });
  expect(parsed(z.object({ mode }), { argv: "--loose --smart" }).mode).toEqual({ smart: true, loose: false });
  expect(parsed(z.object({ mode }), { argv: "--smart --loose" }).mode).toEqual({ smart: false, loose: true });
});

test('under merge "index", a variable sets one member of one item', () => {
  const nodes = z.array(z.object({ host: z.string(), port: z.int().default(1) })).meta({ merge: "index" });
  const files = { "a.json": '{"nodes": [{"host": "a"}, {"host": "b"}]}' };
  expect(parsed(z.object({ nodes }), { files, env: { APP_NODES__1__PORT: "2" } }).nodes).toEqual([
    { host: "a", port: 1 },
    { host: "b", port: 2 },
  ]);
  expect(attempt(z.object({ nodes }), { files, env: { APP_NODES__3__HOST: "d" } }).problems[0].code).toBe(
    "index_gap",
  );
});

test("a variable finds a record's key in any case", () => {
  const schema = z.object({ dbs: z.record(z.string(), z.object({ host: z.string() })) });
  const given = { files: { "a.toml": "dbs.main.host = 'dev'" }, env: { APP_DBS__MAIN__HOST: "prod" } };
  expect(parsed(schema, given)).toEqual({ dbs: { main: { host: "prod" } } });
});

test("a variable that could mean two of a record's keys changes neither, and warns", () => {
  const given = { files: { "a.toml": "tags = { ab = 1, aB = 2 }" }, env: { APP_TAGS__AB: "3" } };
  const result = ok(attempt(z.object({ tags: z.record(z.string(), z.int()) }), given));
  expect([result.value.tags, codesOf(result)]).toEqual([{ ab: 1, aB: 2, AB: 3 }, ["ambiguous"]]);
});

test.each([
  [z.int(), "80 ", 80],
  [z.int(), "80\n", 80],
  [z.boolean(), " on", true],
  [z.enum(["a"]), "a ", "a"],
  [z.string(), "a ", "a "],
  [z.date(), "2024/03/04", new Date("2024-03-04")],
  [z.date(), "4 March 2024", new Date("2024-03-04")],
  [z.date(), "Mar 4, 2024", new Date("2024-03-04")],
])("text is read with no fuss: %#", (v, text, value) => {
  expect(attempt(z.object({ v }), { env: { APP_V: text } })).toMatchObject({
    value: { v: value },
    warnings: [],
  });
});

test("text that has two readings is refused, or warns", () => {
  expect(attempt(z.object({ v: z.date() }), { env: { APP_V: "03/04/2024" } }).status).toBe("error");
  const { value, warnings } = attempt(z.object({ v: z.int() }), { env: { APP_V: "0644" } });
  expect([value.v, warnings[0].message]).toEqual([644, expect.stringContaining("0o644")]);
});

test("an empty variable that hides a secret warns", () => {
  const given = {
    files: { "a.toml": "password = 'a'\nname = 'b'" },
    env: { APP_PASSWORD: "", APP_NAME: "" },
  };
  const result = ok(attempt(z.object({ password: z.string(), name: z.string() }), given));
  expect(result.warnings).toMatchObject([{ code: "ambiguous", path: ["password"] }]);
});

describe("explaining", () => {
  const schema = z.object({
    port: z.int().default(80),
    host: z.string().default("a"),
    token: z.string().optional(),
  });
  const given = { files: { "a.toml": "port = 1" }, env: { APP_PORT: "2", APP_TOKEN: "hunter2" } };

  test("gives each value with its origin and what it overrode, as data", () => {
    const rows = ok(attempt(schema, given)).explain();
    expect(rows).toEqual([
      {
        path: ["port"],
        value: 2,
        origin: { layer: "env", name: "APP_PORT" },
        overrides: [
          { value: 1, origin: { layer: "file", file: "a.toml", line: 1, column: 8 } },
          { value: 80, origin: { layer: "default" } },
        ],
      },
      { path: ["host"], value: "a", origin: { layer: "default" }, overrides: [] },
      { path: ["token"], value: "[secret]", origin: { layer: "env", name: "APP_TOKEN" }, overrides: [] },
    ]);
    expect(JSON.parse(attempt(schema, { ...given, argv: "--explain-config=json" }).text)).toEqual(rows);
  });

  test("goes on beside a bad value", () => {
    const { status, text } = attempt(schema, { argv: "--port x --explain-config" });
    expect([status, text]).toEqual(["error", expect.stringMatching(/^host = "a" +default\nerror: --port: /)]);
  });
});
