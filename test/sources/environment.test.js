import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, safeLoad } from "zodial";
import { attempt, errors, folder, ok, parsed, project } from "../support.js";

const one = (field, text) => parsed(z.object({ x: field }), { env: { APP_X: text } }).x;

describe("a variable's text", () => {
  test.each([
    ["a string keeps its zeros", z.string(), "024680", "024680"],
    ["a string keeps its spaces", z.string(), " a ", " a "],
    ["false", z.boolean(), "false", false],
    ["0 under coerce", z.coerce.boolean(), "0", false],
    ["false under coerce", z.coerce.boolean(), "false", false],
    ["1", z.boolean(), "1", true],
    ["a list between commas", z.array(z.string()), "a, b", ["a", "b"]],
    ["a list as JSON", z.array(z.string()), '["a,b","c"]', ["a,b", "c"]],
    ["a list by lines", z.array(z.string()), "a, b,\nc\n", ["a, b", "c"]],
    ["a record as pairs", z.record(z.string(), z.int()), "a=1, b=2", { a: 1, b: 2 }],
    ["a record as JSON", z.record(z.string(), z.int()), '{"a":1}', { a: 1 }],
    ["a group as JSON", z.object({ n: z.int() }), '{"n":1}', { n: 1 }],
    ["a group's other text is not for it", z.object({ n: z.int().default(2) }), "postgres", { n: 2 }],
    ["0 is not unset", z.int().default(3), "0", 0],
    ["empty is a string", z.string().default("x"), "", ""],
    ["empty is no number", z.int().default(3), "", 3],
    ["empty is no URL", z.url().optional(), "", undefined],
    ["empty is a choice", z.enum(["", "a"]).default("a"), "", ""],
    ["empty is allowed beside a URL", z.url().or(z.literal("")), "", ""],
    ["empty is too short", z.string().min(1).default("x"), "", "x"],
    ["null where nullable", z.string().nullable(), "null", null],
    ["null elsewhere", z.string(), "null", "null"],
  ])("%s", (_, field, text, value) => expect(one(field, text)).toEqual(value));

  test("a bad one names its variable", () => {
    expect(errors(z.object({ debug: z.coerce.boolean() }), { env: { APP_DEBUG: "maybe" } })).toEqual([
      'APP_DEBUG: debug: expected true or false (got "maybe")',
    ]);
  });

  test("a Kubernetes service link is named as the likely cause", () => {
    const [line] = errors(z.object({ port: z.int() }), { env: { APP_PORT: "tcp://10.0.0.1:80" } });
    expect(line).toMatch(/^APP_PORT: port: expected an integer .*Kubernetes .*enableServiceLinks/);
  });
});

describe("names", () => {
  const schema = z.strictObject({
    db: z.object({ maxConns: z.int().default(1) }),
    url: z
      .string()
      .optional()
      .meta({ env: ["DATABASE_URL", "DB_URL"] }),
    local: z.string().optional().meta({ env: false }),
    servers: z.array(z.object({ host: z.string() })).optional(),
  });

  test.each([
    [{ APP_DB_MAX_CONNS: "5" }, { db: { maxConns: 5 } }],
    [{ APP_DB__MAX_CONNS: "5" }, { db: { maxConns: 5 } }],
    [{ APP_DB: '{"maxConns":4}', APP_DB_MAX_CONNS: "5" }, { db: { maxConns: 5 } }],
    [{ APP_SERVERS__0__HOST: "a" }, { servers: [{ host: "a" }] }],
    [{ DB_URL: "b" }, { url: "b" }],
    [{ DB_URL: "b", DATABASE_URL: "a" }, { url: "a" }],
    [{ APP_URL: "a", APP_LOCAL: "b", APP_UNRELATED: "1" }, {}],
  ])("%j", (env, value) => {
    const result = ok(attempt(schema, { env }));
    expect([result.value, result.warnings]).toEqual([{ db: { maxConns: 1 }, ...value }, []]);
  });

  test("a near miss is a warning", () => {
    expect(ok(attempt(schema, { env: { APP_DB_MAX_CONS: "5" } })).warnings).toMatchObject([
      { message: "unknown variable; did you mean APP_DB_MAX_CONNS?", origin: { name: "APP_DB_MAX_CONS" } },
    ]);
  });

  test("two spellings may not disagree", () => {
    expect(errors(schema, { env: { APP_DB_MAX_CONNS: "5", APP_DB__MAX_CONNS: "6" } })).toEqual([
      "APP_DB__MAX_CONNS: db.maxConns: APP_DB_MAX_CONNS is set too; keep one of them",
    ]);
  });

  test("the prefix follows the settings", () => {
    const Port = z.object({ port: z.int().optional() });
    const env = { PORT: "1", MY_APP_PORT: "2", X_PORT: "3" };
    const portUnder = (settings) => cli(Port, settings).parse({ argv: [], env }).port;
    expect(
      [
        {},
        { name: "my-app" },
        { envPrefix: "X" },
        { envPrefix: "" },
        { name: "my-app", envPrefix: false },
      ].map(portUnder),
    ).toEqual([undefined, 2, 3, 1, undefined]);
    expect(safeLoad(Port, { env }).value.port).toBe(1);
  });

  test("in a real shell, its own variables reach only a field that spells them", () => {
    const cwd = project({
      "main.js": `import * as z from "zod"; import { load } from "zodial";
        const text = z.string().default("own");
        console.log(JSON.stringify(load(z.object({
          port: z.int(), databaseUrl: z.url(), user: text, path: text, home: text, config: text, HOME: text,
        }))));`,
    });
    const script = `export USER=root HOME=/home/x PROFILE=p; PORT=80 DATABASE_URL=pg://db "${process.execPath}" main.js`;
    const { stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, encoding: "utf8" });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({
      port: 80,
      databaseUrl: "pg://db",
      user: "own",
      path: "own",
      home: "own",
      config: "own",
      HOME: "/home/x",
    });
  });
});

