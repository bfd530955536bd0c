import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { cli, load } from "zodial";
import { secret } from "zodial/types";
import { folder } from "../support.js";

const quoting = (value) => `refused ${JSON.stringify(value)}`;
const fail = (value) => {
  throw new Error(quoting(value));
};
const hinted = (schema) => schema.meta({ secret: true });

/** The ways in which the field `db.password` can be declared, most of which refuse what they get. */
const FIELDS = [
  z.string(),
  z.string().max(3),
  z.url(),
  z.string().regex(/^\d$/),
  z.string().refine(() => false, { error: ({ input }) => quoting(input) }),
  z.string().transform(fail),
  z
    .string()
    .toUpperCase()
    .pipe(z.string().refine(() => false, { error: ({ input }) => quoting(input) })),
  z.array(z.string().max(3)),
  z.union([z.int(), z.string().max(3)]),
  z.string().meta({ fromText: fail }),
  z.string().meta({ deprecated: true }),
  secret(z.string().max(3)),
  hinted(z.int()),
  hinted(z.int().catch(0)),
  hinted(z.enum(["a", "b"])),
  hinted(z.date()),
  hinted(z.record(z.string(), z.int())),
  hinted(z.record(z.string(), z.string())),
  hinted(z.object({ user: z.string() })),
];

const GROUPS = [
  (shape) => z.object(shape),
  (shape) => z.strictObject(shape),
  (shape) => z.object({ ...shape, host: z.string() }),
  (shape) => z.object(shape).refine(() => false, { error: ({ input }) => quoting(input) }),
  (shape) => z.object(shape).transform(fail),
  (shape) => z.union([z.object(shape), z.int()]),
  (shape) => z.discriminatedUnion("type", [z.object({ type: z.literal("a").default("a"), ...shape })]),
];

/** The ways in which it can be given, rightly and wrongly. */
const GIVERS = [
  (text) => ({ argv: [`--db-password=${text}`] }),
  (text) => ({ argv: ["--db-password", text] }),
  (text) => ({ argv: ["--db-password", "lost", `quotes${text}`] }),
  (text) => ({ argv: [`--db-pasword=${text}`] }),
  (text) => ({ argv: ["--db-pasword", text] }),
  (text) => ({ argv: [`-db-password=${text}`] }),
  (text) => ({ argv: [`db-password=${text}`] }),
  (text) => ({ argv: ["--db-password=later"], env: { APP_DB_PASSWORD: text } }),
  (text) => ({ env: { APP_DB_PASSWORD: text } }),
  (text) => ({ env: { APP_DB_PASWORD: text } }),
  (text) => ({ env: { APP_DB_PASSWORD_FILE: text } }),
  (text) => ({ env: { APP_DB: JSON.stringify({ password: text }) } }),
  (text) => ({ env: { APP_DB: `{"password": ${text}` } }),
  (text) => ({ file: ["a.toml", `[db]\npassword = ${JSON.stringify(text)}`] }),
  (text) => ({ file: ["a.toml", `[db]\npasword = ${JSON.stringify(text)}`] }),
  (text) => ({ file: ["a.toml", `[db]\npassword = ${text}`] }),
  (text) => ({ file: ["a.toml", `[db]\npassword = "${text}`] }),
  (text) => ({ file: ["a.toml", `db = [${JSON.stringify(text)}]`] }),
  (text) => ({ file: ["a.json", `{"db": {"password": ${JSON.stringify(text)} "a": 1}}`] }),
  (text) => ({ file: ["a.json", `{"db": {"password": ${text}}}`] }),
  (text) => ({ file: ["a.ini", `[db]\npassword = ${text}`] }),
  (text) => ({ file: ["a.ini", `[db]\npassword ${text}`] }),
  (text) => ({ file: ["a.env", `APP_DB_PASSWORD=${text}`] }),
  (text) => ({ file: ["a.env", `APP_DB_PASSWORD ${text}`] }),
  (text) => ({ settings: { sources: [{ name: "vault", read: () => ({ db: { password: text } }) }] } }),
  (text) => ({ settings: { defaults: { db: { password: text } } } }),
];

const CORE = "zqxj7wvk";
const secrets = fc
  .tuple(
    fc.constantFrom("", "-", "--", "a b", "é", '"', "{", "$"),
    fc.constantFrom("", "=", "#1", " x", "\\", ",y", ":"),
  )
  .map(([head, tail]) => head + CORE + tail);

