import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { jsonSchema } from "zodial/generate";
import { yaml } from "zodial/yaml";
import { folder } from "../support.js";

const validator = (app) => new Ajv({ strict: true, strictTuples: false }).compile(jsonSchema(app));

/** Checks that the JSON Schema and the loader both take a file, or both refuse it. */
function agree(
  app,
  isGood,
  data,
  { name = "a.json", text = JSON.stringify(data), argv = [], env = {} } = {},
) {
  const cwd = folder({ [name]: text, "base.json": "{}" });
  const { status } = app.safeParse({ argv: ["--config", name, ...argv], env, cwd });
  expect({ schema: validator(app)(data), loader: status === "ok" }).toEqual({
    schema: isGood,
    loader: isGood,
  });
}

describe("on generated schemas and files", () => {
  const SPELLINGS = {
    port: ["port", "Port", "PORT"],
    maxConns: ["maxConns", "max_conns", "max-conns", "MAX_CONNS", "MaxConns", "maxconns"],
    log_level: ["log_level", "logLevel", "log-level", "LOG_LEVEL"],
    "dry-run": ["dry-run", "dryRun", "dry_run"],
    baseURL: ["baseURL", "base_url", "baseUrl"],
  };

  /** A schema, with values for it that are mostly good. */
  const kind = (schema, good, bad) => ({
    schema,
    values: fc.oneof({ weight: 8, arbitrary: good }, { weight: 1, arbitrary: bad }),
  });
  const oneOf = fc.constantFrom;

  const scalars = oneOf(
    kind(z.int().min(1).max(9), oneOf(1, 9), oneOf(0, 10, 1.5, "x", true)),
    kind(z.int32(), oneOf(2 ** 31 - 1, -(2 ** 31)), oneOf(2 ** 31, -(2 ** 31) - 1)),
    kind(z.uint32(), oneOf(0, 2 ** 32 - 1), oneOf(-1, 2 ** 32)),
    kind(z.number().positive(), oneOf(0.5, 3), oneOf(0, [1])),
    kind(z.string().max(3), oneOf("a", "abc"), oneOf("abcd", 5)),
    kind(z.boolean(), fc.boolean(), oneOf("maybe", 2)),
    kind(z.enum(["red", "green"]).nullable(), oneOf("red", null), oneOf("blue", 1)),
    kind(z.date(), oneOf("2024-03-04", "2024-03-04T10:00:00Z"), oneOf("soon", true)),
    kind(z.union([z.int(), z.literal("auto")]), oneOf(1, "auto"), oneOf("other", 0.5)),
  );

  /** Outside a list, a key that a file leaves out may come from elsewhere, so it is optional here. */
  function objectOf(members, isStrict, isInList) {
    const isOptional = ({ optional }) => optional || !isInList;
    const shape = members.map((each) => [each.key, isOptional(each) ? each.schema.optional() : each.schema]);
    const pairs = members.map(({ key, values }) =>
      fc.option(fc.tuple(oneOf(...SPELLINGS[key]), values), { freq: 6 }),
    );
    const stray = fc.option(fc.constant(null), { nil: ["stray", 1], freq: 12 });
    return {
      schema: (isStrict ? z.strictObject : z.object)(Object.fromEntries(shape)),
      values: fc.tuple(...pairs, stray).map((all) => Object.fromEntries(all.filter(Boolean))),
    };
  }

  function objects(depth, isInList) {
    const member = fc
      .tuple(oneOf(...Object.keys(SPELLINGS)), fc.boolean(), kinds(depth - 1, isInList))
      .map(([key, optional, each]) => ({ key, optional, ...each }));
    const members = fc.uniqueArray(member, { selector: ({ key }) => key, minLength: 1, maxLength: 3 });
    return fc.tuple(members, fc.boolean()).map(([all, isStrict]) => objectOf(all, isStrict, isInList));
  }

  function kinds(depth, isInList) {
    if (depth === 0) return scalars;
    const lists = kinds(depth - 1, true).map(({ schema, values }) =>
      kind(z.array(schema).max(2), fc.array(values, { maxLength: 3 }), oneOf(true)),
    );
    const records = kinds(depth - 1, isInList).map(({ schema, values }) =>
      kind(z.record(z.string(), schema), fc.dictionary(oneOf("a", "b"), values), oneOf(5)),
    );
    return fc.oneof(scalars, lists, records, objects(depth, isInList));
  }

  test("the JSON Schema takes exactly the files that the loader takes", () => {
    const cwd = folder();
    const cases = objects(4, false).chain(({ schema, values }) =>
      fc.tuple(fc.constant(schema), fc.array(values, { minLength: 10, maxLength: 10 })),
    );
    const counts = { true: 0, false: 0 };
    const property = fc.property(cases, ([schema, files]) => {
      const app = cli(schema, { files: ["a.json"] });
      const validate = validator(app);
      for (const data of files) {
        writeFileSync(join(cwd, "a.json"), JSON.stringify(data));
        const { status, text } = app.safeParse({ argv: [], env: {}, cwd });
        expect(validate(data), `${JSON.stringify(data)}\n${text}`).toBe(status === "ok");
        counts[status === "ok"]++;
      }
    });
    fc.assert(property, { seed: 12, numRuns: 150, endOnFailure: true });
    expect(Math.min(counts.true, counts.false)).toBeGreaterThan(200);
  });
});

