import { expect, test } from "vitest";
import * as z from "zod";
import { attempt, parsed } from "../support.js";

const schema = z.object({
  port: z.int().default(80),
  host: z.string().default("localhost"),
  tags: z.array(z.string()).default([]),
  db: z.object({ url: z.string().optional(), password: z.string().optional(), pool: z.int().default(4) }),
});

const given = {
  files: { "a.toml": 'port = 81\ntags = ["a"]\n[db]\npool = 4\nurl = "pg://me:hunter2@db/x"' },
  env: { APP_PORT: "82", APP_DB_PASSWORD: "hunter2" },
};

test("--explain-config gives each value, its origin and what it overrode", () => {
  expect(attempt(schema, { ...given, argv: "--port 83 --explain-config" }).text).toBe(`\
port        = 83                  --port (overrides "82" from APP_PORT; overrides 81 from a.toml:1:8; overrides 80 from default)
host        = "localhost"         default
tags        = ["a"]               a.toml:2:8 (overrides default)
db.url      = "pg://me:***@db/x"  a.toml:5:7
db.password = [secret]            APP_DB_PASSWORD
db.pool     = 4                   a.toml:4:8
`);
});

test("--print-config is TOML, and says what it left out", () => {
  expect(attempt(schema, { ...given, argv: "--print-config" }).text).toBe(`\
# db.url is secret, and left out.
# db.password is secret, and left out.
port = 82
host = "localhost"
tags = ["a"]

[db]
pool = 4
`);
});

test.each(["toml", "json", "ini", "env"])("--print-config=%s loads back", (format) => {
  const { text } = attempt(schema, { ...given, argv: `--print-config=${format}` });
  expect(parsed(schema, { files: { [`b.${format}`]: text } })).toEqual({
    port: 82,
    host: "localhost",
    tags: ["a"],
    db: { pool: 4 },
  });
});

test("--print-config writes inputs, so a transform is not applied twice", () => {
  const doubled = z.object({ n: z.int().transform((n) => n * 2) });
  expect(attempt(doubled, { argv: "--n 2 --print-config" }).text).toBe("n = 2\n");
});

test("neither prints settings that are not valid, nor in an unknown format", () => {
  expect(attempt(schema, { argv: "--port x --print-config" }).status).toBe("error");
  expect(attempt(schema, { argv: "--port x --explain-config" }).status).toBe("error");
  expect(attempt(schema, { argv: "--print-config=xml" }).text).toMatch(/expected toml, .* \(got "xml"\)/);
});
