import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, safeLoad, safeLoadAsync } from "zodial";
import { folder, ok } from "../support.js";

const schema = z.object({
  db: z.object({ password: z.string().default("dev"), maxConns: z.int().optional() }),
  labels: z.record(z.string(), z.string()).optional(),
});

const load = (files, settings) =>
  safeLoad(schema, { name: "app", env: {}, secretsDir: "run", cwd: folder(files), ...settings });

const outcome = (result) => [ok(result).value.db.password, result.warnings.map(({ message }) => message)];

describe("a mounted file", () => {
  const names = ["db-password", "db_password", "db.password", "dbPassword", "DB_PASSWORD", "db--password"];
  const prefixed = ["app-db-password", "app.db.password", "APP_DB__PASSWORD", "appDbPassword"];

  test.each([...names, ...prefixed, "db/password"])("named %s is read", (name) => {
    const files = { [`run/${name}`]: "real\n" };
    expect(outcome(load(files))).toEqual(["real", []]);
    if (!prefixed.includes(name)) expect(outcome(load(files, { name: undefined }))).toEqual(["real", []]);
  });

  test("is read through the links of Kubernetes", () => {
    const cwd = folder({ "run/..2024_01_01/db-password": "a", "run/..2024_01_01/db/max-conns": "2" });
    symlinkSync("..2024_01_01", join(cwd, "run/..data"));
    for (const name of ["db-password", "db"]) symlinkSync(`..data/${name}`, join(cwd, "run", name));
    expect(load({}, { cwd })).toMatchObject({ value: { db: { password: "a", maxConns: 2 } }, warnings: [] });
  });

  test("may name a record's key", () => {
    expect(ok(load({ "run/labels.team": "a" })).value.labels).toEqual({ team: "a" });
  });

  test("that is another service's is not read, whatever it holds", () => {
    const files = { "run/tls.key": Buffer.from([0xff, 0x80]), "run/kubernetes.io/token": "x", "run/db": "x" };
    expect(outcome(load(files))).toEqual(["dev", []]);
  });

  test.each([
    ["db-pasword", "APP_DB_PASSWORD"],
    ["app_db_pasword", "APP_DB_PASSWORD"],
    ["db_password.txt", "db_password"],
  ])("named %s warns", (name, meant) => {
    expect(outcome(load({ [`run/${name}`]: "x" }))).toEqual([
      "dev",
      [`unknown variable; did you mean ${meant}?`],
    ]);
  });

  test("named as the variable beats the other spellings, which may not disagree", () => {
    expect(outcome(load({ "run/APP_DB_PASSWORD": "a", "run/app-db-password": "b" }))).toEqual([
      "a",
      ["is not used, since APP_DB_PASSWORD is set too"],
    ]);
    expect(outcome(load({ "run/APP_DB_PASSWORD": "a", "run/db-password": "b" }))[0]).toBe("a");
    expect(load({ "run/db.password": "a", "run/db-password": "b" }).problems).toMatchObject([
      { code: "conflict" },
    ]);
  });

  test.each([
    ["a file", { files: ["a.toml"] }, "a.toml"],
    ["a source", { sources: [{ name: "vault", read: () => ({ db: { password: "own" } }) }] }, "vault"],
  ])("yields to %s, with a warning, only if it lacks the prefix", (_, settings, named) => {
    const toml = { "a.toml": '[db]\npassword = "own"' };
    expect(outcome(load({ ...toml, "run/db-password": "mounted" }, settings))).toEqual([
      "own",
      [expect.stringContaining(named)],
    ]);
    expect(outcome(load({ ...toml, "run/app-db-password": "mounted" }, settings))).toEqual(["mounted", []]);
  });
});

describe("a list of folders", () => {
  test("is lowest first, and may name absent ones", () => {
    const files = { "a/db-password": "a", "a/db-max-conns": "1", "b/db.password": "b", "db-password": "x" };
    expect(load(files, { secretsDir: ["a", "absent", "b", ""] })).toMatchObject({
      value: { db: { password: "b", maxConns: 1 } },
      warnings: [],
    });
  });

  test("may hold an unset variable, such as systemd's CREDENTIALS_DIRECTORY", () => {
    expect(outcome(load({ "run/db.password": "a" }, { secretsDir: ["run", undefined] }))).toEqual(["a", []]);
  });
});

describe("a source of variables", () => {
  const source = (table, more) => ({ name: "store", keys: "variables", read: () => table, ...more });
  const from = (table, settings) => load({}, { sources: [source(table)], ...settings });

  test.each(["APP_DB_PASSWORD", "/app/db/password", "app--db--password", "db-password", "DB_PASSWORD"])(
    "sets a field by the name %s",
    (name) => expect(outcome(from({ [name]: "real", PATH: "/bin" }))).toEqual(["real", []]),
  );

  test("warns of a name that leads to a field by a path that it does not know", () => {
    expect(outcome(from({ "/prod/app/db/password": "real" }))).toEqual([
      "dev",
      ["unknown variable /prod/app/db/password; did you mean APP_DB_PASSWORD?"],
    ]);
  });

  test("may be async, give more than strings, and loses to the environment", async () => {
    const table = { APP_DB_MAX_CONNS: 3, APP_LABELS: { a: "b" }, APP_DB_PASSWORD: "x", OTHER: null };
    const sources = [source(Promise.resolve(table))];
    const result = await safeLoadAsync(schema, { name: "app", sources, env: { APP_DB_PASSWORD: "y" } });
    expect(ok(result).value).toEqual({ db: { password: "y", maxConns: 3 }, labels: { a: "b" } });
    expect(result.origin("db.maxConns")).toMatchObject({ layer: "source", name: "store" });
  });

  test("must give a table", () => {
    expect(from(["x"]).text).toContain("expected a table of variables");
  });

  test.each([
    ["variables", source({ APP_NOTE: "hunter2" }, { secret: true })],
    ["data", { name: "store", secret: true, read: () => ({ note: "hunter2" }) }],
  ])("a secret source of %s is never shown", (_, secret) => {
    const app = cli(z.object({ note: z.string() }), { name: "app", sources: [secret] });
    expect(app.parse({ argv: [], env: {} }).note).toBe("hunter2");
    for (const flag of ["--explain-config", "--print-config"])
      expect(app.safeParse({ argv: [flag], env: {} }).text).not.toContain("hunter2");
  });
});