test("a dotted key is taken under a strict object", () => {
  const app = cli(z.strictObject({ db: z.strictObject({ port: z.int() }) }));
  agree(app, true, { "db.port": 1 });
  agree(app, false, { "bd.port": 1, db: { port: 1 } });
});

test("a TOML date is taken, as a date or as text", () => {
  const app = cli(z.object({ since: z.date(), day: z.iso.date() }));
  const text = "since = 2024-03-04T10:00:00Z\nday = 2024-03-04";
  agree(app, true, parseToml(text), { name: "a.toml", text });
  agree(app, true, JSON.parse(JSON.stringify(parseToml(text))), { name: "a.toml", text });
});

test("an empty section is taken where the program reads YAML", () => {
  const schema = z.strictObject({ cache: z.object({ size: z.int().default(1) }) });
  agree(cli(schema, { formats: [yaml] }), true, { cache: null }, { name: "a.yaml", text: "cache:\n" });
  agree(cli(schema), false, { cache: null });
});

describe("a list's item", () => {
  const Store = z.discriminatedUnion("type", [
    z.object({ type: z.literal("disk"), dir: z.string() }),
    z.object({ type: z.literal("memory") }),
  ]);
  const Tree = z.object({
    name: z.string(),
    get children() {
      return z.array(Tree).optional();
    },
  });
  const Node = z.object({ host: z.string(), port: z.int() });
  const app = cli(
    z.object({
      stores: z.array(Store).optional(),
      tree: Tree.optional(),
      filled: z.array(z.object({ node: Node.default({ host: "a", port: 1 }) })).optional(),
      nodes: z.array(Node).optional().meta({ merge: "index" }),
    }),
    { name: "app" },
  );

  test.each([
    [{ stores: [{ type: "memory" }, { Type: "disk", DIR: "a" }] }, true],
    [{ stores: [{ type: "disk" }] }, false],
    [{ stores: [{ dir: "a" }] }, false],
    [{ tree: { name: "a", children: [{ name: "b", children: [{}] }] } }, false],
    [{ filled: [{ node: { port: 2 } }] }, true],
    [{ nodes: { 0: { host: "a", port: 1 } } }, true],
    [{ nodes: { 0: { host: "a", port: true } } }, false],
  ])("%j: %s", (data, isGood) => agree(app, isGood, data));

  test("may lack a key where a higher layer can add it", () => {
    agree(app, true, { nodes: [{ host: "a" }] }, { env: { APP_NODES__0__PORT: "1" } });
  });
});

test("a preprocessor may take another type, or other keys", () => {
  const ports = z.preprocess((value) => [value].flat(), z.array(z.int()));
  const pool = z.preprocess(
    ({ old, ...rest }) => ({ size: old, ...rest }),
    z.strictObject({ size: z.int() }),
  );
  const app = cli(z.object({ ports, pool }));
  agree(app, true, { ports: 5, pool: { old: 1 } });
  agree(app, false, { ports: [true], pool: { size: 1 } });
});

