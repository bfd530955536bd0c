import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { ConfigError, cli, DefinitionError } from "zodial";
import { editConfig, editConfigAsync } from "zodial/edit";
import { byteSize, duration, secret } from "zodial/types";
import { yaml } from "zodial/yaml";
import { folder } from "../support.js";

const Node = z.object({ host: z.string(), port: z.int().default(1) });
const Schema = z.object({
  maxConns: z.int().max(100).default(5),
  name: z.string().optional(),
  note: z.string().nullable().optional(),
  wait: duration().optional(),
  size: byteSize().optional(),
  token: secret(z.string().min(8)).optional(),
  workers: z
    .int()
    .optional()
    .meta({ renamedFrom: ["threads"] }),
  tags: z.array(z.string()).default([]),
  nodes: z.array(Node).default([]),
  labels: z.record(z.string(), z.string()).default({}),
  db: z.object({ url: z.string(), poolSize: z.int().default(1) }),
  proxy: z.object({ host: z.string() }).optional(),
});

function prepare(name, text, { schema = Schema, ...settings } = {}) {
  const file = join(folder({ [name]: text }), name);
  const all = typeof settings.at === "function" ? settings.at(file) : settings;
  return { file, app: cli(schema, { name: "app", formats: [yaml], ...all }) };
}

function edited(name, text, changes, settings) {
  const { app, file } = prepare(name, text, settings);
  editConfig(app, file, changes);
  return readFileSync(file, "utf8");
}