const shown = (value) => inspect(value, { depth: null, showHidden: true });

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test("a secret appears in nothing that is shown, however it was given and however it was wrong", () => {
  const cwd = folder();
  const staysHidden = (field, group, giver, text) => {
    const { argv = [], env = {}, file, settings: more } = giver(text);
    if (file) writeFileSync(join(cwd, file[0]), file[1]);
    const schema = z.object({ db: group({ password: field }) });
    const settings = { name: "app", files: file?.slice(0, 1), ...more };
    const app = cli(schema, settings);
    const results = [[], ["--help"], ["--explain-config"], ["--print-config"], ["--print-config=json"]]
      .map((flag) => app.safeParse({ argv: [...flag, ...argv], env, cwd }))
      .map(({ value, ...others }) => others);
    const error = results[0].status === "error" && thrownBy(() => load(schema, { ...settings, env, cwd }));
    expect(shown([results, error]).toLowerCase()).not.toContain(CORE);
  };
  const [fields, groups, givers] = [FIELDS, GROUPS, GIVERS].map((list) => fc.constantFrom(...list));
  fc.assert(fc.property(fields, groups, givers, secrets, staysHidden), { seed: 7, numRuns: 1000 });
});

test("a key that names a credential is secret, unless a hint says no", () => {
  const text = z.string().max(1);
  const schema = z.object({
    apiKey: text,
    headers: z.record(z.string(), text),
    token: text.meta({ secret: false }),
    tokenUrl: text,
  });
  const argv = ["--api-key=one", "--headers=X-Auth-Token=two", "--token=three", "--token-url=four"];
  expect(
    cli(schema)
      .safeParse(argv)
      .text.match(/got .*/g),
  ).toEqual(['got "three")', 'got "four")']);
});

test.each([
  ["pg://me:p@ss@db/x", "pg://me:***@db/x"],
  ["pg//me:pass@db/x", "pg//me:***@db/x"],
  ["pg://me:two words@db/x", "pg://me:***@db/x"],
  ["https://h/x?page=1&access_token=abc", "https://h/x?page=1&access_token=***"],
])("the credential in %s is never shown", (url, masked) => {
  const { text } = cli(z.object({ dsn: z.string().max(1) })).safeParse([`--dsn=${url}`]);
  expect(text).toContain(`(got "${masked}")`);
});

test("whatever a folder of secrets gives is secret", () => {
  const cwd = folder({ "secrets/app_stripe": "sk_live" });
  const shownBy = (stripe, ...argv) =>
    cli(z.object({ stripe }), { name: "app", secretsDir: "secrets" }).safeParse({ argv, env: {}, cwd }).text;
  expect(shownBy(z.string().max(1))).toBe(
    "error: secrets/app_stripe: stripe: must have at most 1 character\n",
  );
  expect(shownBy(z.string(), "--explain-config")).toBe("stripe = [secret]  secrets/app_stripe\n");
  expect(shownBy(z.string(), "--print-config")).toBe("# stripe is secret, and left out.\n");
});

test("a variable that a secret is expanded into is secret, and a mere look-alike is not", () => {
  const schema = z.object({ password: z.string(), user: z.string(), dsn: z.string() });
  const cwd = folder({ ".env": "APP_PASSWORD=postgres\nAPP_USER=postgres\nAPP_DSN=pw=${APP_PASSWORD}" });
  const { text } = cli(schema, { name: "app", dotenv: [".env"] }).safeParse({
    argv: ["--explain-config"],
    env: {},
    cwd,
  });
  expect(text.match(/= \S+/g)).toEqual(["= [secret]", '= "postgres"', "= [secret]"]);
});

test("a secret on a line that continues another value is not shown", () => {
  const cwd = folder({ "a.ini": `port = 1\n  password = ${CORE}` });
  const { text } = cli(z.object({ port: z.int() }), { files: ["a.ini"] }).safeParse({ argv: [], cwd });
  expect(text).toContain("expected an integer (got text of several lines)");
  expect(text).not.toContain(CORE);
});

test("the choices of a secret are not shown", () => {
  const app = cli(z.object({ pin: hinted(z.enum([CORE])) }));
  expect(app.help() + app.safeParse(["--pin=a"]).text).not.toContain(CORE);
});
