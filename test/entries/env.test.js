import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as main from "zodial";
import { ConfigError, DefinitionError, load, loadAsync, safeLoad } from "zodial/env";
import { node, project } from "../support.js";

const Settings = z.object({
  port: z.int().max(65535).default(80),
  NEO4J_URI: z.url().optional(),
  db: z.object({ password: z.string().min(4).optional(), hosts: z.array(z.string()).default([]) }),
});

test.each([
  { env: { PORT: "81 ", NEO4J_URI: "bolt://db", DB_HOSTS: "a,b" } },
  { env: { PORT: "70000", DB_PASSWORD: "abc", NEO4J_URI: "no url" } },
  { env: { APP_PROT: "81" }, name: "app" },
  { env: { DB_PASSWORD: "" }, emptyIsUnset: true, defaults: { port: 1 } },
  { env: {}, sources: [{ name: "vault", secret: true, read: () => ({ db: { password: "hunter2" } }) }] },
])("it gives what the main entry point gives for %j", (settings) => {
  const seen = ({ origin, explain, ...result }) => ({ ...result, explained: explain?.() });
  expect(seen(safeLoad(Settings, settings))).toEqual(seen(main.safeLoad(Settings, settings)));
});

test("it reads process.env, warns on stderr, and throws the main entry point's errors", async () => {
  const script = `import * as z from "zod"; import { load } from "zodial/env";
    console.log(load(z.object({ port: z.int(), host: z.string().optional() }), { name: "app" }).port);`;
  const env = { APP_PORT: "81", APP_HOTS: "a" };
  const { stdout, stderr } = node(["main.js"], { cwd: project({ "main.js": script }), env });
  expect([stdout, stderr]).toEqual(["81\n", expect.stringContaining("did you mean APP_HOST?")]);
  await expect(loadAsync(Settings, { env: { PORT: "x" } })).rejects.toThrow(main.ConfigError);
  expect(ConfigError).toBe(main.ConfigError);
});

describe("it has no disk", () => {
  test.each([{ files: ["a.toml"] }, { dotenv: ".env" }, { secretsDir: "secrets" }, { discover: true }])(
    "so %j is refused",
    (settings) => expect(() => load(Settings, settings)).toThrow(DefinitionError),
  );

  test("so NAME_FILE is a problem, and advice names no file", () => {
    expect(safeLoad(Settings, { env: { DB_PASSWORD_FILE: "/run/secrets/db" } }).text).toContain("no disk");
    expect(safeLoad(z.object({ port: z.int() }), { name: "app", env: {} }).text).toBe(
      "error: port is required: set APP_PORT\n",
    );
  });
});

test.each([load, main.load])(
  "a plain object among the variables stays one for a field with no type",
  (loadWith) => {
    const env = { FLAGS: { beta: ["a"] }, CACHE: { get: () => "stub" } };
    expect(loadWith(z.object({ FLAGS: z.unknown(), CACHE: z.custom() }), { env })).toEqual(env);
  },
);

test.each([load, main.load])("a Worker's or Vite's variables need not be strings", (loadWith) => {
  class Store {}
  const schema = z.object({
    DEV: z.boolean(),
    PORT: z.int(),
    VERSION: z.string(),
    LIMITS: z.object({ max: z.int() }),
    CACHE: z.instanceof(Store),
    QUEUE: z.custom().optional(),
  });
  const env = {
    DEV: true,
    PORT: 81,
    VERSION: "2",
    LIMITS: { max: 1 },
    CACHE: new Store(),
    QUEUE: new Store(),
  };
  const value = loadWith(schema, { env: { ...env, OTHER: new Store(), NOTHING: null } });
  expect(value).toEqual(schema.parse(env));
  expect(value.CACHE).toBe(env.CACHE);
});
