import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { cli } from "zodial";
import { jsonSchema } from "zodial/generate";
import { folder } from "../support.js";
import { kitchen, ODD_CHOICES, ODD_TEXT, odd, ship, tsconfig } from "./apps.js";

/** Ajv's strict mode refuses any keyword that is not JSON Schema's, and so any of zodial's hints. */
const validator = (app) => new Ajv({ strict: true, strictTuples: false }).compile(jsonSchema(app));

/** What the JSON Schema and the loader each say about a file. */
function verdicts(app, data, argv = []) {
  const cwd = folder({ "app.json": JSON.stringify(data) });
  const { status } = app.safeParse({ argv: ["--config", "app.json", ...argv], env: {}, cwd });
  return { schema: validator(app)(data), loader: status === "ok" };
}

const ACCEPTED = { schema: true, loader: true };
const REFUSED = { schema: false, loader: false };

describe("values", () => {
  test.each([
    {},
    { $schema: "./schema.json", unknownKey: 1 },
    { port: 1, ratio: 0.3, mode: "fast", either: 4, nothing: null },
    { big: 5, since: "2024-02-29", truthy: "yes" },
    { big: "123456789012345678901234567890", truthy: false },
    { timeout: "1h30m", limit: "50MB", length: "abc" },
    { timeout: 500, limit: 1024 },
    { unique: [1, 1], pair: ["y", 2], labels: { a: "b" }, weights: { a: 1 }, servers: [{ host: "a" }] },
    { tree: { name: "a", children: [{ name: "b", children: [{ name: "c" }] }] } },
    { retry: { times: 9 }, proxy: null, anything: [{}] },
    { storage: { bucket: "other" } },
    { storage: { type: "disk" } },
  ])("accepts %j", (data) => {
    expect(verdicts(kitchen, data)).toEqual(ACCEPTED);
  });

  test.each([
    { port: 0 },
    { port: 1.5 },
    { port: "many" },
    { ratio: 1 },
    { mode: "slow" },
    { either: true },
    { digits: 7 },
    { big: "x" },
    { since: "yesterday" },
    { hosts: [] },
    { pair: ["y"] },
    { pair: ["y", 1, 2] },
    { weights: { a: "heavy" } },
    { servers: [{ host: 1 }] },
    { tree: { name: "a", children: [{ name: "b", children: [{ name: 1 }] }] } },
    { log: { file: { keep: "all" } } },
    { storage: { type: "tape" } },
    { storage: { bucket: "x" } },
  ])("refuses %j", (data) => {
    expect(verdicts(kitchen, data)).toEqual(REFUSED);
  });
});

describe("subcommands", () => {
  test.each([
    [{ build: { target: "web", level: "warn" } }, ["build"], ACCEPTED],
    [{ target: "web", remote: { add: { kind: "git" } } }, ["remote", "add"], ACCEPTED],
    [{ build: { target: "moon" } }, ["build"], REFUSED],
    [{ target: "moon" }, ["build"], REFUSED],
    [{ build: { db: { maxConns: 100 } } }, ["build"], REFUSED],
    [{ remote: { rm: { level: "loud" } } }, ["remote", "rm"], REFUSED],
  ])("%j", (data, argv, verdict) => {
    expect(verdicts(ship, data, argv)).toEqual(verdict);
  });

  test("an option is described once, and referred to elsewhere", () => {
    expect(JSON.stringify(jsonSchema(ship)).match(/Size of the pool/g)).toHaveLength(1);
  });

  test("a reference reaches a name that a URL would have to escape", () => {
    const command = z.discriminatedUnion("name", [z.object({ name: z.literal("a/b ~%#"), size: z.int() })]);
    const app = cli(z.object({ command }));
    expect(verdicts(app, { size: 1 }, ["a/b ~%#"])).toEqual(ACCEPTED);
    expect(verdicts(app, { size: true }, ["a/b ~%#"])).toEqual(REFUSED);
  });
});

const Node3 = z3.lazy(() => z3.object({ size: z3.number(), next: Node3.optional() }));
const NodeMini = mini.lazy(() => mini.object({ size: mini.number(), next: mini.optional(NodeMini) }));

test.each([
  ["Zod 3", z3.object({ port: z3.number().int().max(9), id: z3.string().min(2), node: Node3 }).strict()],
  [
    "zod/mini",
    mini.strictObject({
      port: mini.int().check(mini.lte(9)),
      id: mini.string().check(mini.minLength(2)),
      node: NodeMini,
    }),
  ],
])("%s gives bounds, recursion and strictness", (_, schema) => {
  const app = cli(schema);
  const good = { $schema: "x", port: 9, id: "ab", node: { size: 1, next: { size: 2, next: { size: 3 } } } };
  expect(verdicts(app, good)).toEqual(ACCEPTED);
  for (const wrong of [
    { port: 10 },
    { id: "b" },
    { extra: 1 },
    { node: { size: 1, next: { size: 2, next: { size: true } } } },
  ])
    expect(verdicts(app, { ...good, ...wrong })).toEqual(REFUSED);
});

test("a published schema", () => {
  const compilerOptions = { strict: true, target: "es2022", lib: ["dom"] };
  expect(verdicts(tsconfig, { extends: "./base.json", include: ["src"], compilerOptions })).toEqual(ACCEPTED);
  expect(verdicts(tsconfig, { compilerOptions: { strict: "very" } })).toEqual(REFUSED);
  expect(verdicts(tsconfig, { compilerOptions: { jsx: "sometimes" } })).toEqual(REFUSED);
});

test("every key is optional, since another layer may set it", () => {
  const app = cli(z.object({ port: z.int(), db: z.object({ url: z.url() }) }));
  expect(validator(app)({ db: {} })).toBe(true);
});

test("profiles hold the same settings", () => {
  const app = cli(z.strictObject({ port: z.int().default(1) }), { profiles: true });
  expect(verdicts(app, { profile: { dev: { port: 2 } } }, ["--profile", "dev"])).toEqual(ACCEPTED);
  expect(verdicts(app, { profile: { dev: { port: true } } }, ["--profile", "dev"])).toEqual(REFUSED);
});

test("it is plain JSON with descriptions, choices, bounds and defaults, but no secret", () => {
  const schema = jsonSchema(kitchen);
  expect(JSON.parse(JSON.stringify(schema))).toStrictEqual(schema);
  expect(JSON.stringify(schema)).not.toContain("hunter2");
  expect(schema.properties.port).toEqual({
    description: "Port to listen on",
    type: "integer",
    minimum: 1,
    maximum: 65535,
    default: 8080,
  });
  expect(jsonSchema(odd).properties.pick).toMatchObject({
    description: ODD_TEXT,
    enum: expect.arrayContaining(ODD_CHOICES),
  });
});
