import { describe, expect, test } from "vitest";
import * as classic from "zod";
import * as mini from "zod/mini";
import { z as zod3 } from "zod3";
import { cli } from "zodial";
import { attempt, errors, ok, parsed } from "../support.js";

/** What classic Zod 3 and 4 have as methods, and zod/mini as functions. */
const METHODS = {
  withDefault: (schema, value) => schema.default(value),
  mapped: (schema, change) => schema.transform(change),
  refined: (schema, check, message) => schema.refine(check, message),
  atMost: (schema, limit) => schema.max(limit),
  branded: (schema) => schema.brand("id"),
  catchall: (schema, rest) => schema.catchall(rest),
};

/** The three Zods, each with the spellings that it lacks filled in, so that one table serves all. */
const ZODS = {
  "Zod 4": { ...classic, ...METHODS },
  "zod/mini": {
    ...mini,
    withDefault: mini._default,
    mapped: (schema, change) => mini.pipe(schema, mini.transform(change)),
    refined: (schema, check, message) => schema.check(mini.refine(check, message)),
    atMost: (schema, limit) => schema.check(mini.lte(limit)),
    branded: (schema) => schema.brand("id"),
    preprocess: (change, schema) => mini.pipe(mini.transform(change), schema),
  },
  "Zod 3": {
    ...zod3,
    int: () => zod3.number().int(),
    email: () => zod3.string().email(),
    iso: { date: () => zod3.string().date(), datetime: () => zod3.string().datetime() },
    enum: (values) => (Array.isArray(values) ? zod3.enum(values) : zod3.nativeEnum(values)),
    tuple: (items, rest) => (rest ? zod3.tuple(items).rest(rest) : zod3.tuple(items)),
    partialRecord: zod3.record,
    looseObject: (shape) => zod3.object(shape).passthrough(),
    pipe: (from, to) => from.pipe(to),
    catch: (schema, value) => schema.catch(value),
    readonly: (schema) => schema.readonly(),
    ...METHODS,
  },
};

const Level = { Low: 1, High: 5, 1: "Low", 5: "High" };
const server = (z) => z.object({ host: z.string(), port: z.int() });

function lazyTree(z) {
  const tree = z.lazy(() => z.object({ size: z.int(), children: z.optional(z.array(tree)) }));
  return tree;
}

function getterTree(z) {
  const tree = z.object({
    size: z.int(),
    get next() {
      return z.optional(tree);
    },
  });
  return tree;
}