/** The message of an edit that is refused. The file has to stay as it was. */
function refusal(name, text, changes, settings) {
  const { app, file } = prepare(name, text, settings);
  let error;
  try {
    editConfig(app, file, changes);
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(ConfigError);
  expect(readFileSync(file, "utf8")).toBe(text);
  return error.message.replaceAll(file, name);
}

describe("a key is found", () => {
  test.each([
    ["a.toml", "MAX_CONNS = 1 # why\n", "max-conns", "MAX_CONNS = 9 # why\n"],
    ["a.toml", '"db.pool-size" = 1\n', "db.poolSize", '"db.pool-size" = 9\n'],
    ["a.toml", "threads = 1\n", "workers", "threads = 9\n"],
    ["a.toml", "workers = 1\n", "threads", "workers = 9\n"],
    ["a.toml", "[db]\npool_size = 1\n", "APP_DB_POOL_SIZE", "[db]\npool_size = 9\n"],
    ["a.json", '{"maxConns": 1, "maxConns": 2}', "maxConns", '{"maxConns": 1, "maxConns": 9}'],
    ["a.ini", "[DEFAULT]\nmax_conns: 1\n", "maxConns", "[DEFAULT]\nmax_conns: 9\n"],
    ["a.ini", "maxConns = 1\nmaxConns = 2\n", "maxConns", "maxConns = 9\n"],
    [".env", "export APP_DB__POOL_SIZE='1'\n", "db.poolSize", "export APP_DB__POOL_SIZE='9'\n"],
    [".env", "APP_THREADS=1\n", "workers", "APP_THREADS=9\n"],
    [".env", "APP_WORKERS_FILE=/absent\n", "workers", "APP_WORKERS=9\n"],
    [".apprc", "maxConns = 1\nname = two words\n", "maxConns", "maxConns = 9\nname = two words\n"],
  ])("in %s as %j", (name, text, key, expected) => {
    expect(edited(name, text, { set: { [key]: 9 } })).toBe(expected);
  });

  test("under each of its names, when it is unset", () => {
    expect(edited("a.toml", "threads = 1\nworkers = 2\nname = 'a'\n", { unset: ["workers"] })).toBe(
      "name = 'a'\n",
    );
  });

  test("in the section that the app reads from a shared file", () => {
    const at = (path) => ({ files: [{ path, section: "tool.app" }] });
    expect(edited("pyproject.toml", "[project]\nname = 'x'\n", { set: { name: "y" } }, { at })).toBe(
      "[project]\nname = 'x'\n\n[tool.app]\nname = \"y\"\n",
    );
  });

  test("in a profile", () => {
    expect(edited("a.toml", "name = 'a'\n", { set: { "profile.dev.name": "b" } }, { profiles: true })).toBe(
      "name = 'a'\n\n[profile.dev]\nname = \"b\"\n",
    );
  });
});

describe("a value", () => {
  test.each([
    [{ maxConns: "7" }, "maxConns = 7\n"],
    [{ name: "7" }, 'name = "7"\n'],
    [{ tags: "a,b" }, 'tags = ["a", "b"]\n'],
    [{ wait: "90s", size: "1kB" }, 'wait = "90s"\nsize = "1kB"\n'],
    [{ 'labels."a.b"': "c" }, '[labels]\n"a.b" = "c"\n'],
    [{ db: { url: "u", poolSize: 2 } }, '[db]\nurl = "u"\npoolSize = 2\n'],
    [{ "nodes.0": { host: "a" } }, 'nodes = [{ host = "a" }]\n'],
    [{ token: secret().parse("correct horse") }, 'token = "correct horse"\n'],
  ])("given as %j is written in the file's own syntax", (set, expected) => {
    expect(edited("a.toml", "", { set })).toBe(expected);
  });

  test("that is there already keeps its spelling, and the file is not written", () => {
    const { app, file } = prepare("a.toml", "maxConns = 0x10\n");
    expect(editConfig(app, file, { set: { maxConns: 16 }, unset: ["name"] })).toBe(false);
    expect(editConfig(app, file, { set: { maxConns: 17 } })).toBe(true);
  });

  test("inside a list of tables is changed, added and removed in place", () => {
    const text = "[[nodes]] # one\nhost = 'a'\n\n[[nodes]]\nhost = 'b'\n";
    expect(edited("a.toml", text, { set: { "nodes.1.port": 2, "nodes.2": { host: "c" } } })).toBe(
      `${text}port = 2\n\n[[nodes]]\nhost = "c"\n`,
    );
    expect(edited("a.toml", text, { unset: ["nodes.1"] })).toBe("[[nodes]] # one\nhost = 'a'\n\n");
  });

  test("inside one variable's text is changed there", () => {
    expect(edited(".env", "APP_TAGS=a,b\n", { set: { "tags.1": "c" } })).toBe("APP_TAGS=a,c\n");
  });

  test("for a group takes the place of all its keys, and keeps the comments", () => {
    const text = "[db]\n# where\nurl = 'a'\npool-size = 2\n";
    expect(edited("a.toml", text, { set: { db: { url: "b" } } })).toBe("[db]\n# where\nurl = 'b'\n");
  });

  test("that was the last of an optional group takes the group along", () => {
    expect(edited("a.toml", "name = 'a'\n[proxy]\nhost = 'p'\n", { unset: ["proxy.host"] })).toBe(
      "name = 'a'\n",
    );
  });

  test("with a reference in it stays text under interpolate", () => {
    expect(edited("a.toml", "", { set: { name: "${HOME}" } }, { interpolate: true })).toBe(
      'name = "$${HOME}"\n',
    );
  });

  test("in a Compose file is written in that syntax", () => {
    const at = (path) => ({ dotenv: { path, syntax: "compose" } });
    expect(edited("vars", "", { set: { name: "it's $A" } }, { at })).toBe('APP_NAME="it\'s \\$A"\n');
  });

  test("under a YAML alias is set without changing the anchor", () => {
    expect(edited("a.yaml", "labels: &l\n  url: a\ndb: *l\n", { set: { "db.url": "b" } })).toBe(
      "labels: &l\n  url: a\ndb: { <<: *l, url: b }\n",
    );
  });

  test("mends a file that has another fault too", () => {
    expect(edited("a.toml", "maxConns = 'x'\nname = 1\n", { set: { maxConns: 1 } })).toBe(
      "maxConns = 1\nname = 1\n",
    );
  });
});

describe("nothing is written", () => {
  test.each([
    [{ name: "fine", maxConns: 101 }, "a.toml: maxConns: must be at most 100"],
    [{ maxConns: "many" }, "a.toml: maxConns: expected an integer"],
    [{ maxConns: undefined }, "unset the key"],
    [{ maxCons: 1 }, "maxCons: unknown key; did you mean maxConns?"],
    [{ db: { url: "u", size: 1 } }, "db.size"],
    [{ "nodes.0": { port: 1 } }, "host is required"],
    [{ "tags.3": "a" }, "the next item of this list is 0"],
    [{ "labels.__proto__": "a" }, "unknown key"],
    [{ note: null }, "cannot be written to this file so that it reads back the same"],
  ])("for %j", (set, message) => {
    expect(refusal("a.toml", "# kept\n", { set })).toContain(message);
  });

  test("for a bad secret, which is not shown", () => {
    const message = refusal("a.toml", "", { set: { token: "hunter2" } });
    expect(message).toContain("token");
    expect(message).not.toContain("hunter2");
  });

  test("for a bad value that a higher file hides", () => {
    const higher = join(folder({ "b.toml": "maxConns = 1" }), "b.toml");
    const at = (path) => ({ files: [path, higher] });
    expect(refusal("a.toml", "", { set: { maxConns: 101 } }, { at })).toContain("at most 100");
  });

  test("for a value that breaks a rule across fields", () => {
    const schema = z
      .object({ min: z.int(), max: z.int() })
      .refine(({ min, max }) => min <= max, "min is above max");
    expect(refusal("a.toml", "min = 1\nmax = 2\n", { set: { min: 3 } }, { schema })).toContain(
      "min is above max",
    );
  });

  test("if another key would change through an anchor or a reference", () => {
    expect(refusal("a.yaml", "name: &n a\nnote: *n\n", { set: { name: "b" } })).toContain("another key");
    expect(refusal(".env", "APP_NAME=a\nAPP_NOTE=${APP_NAME}\n", { set: { name: "b" } })).toContain(
      "APP_NOTE: note: would change too",
    );
  });

  test("to a file with bad syntax, or of a format that cannot be edited", () => {
    expect(refusal("a.toml", "\nname = ", { set: { name: "a" } })).toContain("a.toml:2:");
    const formats = { props: { parse: () => ({ data: {} }) } };
    expect(refusal("a.props", "", { set: { name: "a" } }, { formats })).toContain("cannot be edited");
  });
});

test("an async schema is checked by editConfigAsync", async () => {
  const schema = z.object({ name: z.string().refine(async (name) => name !== "taken", "is taken") });
  const { app, file } = prepare("a.toml", "", { schema });
  await expect(editConfigAsync(app, file, { set: { name: "taken" } })).rejects.toThrow("is taken");
  await editConfigAsync(app, file, { set: { name: "free" } });
  expect(readFileSync(file, "utf8")).toBe('name = "free"\n');
});

test("a mistake in the call is a DefinitionError", () => {
  const { app, file } = prepare("a.toml", "");
  expect(() => editConfig(Schema, file, {})).toThrow(DefinitionError);
  expect(() => editConfig(app, "", {})).toThrow(DefinitionError);
  expect(() => editConfig(app, file, { name: "a" })).toThrow(DefinitionError);
  expect(() => editConfig(app, file, { unset: "name" })).toThrow(DefinitionError);
});
