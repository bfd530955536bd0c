import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError, safeLoad } from "zodial";
import { attempt, errors } from "../support.js";

test("all problems come at once, each with its place", () => {
  const schema = z.object({
    port: z.int().min(1).max(65535).default(8080),
    verbose: z.boolean().default(false),
    db: z.object({ url: z.url().meta({ env: "DATABASE_URL", secret: true }) }),
  });
  const { text, problems } = attempt(schema, {
    name: "serve",
    argv: "--prot 80",
    env: { SERVE_VERBOSE: "maybe" },
    files: { "serve.toml": "port = 70000" },
  });
  expect(text).toBe(`error: --prot: unknown flag; did you mean --port?
error: serve.toml:1:8: port: must be at most 65535 (got 70000)
error: SERVE_VERBOSE: verbose: expected true or false (got "maybe")
error: db.url is required: pass --db-url, set DATABASE_URL, or add url under [db] in serve.toml
Run "serve --help" for usage.
`);
  expect(problems[1]).toEqual({
    code: "too_big",
    message: "must be at most 65535 (got 70000)",
    path: ["port"],
    origin: { layer: "file", file: "serve.toml", line: 1, column: 8 },
  });
});

test("a check across fields names every place that took part", () => {
  const schema = z
    .object({ min: z.int(), max: z.int() })
    .refine(({ min, max }) => min <= max, "min is over max");
  expect(errors(schema, { argv: "--min 5", files: { "a.toml": "max = 1" } })).toEqual([
    "--min: min is over max (see also a.toml:1:7)",
  ]);
});

test("an item of a list is blamed on its own line", () => {
  const schema = z.object({ servers: z.array(z.object({ host: z.string(), port: z.int().max(9) })) });
  const files = { "a.toml": '[[servers]]\nhost = "a"\nport = 10\n\n[[servers]]\nport = 1' };
  expect(errors(schema, { files })).toEqual([
    "a.toml:3:8: servers.0.port: must be at most 9 (got 10)",
    "a.toml:5:1: servers.1.host is required",
  ]);
});

test("a union's problem is that of the option that came closest", () => {
  const schema = z.object({ cache: z.union([z.boolean(), z.object({ size: z.int().min(1) })]) });
  expect(errors(schema, { files: { "a.toml": "[cache]\nsize = 0" } })).toEqual([
    "a.toml:2:8: cache.size: must be at least 1 (got 0)",
  ]);
});

test("a bad default is blamed on the default", () => {
  expect(errors(z.object({ n: z.int().min(1) }), { defaults: { n: 0 } })).toEqual([
    "default: n: must be at least 1 (got 0)",
  ]);
});

test("control characters in a message are escaped", () => {
  const { text } = attempt(z.object({ n: z.int() }), { argv: ["--n", "\x1b[2J\n", "--\x1b]0;x\x07"] });
  expect(text.trimEnd().split("\n")).toHaveLength(3);
  expect(text).not.toContain("\x1b");
});

test("no more than fifty problems are printed, and all are returned", () => {
  const schema = z.object({ list: z.array(z.int()) });
  const { text, problems } = attempt(schema, { env: { APP_LIST: Array(60).fill("x").join() } });
  expect(problems).toHaveLength(60);
  expect(text.trimEnd().split("\n").slice(49)).toEqual([
    'error: APP_LIST: list.49: expected an integer (got "x")',
    "error: and 10 more problems",
  ]);
});

describe("an author's mistake throws when the app is built", () => {
  const text = (hints) => z.string().meta(hints);
  const list = z.array(z.string()).meta({ positional: true });

  test.each([
    [{ a: text({ short: "x" }), b: text({ short: "x" }) }, {}, "a and b both ask for -x"],
    [{ a: text({ env: "X" }), b: text({ env: "X" }) }, {}, "a and b both ask for X"],
    [{ a: text({ short: "xy" }) }, {}, "a: short must be one character"],
    [{ a: text({ count: true }) }, {}, "a: count needs a number"],
    [{ a: text({ nargs: "+" }) }, {}, "a: nargs + needs an array"],
    [{ a: list, b: list }, {}, "a and b both take the remaining words"],
    [{ a: z.string() }, { fields: { b: { short: "b" } } }, "fields: the schema has no field b"],
    [{ port: z.int() }, { defaults: { prot: 1 } }, "defaults.prot: no such field; did you mean port?"],
    [{}, { files: "a.toml" }, "files must be a list"],
    [{}, { discover: true }, "discover needs a name to look for"],
  ])("%#", (shape, settings, message) => {
    expect(() => cli(z.object(shape), settings)).toThrow(new DefinitionError(message));
  });

  test("but another tool's metadata is ignored where it does not fit", () => {
    const app = cli(z.object({ a: text({ short: { en: "A" }, path: "/a", env: 1 }) }));
    expect(app.parse(["--a", "b"])).toEqual({ a: "b" });
  });
});

describe("advice", () => {
  test("on a variable that lacks its double underscores", () => {
    const schema = z
      .object({ up: z.array(z.object({ maxAge: z.int() })), labels: z.record(z.string(), z.int()) })
      .partial();
    const { warnings } = attempt(schema, {
      env: { APP_UP_0_MAX_AGE: "1", APP_LABELS_TEAM: "1", APP_UP_TIME: "1" },
    });
    expect(warnings.map(({ message }) => message)).toEqual([
      "unknown variable; did you mean APP_UP__0__MAX_AGE?",
      "unknown variable; did you mean APP_LABELS__TEAM?",
    ]);
  });

  test("on a flag that lacks its dot", () => {
    const schema = z.object({ tls: z.union([z.boolean(), z.object({ cert: z.string() })]).optional() });
    expect(errors(schema, { argv: "--tls-cert c" })).toEqual([
      "--tls-cert: unknown flag; did you mean --tls.cert?",
    ]);
  });

  test("on a misspelt assignment", () => {
    expect(errors(z.object({ heads: z.int().default(1) }), { argv: "haeds=2", assignments: true })).toEqual([
      'unexpected argument "haeds=…"; did you mean heads=?',
    ]);
  });

  test("on a flag among free words", () => {
    const schema = z.object({ words: z.array(z.string()).meta({ positional: true }) });
    expect(errors(schema, { argv: "ls --all" })).toEqual([
      "--all: unknown flag; to pass it as a plain word, put it after --",
    ]);
  });

  test("on a field whose bare variable is the shell's", () => {
    expect(safeLoad(z.object({ user: z.string() }), { env: { USER: "me" } }).text).toContain("a shell's own");
  });
});

test("a very large number of problems are all reported", () => {
  const files = { "a.json": JSON.stringify({ list: Array(150_000).fill(2) }) };
  expect(attempt(z.object({ list: z.array(z.int().max(1)) }), { files }).problems).toHaveLength(150_000);
});