/** The field is `x`. `text` is a variable's, an INI value and, unless there is `argv`, a flag's. `toml` is typed. */
const KINDS = {
  string: { make: (z) => z.string(), text: "007", toml: '"007"', value: "007" },
  number: { make: (z) => z.number(), text: "-1.5", toml: "-1.5", value: -1.5, bad: "1,5" },
  integer: { make: (z) => z.int(), text: "42", toml: "42", value: 42, bad: "4.2" },
  boolean: { make: (z) => z.boolean(), text: "off", toml: "false", value: false, bad: "maybe" },
  bigint: {
    make: (z) => z.bigint(),
    text: "9007199254740993",
    toml: "9007199254740993",
    value: 9007199254740993n,
    bad: "1.5",
  },
  date: {
    make: (z) => z.date(),
    text: "2024-03-01",
    toml: "2024-03-01",
    value: new Date("2024-03-01T00:00:00Z"),
    bad: "2023-02-31",
  },
  "ISO date": {
    make: (z) => z.iso.date(),
    text: "2024-03-01",
    toml: "2024-03-01",
    value: "2024-03-01",
    bad: "May",
  },
  "ISO date-time": {
    make: (z) => z.iso.datetime(),
    text: "2024-03-01T10:00:00Z",
    toml: "2024-03-01T10:00:00Z",
    value: "2024-03-01T10:00:00Z",
  },
  email: {
    make: (z) => z.email(),
    text: "a@example.com",
    toml: '"a@example.com"',
    value: "a@example.com",
    bad: "a",
  },
  "template literal": {
    make: (z) => z.templateLiteral?.([z.number(), "px"]),
    text: "12px",
    toml: '"12px"',
    value: "12px",
    bad: "12",
  },
  enum: { make: (z) => z.enum(["fast", "slow"]), text: "FAST", toml: '"fast"', value: "fast", bad: "quick" },
  "native enum": {
    make: (z) => z.enum({ Red: "red" }),
    text: "red",
    toml: '"red"',
    value: "red",
    bad: "blue",
  },
  "numeric enum": { make: (z) => z.enum(Level), text: "High", toml: "5", value: 5, bad: "3" },
  literal: { make: (z) => z.literal(3), text: "3", toml: "3", value: 3, bad: "4" },
  nullable: { make: (z) => z.nullable(z.int()), text: "null", toml: '"null"', value: null, bad: "nil" },
  array: {
    make: (z) => z.array(z.int()),
    argv: "--x 1 --x 2",
    text: "1, 2",
    toml: "[1, 2]",
    value: [1, 2],
    bad: "1,b",
  },
  "nested array": {
    make: (z) => z.array(z.array(z.int())),
    argv: "--x [1,2] --x 3",
    text: "[[1,2],[3]]",
    toml: "[[1, 2], [3]]",
    value: [[1, 2], [3]],
  },
  tuple: {
    make: (z) => z.tuple([z.string(), z.int()]),
    argv: "--x 1 2",
    text: "1,2",
    toml: '["1", 2]',
    value: ["1", 2],
    bad: "a",
  },
  "tuple with rest": {
    make: (z) => z.tuple([z.boolean()], z.int()),
    argv: "--x yes 1 2",
    text: "yes,1,2",
    toml: "[true, 1, 2]",
    value: [true, 1, 2],
  },
  set: {
    make: (z) => z.set(z.int()),
    argv: "--x 1 --x 2",
    text: "1,2",
    toml: "[1, 2]",
    value: new Set([1, 2]),
    bad: "a",
  },
  map: {
    make: (z) => z.map(z.int(), z.boolean()),
    text: "1=yes",
    toml: "{ 1 = true }",
    value: new Map([[1, true]]),
    bad: "a=yes",
  },
  "map with boolean keys": {
    make: (z) => z.map(z.boolean(), z.int()),
    text: "true=1",
    toml: "{ true = 1 }",
    value: new Map([[true, 1]]),
  },
  record: {
    make: (z) => z.record(z.string(), z.int()),
    text: "A-b=1",
    toml: "{ A-b = 1 }",
    value: { "A-b": 1 },
    bad: "a=b",
  },
  "record with enum keys": {
    make: (z) => z.partialRecord(z.enum(["cpu", "disk"]), z.int()),
    text: "CPU=2",
    toml: "{ cpu = 2 }",
    value: { cpu: 2 },
    bad: "ram=1",
  },
  "record with number keys": {
    make: (z) => z.record(z.codec ? z.int() : z.coerce.number(), z.string()),
    text: "404=gone",
    toml: '{ 404 = "gone" }',
    value: { 404: "gone" },
    bad: "a=b",
  },
  "union, typed": { make: (z) => z.union([z.string(), z.int()]), text: "12", toml: "12", value: 12 },
  "union, text": { make: (z) => z.union([z.int(), z.string()]), text: "012", toml: '"012"', value: "012" },
  "union of one or many": {
    make: (z) => z.union([z.int(), z.array(z.int())]),
    argv: "--x 1 --x 2",
    text: "1,2",
    toml: "[1, 2]",
    value: [1, 2],
    bad: "a",
  },
  "union of objects": {
    make: (z) => z.union([z.object({ url: z.string() }), server(z)]),
    argv: "--x-host h --x-port 1",
    text: '{"host":"h","port":1}',
    toml: '{ host = "h", port = 1 }',
    value: { host: "h", port: 1 },
  },
  xor: {
    make: (z) => z.xor?.([z.int(), z.literal("auto")]),
    text: "auto",
    toml: '"auto"',
    value: "auto",
    bad: "all",
  },
  variants: {
    make: (z) =>
      z.discriminatedUnion("type", [
        z.object({ type: z.literal("a") }),
        z.object({ type: z.literal("b"), n: z.int() }),
      ]),
    argv: "--x-type b --x-n 1",
    text: '{"type":"b","n":1}',
    toml: '{ type = "b", n = 1 }',
    value: { type: "b", n: 1 },
    bad: '{"type":"c"}',
  },
  intersection: {
    make: (z) => z.intersection(z.object({ a: z.int() }), z.object({ b: z.boolean() })),
    argv: "--x-a 1 --x-b",
    text: '{"a":1,"b":true}',
    toml: "{ a = 1, b = true }",
    value: { a: 1, b: true },
  },
  "intersection with a record": {
    make: (z) => z.intersection(z.record(z.string(), z.int()), z.object({ a: z.int() })),
    argv: "--x-a 1 --x.b 2",
    text: '{"a":1,"b":2}',
    toml: "{ a = 1, b = 2 }",
    value: { a: 1, b: 2 },
  },
  "array of objects": {
    make: (z) => z.array(server(z)),
    argv: "--x.0.host a --x.0.port 1",
    text: '[{"host":"a","port":1}]',
    toml: '[{ host = "a", port = 1 }]',
    value: [{ host: "a", port: 1 }],
    bad: '[{"host":"a","port":"b"}]',
  },
  "loose object": {
    make: (z) => z.looseObject({ a: z.int() }),
    argv: "--x-a 1 --x.b 02",
    text: '{"a":1,"b":"02"}',
    toml: '{ a = 1, b = "02" }',
    value: { a: 1, b: "02" },
  },
  catchall: {
    make: (z) => z.catchall(z.object({}), z.int()),
    argv: "--x.b 2",
    text: '{"b":2}',
    toml: "{ b = 2 }",
    value: { b: 2 },
  },
  "lazy recursion": {
    make: lazyTree,
    argv: "--x-size 1 --x.children.0.size 2",
    text: '{"size":1,"children":[{"size":2}]}',
    toml: "{ size = 1, children = [{ size = 2 }] }",
    value: { size: 1, children: [{ size: 2 }] },
  },
  "getter recursion": {
    make: (z) => z.codec && getterTree(z),
    argv: "--x-size 1 --x.next.size 2",
    text: '{"size":1,"next":{"size":2}}',
    toml: "{ size = 1, next = { size = 2 } }",
    value: { size: 1, next: { size: 2 } },
  },
  pipe: {
    make: (z) => z.pipe(z.number(), z.atMost(z.number(), 9)),
    text: "7",
    toml: "7",
    value: 7,
    bad: "10",
  },
  transform: { make: (z) => z.mapped(z.string(), Number), text: "7", toml: '"7"', value: 7 },
  codec: {
    make: (z) =>
      z.codec?.(z.string(), z.int(), { decode: (hex) => parseInt(hex, 16), encode: (n) => n.toString(16) }),
    text: "10",
    toml: '"10"',
    value: 16,
    bad: "zz",
  },
  preprocess: {
    make: (z) =>
      z.preprocess((input) => (typeof input === "string" ? input.split("|") : input), z.array(z.string())),
    text: "a|b,c",
    toml: '["a", "b,c"]',
    value: ["a", "b,c"],
  },
  stringbool: { make: (z) => z.stringbool?.(), text: "no", toml: "false", value: false, bad: "maybe" },
  "coerced boolean": {
    make: (z) => z.coerce.boolean(),
    text: "false",
    toml: "false",
    value: false,
    bad: "maybe",
  },
  "coerced number": { make: (z) => z.coerce.number(), text: "1e3", toml: "1000", value: 1000, bad: "5abc" },
  catch: { make: (z) => z.catch(z.int(), 0), text: "3", toml: "3", value: 3 },
  default: { make: (z) => z.withDefault(z.int(), 1), text: "0", toml: "0", value: 0 },
  brand: { make: (z) => z.branded(z.int()), text: "3", toml: "3", value: 3 },
  readonly: { make: (z) => z.readonly(z.array(z.int())), text: "3", toml: "[3]", value: [3] },
  unknown: { make: (z) => z.unknown(), text: "1", toml: '"1"', value: "1" },
  custom: {
    make: (z) => z.custom((value) => /^v\d$/.test(value)),
    text: "v1",
    toml: '"v1"',
    value: "v1",
    bad: "w",
  },
};

