import { describe, expect, test } from "vitest";
import * as z from "zod";
import { ConfigError, cli } from "zodial";
import { secret } from "zodial/types";
import { node, parsed, project } from "../support.js";

test("arguments and variables start a real child process", () => {
  const shape = `z.object({ title: z.string(), tags: z.array(z.string()), at: z.date(), files: z.array(z.string()).meta({ positional: true }) })`;
  const cwd = project({
    "app.js": `import * as z from "zod"; import { cli } from "zodial"; export const app = cli(${shape}, { name: "app" });`,
    "child.js": `import { app } from "./app.js"; console.log(JSON.stringify(app.parse()));`,
    "parent.js": `import { execFileSync } from "node:child_process"; import { app } from "./app.js";
      const value = JSON.parse(process.argv[2]); value.at = new Date(value.at);
      execFileSync(process.execPath, ["child.js", ...app.toArgv(value)], { stdio: "inherit" });
      execFileSync(process.execPath, ["child.js"], { stdio: "inherit", env: app.toEnv(value) });`,
  });
  const json = JSON.stringify({
    title: "--help\n'$(x)'",
    tags: ["", "a,b"],
    at: new Date(0),
    files: ["-é", "--"],
  });
  expect(node(["parent.js", json], { cwd })).toMatchObject({ stdout: `${json}\n${json}\n`, stderr: "" });
});

test("each writer's output is what a person would write", () => {
  const backup = z.object({
    name: z.literal("backup"),
    tags: z.array(z.string()),
    db: z.object({ maxConns: z.int() }),
  });
  const app = cli(z.object({ verbose: z.boolean(), command: z.discriminatedUnion("name", [backup]) }), {
    name: "app",
  });
  const value = { verbose: true, command: { name: "backup", tags: ["a", "b"], db: { maxConns: 5 } } };
  expect(app.toArgv(value)).toEqual(["--verbose", "backup", "--tags=a", "--tags=b", "--db-max-conns=5"]);
  expect(app.toEnv(value)).toEqual({
    APP_VERBOSE: "true",
    APP_BACKUP_TAGS: "a,b",
    APP_BACKUP_DB_MAX_CONNS: "5",
  });
  expect(app.toConfig(value, "toml")).toBe(
    'verbose = true\n\n[backup]\ntags = ["a", "b"]\n\n[backup.db]\nmaxConns = 5\n',
  );
  expect(JSON.parse(app.toConfig(value, "json"))).toEqual({
    verbose: true,
    backup: { tags: ["a", "b"], db: { maxConns: 5 } },
  });
});

test.each([
  ["a one-way transform", z.string().transform((text) => `${text}!`), "a!"],
  ["the word null, where null is a value", z.string().nullable(), "null"],
  ["a number's text, where a number is a value", z.union([z.string(), z.number()]), "1"],
  ["a NUL", z.string(), "a\0b"],
  ["a value that is not valid", z.int().max(1), 2],
  ["a field with no flag", z.int().meta({ flag: false }), 1],
])("toArgv throws and names the field for %s", (_, x, value) => {
  const write = () => cli(z.object({ group: z.object({ x }) })).toArgv({ group: { x: value } });
  expect(write).toThrow(ConfigError);
  expect(write).toThrow(/^group\.x: cannot be written as arguments/);
});

test("a list that appends does not grow on the way back", () => {
  const schema = z.object({ tags: z.array(z.string()).default(["d"]).meta({ merge: "append" }) });
  const app = cli(schema, { name: "app" });
  const value = { tags: ["d", "e"] };
  expect([parsed(schema, { argv: app.toArgv(value) }), parsed(schema, { env: app.toEnv(value) })]).toEqual([
    value,
    value,
  ]);
});

describe("a secret that is set", () => {
  const app = cli(z.object({ user: z.string(), pin: secret(), apiKey: z.string().optional() }), {
    name: "app",
  });
  const value = app.parse(["--user=me", "--pin=4711"]);

  test("is refused by default", () => {
    for (const write of [app.toArgv, app.toEnv, (each) => app.toConfig(each, "ini")]) {
      expect(() => write(value)).toThrow(
        'pin: is a secret; pass { secrets: "include" } or { secrets: "omit" }',
      );
    }
  });

  test("can be included or omitted", () => {
    expect(app.toEnv(value, { secrets: "include" })).toEqual({ APP_USER: "me", APP_PIN: "4711" });
    expect(app.toArgv(value, { secrets: "omit" })).toEqual(["--user=me"]);
  });
});

test.each([
  ["env", "a\0b"],
  ["toml", "a\ud800b"],
])("toConfig names the field that %s cannot hold", (format, x) => {
  expect(() => cli(z.object({ x: z.string() }), { name: "app" }).toConfig({ x }, format)).toThrow(
    /^x: cannot be written/,
  );
});
