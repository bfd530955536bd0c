import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { attempt, errors, folder, ok, parsed, problemText } from "../support.js";

const Options = z.object({
  tag: z.string().optional(),
  min: z.number().optional(),
  port: z.int().optional().meta({ short: "p" }),
  label: z.string().optional(),
  message: z.string().optional().meta({ short: "m" }),
  dryRun: z.boolean().optional().meta({ short: "n" }),
  force: z.boolean().optional().meta({ short: "f" }),
  verbose: z.int().optional().meta({ short: "v", count: true }),
  header: z.array(z.string()).optional(),
  size: z.tuple([z.int(), z.int()]).optional(),
  env: z.record(z.string(), z.string()).optional(),
  servers: z.array(z.object({ host: z.string(), port: z.int().default(80) })).optional(),
  db: z.object({ maxConns: z.int() }).optional(),
  dir: z.string().optional().meta({ positional: true }),
});

describe("flags", () => {
  test.each([
    ["--tag 1.10", { tag: "1.10" }],
    ["--tag 12e3", { tag: "12e3" }],
    ["--tag=a=b", { tag: "a=b" }],
    ["--tag=", { tag: "" }],
    ["--tag -", { tag: "-" }],
    ["--tag=--force", { tag: "--force" }],
    ["--min -0.25", { min: -0.25 }],
    ["--min -2e3", { min: -2000 }],
    ["--min -.5", { min: -0.5 }],
    ["-p80", { port: 80 }],
    ["-p=80", { port: 80 }],
    ["-p 80", { port: 80 }],
    ["-mhello", { message: "hello" }],
    ["-nfm hello", { dryRun: true, force: true, message: "hello" }],
    ["-nfmhello", { dryRun: true, force: true, message: "hello" }],
    ["-vvv", { verbose: 3 }],
    ["-v --verbose -fv", { verbose: 3, force: true }],
    ["--force=1", { force: true }],
    ["--force=OFF", { force: false }],
    ["--force false", { force: false }],
    ["--force yes", { force: true, dir: "yes" }],
    ["--force --no-force", { force: false }],
    ["--no-force --force", { force: true }],
    ["--no-force true", { force: false, dir: "true" }],
    ["--header a ./dist", { header: ["a"], dir: "./dist" }],
    ["--port 1 --header a --port 2 --header b", { port: 2, header: ["a", "b"] }],
    [["--header", "a, b"], { header: ["a, b"] }],
    [["--header", '["a"]'], { header: ['["a"]'] }],
    ["--header a --no-header --header b", { header: ["b"] }],
    ["--no-header", { header: [] }],
    ["--size 3 -4 here", { size: [3, -4], dir: "here" }],
    ["--env A=1,2 --env.B.C=x=y", { env: { A: "1,2", "B.C": "x=y" } }],
    [
      '--servers {"host":"a"} --servers {"host":"b","port":1}',
      {
        servers: [
          { host: "a", port: 80 },
          { host: "b", port: 1 },
        ],
      },
    ],
    [
      "--servers.1.host b --servers.0.host a",
      {
        servers: [
          { host: "a", port: 80 },
          { host: "b", port: 80 },
        ],
      },
    ],
    ["--db-max-conns 1", { db: { maxConns: 1 } }],
    ["--db.maxConns 1", { db: { maxConns: 1 } }],
    ["--db.max-conns=1", { db: { maxConns: 1 } }],
    ["-- --force", { dir: "--force" }],
    ["-f -- --", { force: true, dir: "--" }],
    ["-5", { dir: "-5" }],
  ])("%s", (argv, value) => expect(parsed(Options, { argv })).toEqual(value));

  test.each([
    ["--min=", '--min: expected a number (got "")'],
    ["--min 5abc", '--min: expected a number (got "5abc")'],
    [
      "--min 1,5",
      '--min: expected a number (got "1,5"); write decimals with a point, and thousands with no separator',
    ],
    [
      "--min 9007199254740993",
      '--min: expected a number that JavaScript can hold exactly (got "9007199254740993")',
    ],
    ["--port 1.5", "--port: expected an integer (got 1.5)"],
    ["--label --dry-run", "--label: needs a value; for one that starts with a dash, write --label=--dry-run"],
    ["--label", "--label: needs a value"],
    ["--force=banana", '--force: expected true or false (got "banana")'],
    ["--no-force=1", "--no-force: takes no value"],
    ["--size 1", "--size: needs 2 values (got 1)"],
    ["--prot 80", "--prot: unknown flag; did you mean --port?"],
    ["--mess hi", "--mess: unknown flag; did you mean --message?"],
    ["-force", "-force: unknown flag; did you mean --force?"],
    ["-x", "-x: unknown flag"],
    ["a b", 'unexpected argument "b"'],
    [
      "a –force",
      'unexpected argument "–force"; a flag starts with plain hyphens, and this is a typographic dash',
    ],
    [
      "--servers.1.host b",
      "--servers.1.host: index 0 is missing; a layer gives a whole list, counting up from 0",
    ],
    ["--env novalue", '--env: expected key=value pairs or a JSON object (got "novalue")'],
  ])("%s is refused", (argv, line) => expect(errors(Options, { argv })).toEqual([line]));

  test("a digit that is a short flag is no number", () => {
    const schema = z.object({ ipv4: z.boolean().meta({ short: "4" }), n: z.int() });
    expect(parsed(schema, { argv: "-4 --n -3" })).toEqual({ ipv4: true, n: -3 });
  });

  test("a long line keeps its order", () => {
    const header = Array.from({ length: 500 }, (_, index) => `h${index}`);
    expect(parsed(Options, { argv: header.flatMap((word) => ["--header", word]) })).toEqual({ header });
  });
});