describe.each(Object.entries(ZODS))("%s", (_, z) => {
  const rows = Object.entries(KINDS).filter(([, { make }]) => make(z));

  test.each(rows)("%s is read from every layer", (_, { make, argv, text, toml, value }) => {
    const schema = z.object({ x: make(z) });
    expect(parsed(schema, { argv: argv ?? [`--x=${text}`] })).toEqual({ x: value });
    expect(parsed(schema, { env: { APP_X: text } })).toEqual({ x: value });
    expect(parsed(schema, { files: { "a.ini": `x = ${text}` } })).toEqual({ x: value });
    expect(parsed(schema, { files: { "a.toml": `x = ${toml}` } })).toEqual({ x: value });
  });

  test.each(rows)("%s is written, and read back", (_, { make, value: x }) => {
    const schema = z.object({ x: make(z) });
    const app = cli(schema, { name: "app" });
    expect(app.help()).toContain("Usage: app");
    expect(parsed(schema, { argv: app.toArgv({ x }) })).toEqual({ x });
    expect(parsed(schema, { env: app.toEnv({ x }) })).toEqual({ x });
    for (const format of ["toml", "json", "ini", "env"]) {
      expect(parsed(schema, { files: { [`a.${format}`]: app.toConfig({ x }, format) } })).toEqual({ x });
    }
  });

  test.each(rows.filter(([, { bad }]) => bad))("%s blames the variable", (_, { make, bad }) => {
    const [line] = errors(z.object({ x: make(z) }), { env: { APP_X: bad } });
    expect(line).toMatch(/^APP_X: x\b/);
    expect(line).not.toMatch(/Invalid input/);
  });

  test("a function has no flag, and does not stop the rest", () => {
    const schema = z.object({ port: z.int(), hook: z.optional(z.function()) });
    expect(parsed(schema, { argv: "--port 1" })).toEqual({ port: 1 });
    expect(cli(schema).help()).not.toContain("hook");
  });

  test("catch takes over from bad text, with a warning", () => {
    const { value, warnings } = ok(attempt(z.object({ n: z.catch(z.int(), 5) }), { argv: "--n many" }));
    expect(value).toEqual({ n: 5 });
    expect(warnings).toMatchObject([{ origin: { name: "--n" } }]);
  });

  test("messages are the same in every Zod, and an author's own is kept", () => {
    const schema = z.object({
      port: z.atMost(z.int(), 65535),
      even: z.refined(z.int(), (n) => n % 2 === 0, "must be even"),
      mode: z.enum(["a", "b"]),
    });
    expect(errors(schema, { argv: "--port 70000 --even 1" })).toEqual([
      "--port: must be at most 65535 (got 70000)",
      "--even: must be even",
      "mode is required: pass --mode, set APP_MODE, or add mode in a --config file",
    ]);
  });

  test("a transform that throws is one problem among the others, and runs once", () => {
    let runs = 0;
    const parse = (text) => {
      runs++;
      throw new Error(`cannot use ${text}`);
    };
    const schema = z.object({ group: z.object({ a: z.mapped(z.string(), parse) }), b: z.int() });
    expect(errors(schema, { argv: "--group-a x --b y" })).toEqual([
      "--group-a: cannot use x",
      '--b: expected an integer (got "y")',
    ]);
    expect(runs).toBe(1);
  });

  test("subcommands work, with hints from the fields setting", () => {
    const schema = z.object({
      verbose: z.withDefault(z.boolean(), false),
      command: z.discriminatedUnion("name", [
        z.object({ name: z.literal("add"), file: z.string() }),
        z.object({ name: z.literal("list") }),
      ]),
    });
    const fields = { verbose: { short: "v" }, "command.file": { positional: true } };
    expect(parsed(schema, { argv: "add -v a.txt", fields })).toEqual({
      verbose: true,
      command: { name: "add", file: "a.txt" },
    });
  });

  test("one member of a group keeps the rest of the group's default", () => {
    const schema = z.object({ db: z.withDefault(server(z), { host: "h", port: 1 }) });
    expect(parsed(schema, { argv: "--db-port 2" })).toEqual({ db: { host: "h", port: 2 } });
  });

  test("an async refinement needs an async call, and runs once", async () => {
    let runs = 0;
    const app = cli(z.object({ n: z.refined(z.int(), async (n) => ++runs && n > 0, "too low") }));
    expect(await app.safeParseAsync(["--n=0"])).toMatchObject({
      problems: [{ path: ["n"], message: "too low" }],
    });
    expect(runs).toBe(1);
    expect(() => app.safeParse(["--n=1"])).toThrow(/the schema is async/);
  });
});

test("infinity is read with either sign, where the schema takes it", () => {
  const read = (text) => parsed(zod3.object({ x: zod3.number() }), { argv: [`--x=${text}`] }).x;
  expect(["Infinity", "+Infinity", "-Infinity"].map(read)).toEqual([Infinity, Infinity, -Infinity]);
});