describe("former keys", () => {
  const was = (...renamedFrom) => ({ renamedFrom });
  const app = cli(
    z.strictObject({
      workers: z.int().default(1).meta(was("maxThreads", "pool.size")),
      cache: z.strictObject({ limit: z.int().default(1).meta(was("cache.max")) }).meta(was("store")),
      log: z.strictObject({ level: z.string().default("info").meta(was("log")) }),
      timeout: z.int().default(1).meta(was("timeout.seconds")),
      command: z.discriminatedUnion("name", [
        z.strictObject({ name: z.literal("build"), jobs: z.int().default(1).meta(was("parallel")) }),
      ]),
    }),
  );

  test("are deprecated, and name the new key", () => {
    const { properties } = jsonSchema(app);
    const renamed = (key) => ({ deprecated: true, description: `Renamed to ${key}` });
    expect(properties).toMatchObject({
      maxThreads: renamed("workers"),
      pool: { properties: { size: renamed("workers") } },
      store: renamed("cache"),
      cache: { properties: { max: renamed("cache.limit") } },
      build: { properties: { parallel: renamed("jobs") } },
    });
    expect(properties.workers.deprecated).toBeUndefined();
  });

  test.each([
    (value) => ({ max_threads: value }),
    (value) => ({ pool: { size: value } }),
    (value) => ({ cache: { max: value } }),
    (value) => ({ store: { max: value } }),
    (value) => ({ store: { limit: value } }),
    (value) => ({ log: value === true ? value : "debug" }),
    (value) => ({ timeout: { seconds: value } }),
    (value) => ({ timeout: value }),
    (value) => ({ parallel: value }),
    (value) => ({ build: { parallel: value, maxThreads: 1 } }),
  ])("take what the new ones take: %s", (fileWith) => {
    agree(app, true, fileWith(5), { argv: ["build"] });
    agree(app, false, fileWith(true), { argv: ["build"] });
  });
});

describe("settings", () => {
  const schema = z.strictObject({
    port: z.int().default(1),
    db: z.strictObject({ mode: z.enum(["a", "b"]).default("a"), hosts: z.array(z.string()).default([]) }),
  });

  test("extends is a key only under its setting", () => {
    const app = cli(schema, { extends: true });
    agree(app, true, { extends: "base.json" });
    agree(app, true, { extends: ["base.json"] });
    agree(app, false, { extends: 5 });
    agree(cli(schema), false, { extends: "base.json" });
  });

  test("the file's own keys are taken beside any variant of the root", () => {
    const root = z.union([z.strictObject({ file: z.string() }), z.strictObject({ url: z.string() })]);
    agree(cli(root, { extends: true }), true, { $schema: "x", extends: "base.json", url: "a" });
  });

  test("a reference stands for any value only under interpolate", () => {
    const data = { port: "${N}", db: { mode: "${M:-b}", hosts: "${N}" } };
    agree(cli(schema, { interpolate: true }), true, data, { env: { N: "5" } });
    agree(cli(schema, { interpolate: true }), false, { port: "many" });
    agree(cli(schema), false, data, { env: { N: "5" } });
  });

  test("a key that no file may set is flagged, and not offered", () => {
    const app = cli(
      z.object({
        yes: z
          .boolean()
          .default(false)
          .meta({ layers: ["argv"] }),
        auth: z
          .object({
            token: z.string().optional(),
            user: z
              .string()
              .optional()
              .meta({ layers: ["project"] }),
          })
          .meta({ layers: ["env"] }),
      }),
    );
    const validate = validator(app);
    expect(
      [{ yes: true }, { auth: { Token: "a" } }, { auth: { user: "a" } }].map((data) => validate(data)),
    ).toEqual([false, false, true]);
    expect(Object.keys(jsonSchema(app).properties)).toEqual(["$schema", "auth"]);
  });
});