describe("values in files", () => {
  const schema = z.object({
    token: z.string().optional(),
    port: z.int().optional(),
    log: z.string().optional(),
    logFile: z.string().optional(),
  });
  const load = (files, settings) =>
    safeLoad(schema, { name: "app", cwd: folder(files), env: {}, ...settings });

  test("NAME_FILE reads NAME, less one final newline", () => {
    const result = ok(load({ t: "abc\n\n" }, { env: { APP_TOKEN_FILE: "t" } }));
    expect(result.value).toEqual({ token: "abc\n" });
    expect(result.origin("token")).toEqual({ layer: "env", name: "APP_TOKEN_FILE", file: "t" });
  });

  test("a field may own that name", () => {
    expect(ok(load({}, { env: { APP_LOG_FILE: "x.log" } })).value).toEqual({ logFile: "x.log" });
  });

  test("setting both is an error, and so is a missing file", () => {
    expect(load({ t: "a" }, { env: { APP_TOKEN: "b", APP_TOKEN_FILE: "t" } }).text).toBe(
      "error: APP_TOKEN_FILE: token: APP_TOKEN is set too; keep one of them\n",
    );
    expect(load({}, { env: { APP_PORT_FILE: "./p" } }).text).toBe(
      "error: ./p: APP_PORT_FILE: port: no such file\n",
    );
  });

  test("secretsDir reads the layout of Kubernetes, below the environment", () => {
    const cwd = folder({ "run/..2024_01_01/APP_TOKEN": "abc\n", "run/..2024_01_01/app_port": "1" });
    symlinkSync("..2024_01_01", join(cwd, "run/..data"));
    for (const name of ["APP_TOKEN", "app_port"]) symlinkSync(`..data/${name}`, join(cwd, "run", name));
    expect(ok(load({}, { cwd, secretsDir: "run" })).value).toEqual({ token: "abc", port: 1 });
    expect(ok(load({}, { cwd, secretsDir: "run", env: { APP_PORT: "2" } })).value.port).toBe(2);
    expect(ok(load({}, { cwd, secretsDir: "absent" })).value).toEqual({});
  });
});

test("a list may start with an IPv6 host in brackets", () => {
  const env = { APP_HOSTS: "[::1]:80, [2001:db8::1]" };
  expect(parsed(z.object({ hosts: z.array(z.string()) }), { env }).hosts).toEqual([
    "[::1]:80",
    "[2001:db8::1]",
  ]);
});

test("a shell's name in a .env file warns that it is not used", () => {
  const given = { envPrefix: "", files: { ".env": "USER=me" }, env: { USER: "root" } };
  expect(attempt(z.object({ user: z.string().optional() }), given).warnings).toMatchObject([
    { code: "unused", origin: { file: ".env" } },
  ]);
});
