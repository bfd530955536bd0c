import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, load } from "zodial";
import { jsonSchema, manPage, markdown, template } from "zodial/generate";
import { secret } from "zodial/types";
import { attempt, folder } from "../support.js";

const S = "zqxj7wvk";
const FLAGS = [
  [],
  ["--explain-config"],
  ["--explain-config=json"],
  ["--print-config"],
  ["--print-config=env"],
];

/** All that a program can show of one parse, and of `load`. */
function outputs(schema, { argv = [], env = {}, disk, ...settings }) {
  const cwd = folder(disk);
  const app = cli(schema, { name: "app", ...settings });
  const results = FLAGS.map((flags) => app.safeParse({ argv: [...flags, ...argv], env, cwd }));
  const shown = results.map(({ text, problems, warnings, explain }) => [
    text,
    problems,
    warnings,
    explain?.(),
  ]);
  try {
    load(schema, { name: "app", ...settings, env, cwd });
  } catch (error) {
    shown.push(error);
  }
  return inspect(shown, { depth: null, showHidden: true, maxStringLength: null });
}

describe.each([
  `Server=db;Password=${S};`,
  `host=db password=${S}`,
  `app:${S}@tcp(db)/x`,
  `https://${S}@host/`,
  `https://host/?sig=${S}`,
  `Authorization: Bearer ${S}`,
  `{"type": "account", "private_key": "a\\"\\n${S}"}`,
])("the credential in %s", (text) => {
  test("is masked where a value is shown", () => {
    for (const target of [z.string(), z.string().max(3), z.int()])
      expect(outputs(z.object({ target }), { argv: [`--target=${text}`] })).not.toContain(S);
  });

  test("is in no generated file", () => {
    const app = cli(z.object({ target: z.string().default(text) }), { name: "app" });
    const files = [
      app.help(),
      manPage(app),
      markdown(app),
      template(app, "toml"),
      JSON.stringify(jsonSchema(app)),
    ];
    expect(files.join()).not.toContain(S);
  });
});

const short = z.string().max(3);
const Login = z.object({ port: z.int().default(1), password: z.string().optional() });
const Pins = z.object({ pins: z.array(secret()), note: z.string().optional() });
const Variants = z.object({
  auth: z.discriminatedUnion("type", [
    z.object({ type: z.literal("a"), code: z.string().meta({ secret: true }) }),
    z.object({ type: z.literal("b"), code: short }),
  ]),
});
const failing = () => {
  throw new Error(`GET https://vault/?token=${S} failed`);
};

test.each([
  [
    "a group named for credentials",
    z.object({ secrets: z.object({ jwt: z.string() }) }),
    { env: { APP_SECRETS_JWT: S } },
  ],
  ["a string that no name gives away", z.object({ SALT: z.string().min(32) }), { env: { APP_SALT: S } }],
  ["NAME_FILE", z.object({ stripeKey: z.string() }), { env: { APP_STRIPE_KEY_FILE: "k" }, disk: { k: S } }],
  ["a mount", z.object({ pin: z.int() }), { secretsDir: ".", disk: { app_pin: S } }],
  [
    "a secret source",
    z.object({ stripeKey: z.string() }),
    { sources: [{ name: "v", secret: true, read: () => ({ stripeKey: S }) }] },
  ],
  ["a source's own error", Login, { sources: [{ name: "v", read: failing }] }],
  ["another variant", Variants, { argv: ["--auth-type=b", `--auth-code=${S}`] }],
  ["a list's item with a dash", Pins, { argv: ["--pins", `-${S}`] }],
  [
    "a reference to a list",
    Pins,
    { dotenv: ".env", env: { APP_PINS: S }, disk: { ".env": "APP_NOTE=x-${APP_PINS}" } },
  ],
  ["a flag and its value as one word", Login, { argv: [`--password ${S}`] }],
  ["a long dash", Login, { argv: ["—password", S] }],
  ["a response file's name", Login, { argv: ["--password", `@${S}`], responseFiles: true }],
  ["a word after the secret", Login, { argv: ["--password", "aa", `--${S}`] }],
  ["a variable that ran into another", Login, { env: { APP_PORT: `80APP_PASSWORD=${S}` } }],
  ["an INI value on the next line", Login, { files: ["a.ini"], disk: { "a.ini": `password =\n${S}` } }],
  [
    "an indented INI line",
    z.object({ host: z.string() }),
    { files: ["a.ini"], disk: { "a.ini": `host = a\n  password = ${S}` } },
  ],
  ["an overridden value", Login, { argv: ["--password=later"], env: { APP_PASSWORD: S } }],
  [
    "a mounted value that is overridden",
    z.object({ name: z.string() }),
    { argv: ["--name=a"], secretsDir: ".", disk: { app_name: S } },
  ],
])("a secret is not shown: %s", (_, schema, given) => {
  expect(outputs(schema, given)).not.toContain(S);
});

test("an overridden secret is masked in the author's own message", () => {
  const schema = Login.refine(() => false, `the old password was ${S}`);
  const { text } = attempt(schema, { argv: "--password=later", env: { APP_PASSWORD: S } });
  expect(text).toContain("the old password was [secret]");
});

test("sanitizeEnv counts the strings of a group that is named for credentials", () => {
  const env = { APP_SECRETS_JWT: S, APP_PORT: "1" };
  cli(z.object({ port: z.int(), secrets: z.object({ jwt: z.string() }) }), { name: "app" }).sanitizeEnv(env);
  expect(env).toEqual({ APP_PORT: "1" });
});

test.each([
  [z.string().min(9), { argv: ["--v=short"] }, '(got "short")'],
  [z.string().min(9), { env: { APP_V: "short" } }, "(got 5 characters)"],
  [z.url(), { env: { APP_V: '"a b"' } }, "(got text in quotes)"],
  [z.int(), { env: { APP_V: "eighty" } }, '(got "eighty")'],
  [z.int(), { env: { APP_V: "eighty or so" } }, "expected an integer\n"],
])(
  "a value is quoted only if it is an argument, or one word for a number or the like: %#",
  (v, given, text) => {
    expect(attempt(z.object({ v }), given).text).toContain(text);
  },
);
