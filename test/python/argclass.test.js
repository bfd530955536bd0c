import { join } from "node:path";
import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { secret } from "zodial/types";
import { parsed } from "../support.js";

test("path values, positionals and short aliases", () => {
  const schema = z.object({
    input: z.string().meta({ positional: true, path: true }),
    jobs: z.int().meta({ short: "j", aliases: ["workers"] }),
  });
  const expected = { input: join(process.cwd(), "a.txt"), jobs: 2 };
  expect(parsed(schema, { argv: "a.txt -j2" })).toEqual(expected);
  expect(parsed(schema, { argv: "--workers 2 a.txt" })).toEqual(expected);
});

test("reusable and nested groups", () => {
  const address = z.object({ host: z.string().default("localhost"), port: z.int() });
  const schema = z.object({ api: address, db: z.object({ replica: address.meta({ prefix: "ro" }) }) });
  expect(parsed(schema, { argv: "--api-port 1 --db-ro-port 2" })).toEqual({
    api: { host: "localhost", port: 1 },
    db: { replica: { host: "localhost", port: 2 } },
  });
});

test("subcommands that dispatch and return an exit code", async () => {
  onTestFinished(() => {
    process.exitCode = undefined;
  });
  const names = ["start", "stop"].map((name) => z.object({ name: z.literal(name) }));
  const app = cli(z.discriminatedUnion("name", names));
  expect(await app.run({ start: () => 0, stop: () => 4 }, ["stop"])).toBe(4);
});

test.each([
  ["a.ini", "[DEFAULT]\nlog_level = debug\n[db]\nport = 1"],
  ["a.toml", 'log_level = "debug"\n[db]\nport = 1'],
  ["a.json", '{"log_level": "debug", "db": {"port": 1}}'],
])("defaults from %s", (name, text) => {
  const schema = z.object({ logLevel: z.string(), db: z.object({ port: z.int() }) });
  expect(parsed(schema, { files: { [name]: text } })).toEqual({ logLevel: "debug", db: { port: 1 } });
});

test("a variable for one field", () => {
  const schema = z.object({ url: z.string().meta({ env: "DB_URL" }), port: z.int().default(1) });
  const env = { DB_URL: "u", APP_PORT: "2", PORT: "2" };
  expect(parsed(schema, { env, envPrefix: false })).toEqual({ url: "u", port: 1 });
});

test("secret values", () => {
  const value = parsed(z.object({ pin: secret() }), { argv: "--pin 4711" });
  expect(`${inspect(value)} ${JSON.stringify(value)} ${value.pin}`).not.toContain("4711");
  expect(value.pin.reveal()).toBe("4711");
});

test("sanitizeEnv deletes every variable that can hold a secret", () => {
  const schema = z.object({ port: z.int(), pin: secret(), db: z.object({ password: z.string() }) });
  const kept = { APP_PORT: "1", PATH: "/bin", OTHER_PASSWORD: "x" };
  const env = { ...kept, APP_PIN: "1", APP_PIN_FILE: "/run/pin", APP_DB__PASSWORD: "x", APP_DB: "{}" };
  cli(schema, { name: "app" }).sanitizeEnv(env);
  expect(env).toEqual(kept);
});
