import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { ConfigError, cli, DefinitionError, load, loadAsync, safeLoad } from "zodial";
import { attempt, errors, folder, ok, parsed } from "../support.js";

test("each layer beats the ones below it", () => {
  const schema = z.object({ from: z.string().default("schema") });
  const cwd = folder({
    ".git/HEAD": "",
    "app.toml": 'from = "discovered"',
    "listed.ini": "from = files",
    "named.json": '{"from": "config"}',
    "secrets/APP_FROM": "secretsDir\n",
    ".env": "APP_FROM=dotenv",
  });
  const layers = [
    ["schema", {}],
    ["defaults", { defaults: { from: "defaults" } }],
    ["discovered", { discover: true }],
    ["files", { files: ["listed.ini"] }],
    ["config", { argv: ["--config", "named.json"] }],
    ["source", { sources: [{ name: "vault", read: () => ({ from: "source" }) }] }],
    ["secretsDir", { secretsDir: "secrets" }],
    ["dotenv", { dotenv: [".env"] }],
    ["env", { env: { APP_FROM: "env" } }],
    ["argv", { argv: ["--config", "named.json", "--from", "argv"] }],
  ];
  let given = { argv: [], env: {} };
  for (const [winner, more] of layers) {
    given = { ...given, ...more };
    const { argv, env, ...settings } = given;
    const app = cli(schema, { name: "app", ...settings });
    expect(app.parse({ argv, env: { ...env, HOME: cwd }, cwd })).toEqual({ from: winner });
  }
});

describe("merging", () => {
  const db = z.object({ host: z.string().default("localhost"), port: z.int().default(5432) });

  test("objects, records and maps merge by key, and arrays replace", () => {
    const schema = z.object({
      db,
      labels: z.record(z.string(), z.string()),
      limits: z.map(z.string(), z.int()),
      tags: z.array(z.string()),
    });
    const files = { "a.toml": 'tags = ["a"]\ndb.host = "h"\nlabels.a = "1"\nlimits.a = 1' };
    expect(parsed(schema, { files, argv: "--db-port 1 --labels b=2 --limits.b 2 --tags b" })).toEqual({
      db: { host: "h", port: 1 },
      labels: { a: "1", b: "2" },
      limits: new Map(Object.entries({ a: 1, b: 2 })),
      tags: ["b"],
    });
  });

  test("append joins the layers, and a negation empties them", () => {
    const schema = z.object({ tags: z.array(z.string()).default(["d"]).meta({ merge: "append" }) });
    const given = { files: { "a.toml": 'tags = ["f"]' }, env: { APP_TAGS: "e" } };
    expect(parsed(schema, { ...given, argv: "--tags a" }).tags).toEqual(["d", "f", "e", "a"]);
    expect(parsed(schema, { ...given, argv: "--no-tags --tags a" }).tags).toEqual(["a"]);
  });

  test("a flag rescues a bad value in a file", () => {
    const given = { files: { "a.ini": "port = many" }, argv: "--port 1" };
    expect(parsed(z.object({ port: z.int() }), given)).toEqual({ port: 1 });
  });

  test("an untouched group gets its inner defaults if it is required, and stays absent if not", () => {
    expect(parsed(z.object({ a: db, b: db.optional() }))).toEqual({ a: { host: "localhost", port: 5432 } });
  });

  test("a group's default is never transformed twice", () => {
    const seconds = z.codec(z.int(), z.int(), { decode: (n) => n * 1000, encode: (n) => n / 1000 });
    const group = z.object({ wait: seconds, tries: z.int() }).default({ wait: 5000, tries: 1 });
    expect(parsed(z.object({ group }), { argv: "--group-tries 2" }).group).toEqual({ wait: 5000, tries: 2 });
  });

  test("a member of a group's default that cannot be turned back is missing", () => {
    const wait = z.int().transform((n) => n * 1000);
    const group = z.object({ wait, tries: z.int() }).default({ wait: 5000, tries: 1 });
    expect(errors(z.object({ group }), { argv: "--group-tries 2" })).toEqual([
      expect.stringMatching(/^group.wait is required: pass --group-wait/),
    ]);
  });

  test("a prefault is an input", () => {
    const group = z.object({ wait: z.int().transform((n) => n * 1000), tries: z.int() });
    const schema = z.object({ group: group.prefault({ wait: 5, tries: 1 }) });
    expect(parsed(schema, { argv: "--group-tries 2" }).group).toEqual({ wait: 5000, tries: 2 });
  });

  test("a higher layer's choice in an exclusive group replaces a lower one's", () => {
    const output = z.object({ json: z.boolean(), csv: z.boolean() }).partial();
    const schema = z.object({ output: output.meta({ exclusive: true, prefix: false }) });
    expect(parsed(schema, { env: { APP_JSON: "1" }, argv: "--csv" })).toEqual({ output: { csv: true } });
    expect(errors(schema, { argv: "--json --csv" })).toEqual(["--csv: cannot be used together with --json"]);
  });

  test("a path starts at the folder of the file that set it", () => {
    const path = z.string().meta({ path: true });
    const schema = z.object({ a: path, b: path, c: path, d: path.default("out"), list: z.array(path) });
    const cwd = folder({ "conf/a.toml": 'a = "data"\nlist = ["../x"]' });
    const app = cli(schema, { files: ["conf/a.toml"] });
    expect(app.parse({ argv: ["--b", "data", "--c", "~/data"], env: { HOME: "/home/me" }, cwd })).toEqual({
      a: join(cwd, "conf/data"),
      b: join(cwd, "data"),
      c: "/home/me/data",
      d: join(cwd, "out"),
      list: [join(cwd, "x")],
    });
  });

  test("a deprecated field warns when it is used", () => {
    const schema = z.object({ old: z.int().default(1).meta({ deprecated: true }) });
    expect(ok(attempt(schema)).warnings).toEqual([]);
    expect(ok(attempt(schema, { argv: "--old 2" })).warnings).toMatchObject([
      { code: "deprecated", path: ["old"], origin: { name: "--old" } },
    ]);
  });
});

