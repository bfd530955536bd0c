import { describe, expect, test } from "vitest";
import * as z from "zod";
import { attempt, errors, ok } from "../support.js";

const was = (...renamedFrom) => ({ renamedFrom });

const Settings = z.strictObject({
  workers: z.int().default(1).meta(was("maxThreads", "pool.size")),
  cache: z
    .strictObject({ dir: z.string().default("d"), limit: z.int().default(1).meta(was("cache.max")) })
    .meta(was("store")),
  log: z.strictObject({ level: z.string().default("info").meta(was("log")) }),
  timeout: z.int().default(1).meta(was("timeout.seconds")),
  labels: z.record(z.string(), z.string()).optional().meta(was("tags")),
});

const read = (text, settings, schema = Settings) =>
  ok(attempt(schema, { files: { "a.toml": text }, ...settings }));
const notices = ({ warnings }) =>
  warnings.map(({ code, origin, message }) => `${code} ${origin.line}: ${message}`);

test.each([
  ["maxThreads = 5", { workers: 5 }],
  ["max_threads = 5", { workers: 5 }],
  ["[pool]\nsize = 5", { workers: 5 }],
  ['"pool.size" = 5', { workers: 5 }],
  ['[store]\ndir = "x"', { cache: { dir: "x", limit: 1 } }],
  ['"store.dir" = "x"', { cache: { dir: "x" } }],
  ['[CACHE]\nmax = 5\ndir = "x"', { cache: { dir: "x", limit: 5 } }],
  ["[store]\nmax = 5", { cache: { limit: 5 } }],
  ['log = "debug"', { log: { level: "debug" } }],
  ["[timeout]\nseconds = 5", { timeout: 5 }],
  ['[tags]\n"a.b" = "c"', { labels: { "a.b": "c" } }],
])("%j still sets its field, with a warning", (text, value) => {
  const result = read(text);
  expect(result.value).toMatchObject(value);
  expect(result.warnings.map(({ code }) => code)).toEqual(["deprecated"]);
});

test("the new keys need no warning", () => {
  expect(read('workers = 2\ntimeout = 2\n[log]\nlevel = "x"\n[cache]\nlimit = 2').warnings).toEqual([]);
});

test("a former group's section may be left with nothing but comments", () => {
  expect(read("[pool]\n# size = 5").warnings).toEqual([]);
});

test("the warning, the origin and a problem all point at the former key", () => {
  const result = read("\n[pool]\nsize = 5");
  expect(notices(result)).toEqual(["deprecated 3: pool.size has been renamed to workers"]);
  expect(result.origin("workers")).toMatchObject({ file: "a.toml", line: 3, column: 8 });
  expect(attempt(Settings, { files: { "a.ini": "\nmax-threads = x" } }).problems).toMatchObject([
    { path: ["workers"], origin: { line: 2 } },
  ]);
});

test("what else a former group holds is still unknown", () => {
  expect(errors(Settings, { files: { "a.toml": "[pool]\nsize = 5\nother = 1" } })).toContainEqual(
    expect.stringContaining("pool: unknown key"),
  );
});

describe("which wins", () => {
  test.each(["workers = 2\nmaxThreads = 5", "maxThreads = 5\nWorkers = 2", "pool.size = 5\nmaxThreads = 2"])(
    "in %j, the newer key",
    (text) => {
      const result = read(text);
      expect(result.value.workers).toBe(2);
      expect(notices(result)).toContainEqual(expect.stringContaining("is set too and wins"));
    },
  );

  test("in a group, member by member", () => {
    expect(read('[cache]\nlimit = 2\n[store]\nlimit = 5\ndir = "x"').value.cache).toEqual({
      dir: "x",
      limit: 2,
    });
  });

  test("across layers, the higher one", () => {
    const sources = [{ name: "vault", read: () => ({ pool: { size: 7 } }) }];
    expect(read("workers = 2", { sources }).value.workers).toBe(7);
    const profile = { profiles: true, argv: "--profile ci" };
    expect(read("workers = 2\n[profile.ci]\nmaxThreads = 5", profile).value.workers).toBe(5);
  });
});

describe("with subcommands", () => {
  const jobs = z.int().default(1).meta(was("parallel"));
  const schema = z.strictObject({
    color: z.boolean().default(false).meta(was("colour")),
    command: z.discriminatedUnion("name", [
      z.strictObject({ name: z.literal("build"), jobs }),
      z.strictObject({ name: z.literal("test"), jobs }),
      z.strictObject({ name: z.literal("clean") }),
    ]),
  });

  test.each([
    ["[build]\nparallel = 5", "build", { command: { jobs: 5 } }, 1],
    ["parallel = 5", "test", { command: { jobs: 5 } }, 1],
    ["jobs = 2\n[test]\nparallel = 5", "test", { command: { jobs: 5 } }, 1],
    ["[clean]\ncolour = true", "clean", { color: true }, 1],
    ["[build]\nparallel = 5", "test", { command: { jobs: 1 } }, 0],
    ["parallel = 5", "clean", { command: { name: "clean" } }, 0],
  ])("%j under %s", (text, argv, value, warningCount) => {
    const result = read(text, { argv }, schema);
    expect(result.value).toMatchObject(value);
    expect(result.warnings).toHaveLength(warningCount);
  });
});