describe("names", () => {
  test.each([
    ["useHTTPProxy", "--use-http-proxy", "APP_USE_HTTP_PROXY"],
    ["s3Bucket", "--s3-bucket", "APP_S3_BUCKET"],
    ["max_size", "--max-size", "APP_MAX_SIZE"],
    ["MAX_SIZE", "--max-size", "APP_MAX_SIZE"],
    ["httpURL", "--http-url", "APP_HTTP_URL"],
    ["emitBOM", "--emit-bom", "APP_EMIT_BOM"],
    ["_meta", "--meta", "APP_META"],
    ["größe", "--größe", "APP_GRÖSSE"],
  ])("%s is %s and %s", (key, flag, variable) => {
    const schema = z.object({ [key]: z.string() });
    expect(parsed(schema, { argv: [flag, "x"] })).toEqual({ [key]: "x" });
    expect(parsed(schema, { env: { [variable]: "x" } })).toEqual({ [key]: "x" });
    expect(cli(schema).help()).toContain(flag);
  });

  test("the shallower field keeps a name that two derive", () => {
    const schema = z.object({ db: z.object({ port: z.int() }), dbPort: z.int() });
    const value = { db: { port: 1 }, dbPort: 2 };
    expect(parsed(schema, { argv: "--db.port 1 --db-port 2" })).toEqual(value);
    expect(parsed(schema, { env: { APP_DB__PORT: "1", APP_DB_PORT: "2" } })).toEqual(value);
    expect(cli(schema, { name: "app" }).help()).toMatch(/--db\.port .*APP_DB__PORT/);
  });

  test("a field beats a built-in flag and a negation", () => {
    const schema = z.object({
      version: z.string(),
      config: z.string(),
      host: z.string().meta({ short: "h" }),
      emit: z.boolean().default(true),
      noEmit: z.boolean().default(false),
    });
    expect(parsed(schema, { version: "1.0", argv: "--version 2 --config c -h here --no-emit" })).toEqual({
      version: "2",
      config: "c",
      host: "here",
      emit: true,
      noEmit: true,
    });
  });

  test("hints rename a flag, add names, and change a group's prefix", () => {
    const schema = z.object({
      output: z.string().meta({ flag: "out", aliases: ["dest"] }),
      hush: z.boolean().default(false).meta({ flag: false }),
      database: z.object({ host: z.string() }).meta({ prefix: "db" }),
      log: z.object({ level: z.string() }).meta({ prefix: false }),
    });
    expect(parsed(schema, { argv: "--dest o --db-host h", env: { APP_LEVEL: "l" } })).toEqual({
      output: "o",
      hush: false,
      database: { host: "h" },
      log: { level: "l" },
    });
    expect(errors(schema, { argv: "--out o --db-host h --level l --hush" })).toEqual([
      "--hush: unknown flag",
    ]);
  });
});

describe("positionals", () => {
  const Copy = z.object({
    from: z.array(z.string()).min(1).meta({ positional: true }),
    to: z.string().meta({ positional: true }),
    force: z.boolean().default(false),
  });

  test("a list takes the words that are left, wherever it stands", () => {
    expect(parsed(Copy, { argv: "a --force b c" })).toEqual({ from: ["a", "b"], to: "c", force: true });
  });

  test("variables and files can supply them", () => {
    const given = { env: { APP_TO: "c" }, files: { "app.toml": 'from = ["a"]' } };
    expect(parsed(Copy, given)).toEqual({ from: ["a"], to: "c", force: false });
  });

  test("a missing one is named as it is in help", () => {
    expect(errors(Copy, { argv: "a" })).toEqual([
      "to is required: pass <to>, set APP_TO, or add to in a --config file",
    ]);
  });

  test("a schema that is no object is one positional", () => {
    expect(parsed(z.array(z.int()), { argv: "1 2" })).toEqual([1, 2]);
    expect(parsed(z.url(), { argv: "https://example.com" })).toBe("https://example.com");
  });
});

describe("response files", () => {
  const parse = (files, argv) =>
    cli(Options, { responseFiles: true }).safeParse({ argv, cwd: folder(files) });

  test("hold words, quotes, comments and further files", () => {
    const files = {
      "a.txt": "# flags\n--tag 'a b'\n@sub/b.txt",
      "sub/b.txt": '--label "C:\\new" @c.txt',
      "sub/c.txt": "\n  -p 1",
    };
    const result = ok(parse(files, ["@a.txt", "--", "@literal"]));
    expect(result.value).toEqual({ tag: "a b", label: "C:\\new", port: 1, dir: "@literal" });
    expect(result.origin("tag")).toEqual({ layer: "argv", name: "--tag", file: "a.txt", line: 2, column: 1 });
  });

  test("are blamed by line", () => {
    expect(problemText(parse({ "a.txt": "-f\n--port x" }, ["@a.txt"]).text)).toBe(
      'error: a.txt:2:1: --port: expected an integer (got "x")\n',
    );
    expect(problemText(parse({ "a.txt": "--tag 'x" }, ["@a.txt"]).text)).toBe(
      "error: a.txt:1:7: this quote is never closed\n",
    );
    expect(problemText(parse({}, ["@a.txt"]).text)).toBe("error: @a.txt: no such file\n");
  });

  test("end at a depth of 10", () => {
    expect(parse({ a: "@a @a @a" }, ["@a"]).problems).toMatchObject([{ code: "limit" }]);
  });

  test("are off unless asked for", () => {
    expect(ok(attempt(Options, { argv: "@a.txt" })).value).toEqual({ dir: "@a.txt" });
  });
});