test("every value knows where it came from", () => {
  const schema = z.object({
    a: z.int().default(1),
    b: z.int().meta({ short: "b" }),
    db: z.object({ c: z.int(), d: z.int(), e: z.int() }),
    hosts: z.record(z.string(), z.int()),
    list: z.array(z.int()),
    unset: z.int().optional(),
  });
  const { origin } = ok(
    attempt(schema, {
      argv: "-b 2",
      env: { APP_DB_C: "3" },
      files: { "a.toml": 'list = [\n  1,\n  2,\n]\n[db]\nd = 4\n[hosts]\n"a.b" = 6' },
      sources: [{ name: "vault", read: () => ({ db: { e: 5 } }) }],
    }),
  );
  expect(origin("a")).toEqual({ layer: "default" });
  expect(origin("b")).toEqual({ layer: "argv", name: "-b" });
  expect(origin("db.c")).toEqual({ layer: "env", name: "APP_DB_C" });
  expect(origin("db.d")).toEqual({ layer: "file", file: "a.toml", line: 6, column: 5 });
  expect(origin("db.e")).toEqual({ layer: "source", name: "vault" });
  expect(origin("list.1")).toMatchObject({ line: 3, column: 3 });
  expect(origin(["hosts", "a.b"])).toMatchObject({ line: 8 });
  expect([origin("unset"), origin("nothing.here")]).toEqual([undefined, undefined]);
});

describe("sources and load", () => {
  const schema = z.object({ port: z.int(), host: z.string().default("localhost") });
  const remote = { name: "store", read: async () => ({ port: "8080" }) };

  test("an async source needs an async call", async () => {
    expect(await loadAsync(schema, { sources: [remote], env: {} })).toEqual({
      port: 8080,
      host: "localhost",
    });
    expect(() => load(schema, { sources: [remote], env: {} })).toThrow(DefinitionError);
  });

  test("a source that fails is a problem with its name", async () => {
    const sources = [{ name: "store", read: () => Promise.reject(new Error("timed out")) }];
    await expect(loadAsync(schema, { sources, env: {} })).rejects.toMatchObject({
      problems: [{ message: "cannot be read: timed out", origin: { layer: "source", name: "store" } }],
    });
  });

  test("load throws ConfigError, and safeLoad returns the same problems", () => {
    const settings = { env: { PORT: "http" } };
    expect(() => load(schema, settings)).toThrow(ConfigError);
    expect(() => load(schema, settings)).toThrow('PORT: port: expected an integer (got "http")');
    expect(safeLoad(schema, settings)).toMatchObject({ status: "error", problems: [{ path: ["port"] }] });
  });

  test("load names no flag among the ways to supply a value", () => {
    expect(safeLoad(schema, { env: {}, files: ["absent.toml"] }).text).toBe(
      "error: port is required: set PORT or add port in absent.toml\n",
    );
  });
});

test("a schema that is one record starts empty", () => {
  expect(parsed(z.record(z.string(), z.int()))).toEqual({});
});

test("a new variant keeps a lower layer's key that the old variant did not have", () => {
  const disk = z.object({ type: z.literal("disk"), size: z.int().default(1) });
  const s3 = z.object({ type: z.literal("s3"), size: z.int().default(2), bucket: z.string() });
  const schema = z.object({ store: z.discriminatedUnion("type", [disk, s3]) });
  const given = {
    files: { "a.toml": 'store = { type = "disk", size = 9 }' },
    env: { APP_STORE_BUCKET: "b" },
  };
  expect(parsed(schema, { ...given, argv: "--store-type s3" }).store).toEqual({
    type: "s3",
    size: 2,
    bucket: "b",
  });
});

test("a higher layer's key picks the option of a union of objects", () => {
  const schema = z.object({ u: z.union([z.object({ a: z.int() }), z.object({ b: z.string() })]) });
  const { value, warnings } = ok(attempt(schema, { files: { "a.toml": "u.a = 1" }, argv: "--u-b x" }));
  expect(value).toEqual({ u: { b: "x" } });
  expect(warnings).toMatchObject([{ origin: { file: "a.toml" } }]);
});

test("an index that replaces a lower layer's list says so", () => {
  const given = { files: { "a.toml": "list = [1, 2]" }, env: { APP_LIST__0: "9" } };
  expect(attempt(z.object({ list: z.array(z.int()) }), given)).toMatchObject({
    value: { list: [9] },
    warnings: [{ message: "starts a new list, which replaces the one from a.toml:1:8" }],
  });
});

describe("variants", () => {
  const text = z.object({ type: z.literal("text"), v: z.string() });
  const schema = z.object({
    g: z.discriminatedUnion("type", [text, z.object({ type: z.literal("flag"), v: z.boolean() })]),
  });

  test("have their keys read even when none is chosen", () => {
    expect(errors(schema, { files: { "a.toml": "[g]\nv = 5\nvv = 1" } })).toEqual([
      "warning: a.toml:3:1: g.vv: unknown key",
      expect.stringMatching(/^g\.type is required/),
      expect.stringMatching(/^a\.toml:2:5: g\.v: expected a string or true or false/),
    ]);
  });

  test("that share a flag each take it in their own way", () => {
    expect(parsed(schema, { argv: "--g-type flag --g-v" }).g.v).toBe(true);
    expect(errors(schema, { argv: "--g-type text --g-v" })[0]).toMatch(/^--g-v: expected a string/);
  });
});
