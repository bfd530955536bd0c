import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { yaml } from "zodial/yaml";
import { attempt, errors, folder, ok, parsed } from "../support.js";

const Settings = z.object({
  url: z.string().optional(),
  port: z.int().optional(),
  debug: z.boolean().optional(),
  hosts: z.array(z.string()).optional(),
  nodes: z.array(z.object({ port: z.int() })).optional(),
  data: z.string().optional().meta({ path: true }),
  store: z
    .discriminatedUnion("type", [
      z.object({ type: z.literal("disk"), size: z.int() }),
      z.object({ type: z.literal("memory") }),
    ])
    .optional(),
  either: z.union([z.int(), z.literal("auto")]).optional(),
  extra: z.any().optional(),
});

const env = { N: "80", HOST: "db", LIST: "a, b", EMPTY: "", NESTED: "${N}", API_TOKEN: "hunter2-hunter2" };
const given = (text, more) => ({ interpolate: true, env, files: { "a.toml": text }, ...more });

test.each([
  ['url = "http://${HOST}:${N}/$HOST"', { url: "http://db:80/$HOST" }],
  ['port = "${N}"\ndebug = "${DEBUG:-yes}"', { port: 80, debug: true }],
  ['url = "${GONE:-${HOST}}${EMPTY-x}${EMPTY:-y}${N:+z}"', { url: "dbyz" }],
  ['url = "$${HOST} ${NESTED}"', { url: "${HOST} ${N}" }],
  ['hosts = "${LIST}"', { hosts: ["a", "b"] }],
  ['hosts = ["${LIST}", "c"]', { hosts: ["a, b", "c"] }],
  ['[[nodes]]\nport = "${N}"', { nodes: [{ port: 80 }] }],
  ['store = { type = "${TYPE:-disk}", size = "${N}" }', { store: { type: "disk", size: 80 } }],
  ['either = "${N}"', { either: 80 }],
  ['port = "${EMPTY}"', {}],
  ['extra = { "${N}" = ["${N}", { a = "${HOST}" }] }', { extra: { "${N}": ["80", { a: "db" }] } }],
])("%j", (text, value) => {
  const result = ok(attempt(Settings, given(text)));
  expect(result.value).toEqual(value);
  expect(result.warnings).toEqual([]);
});

test.each([
  ["a.ini", "port = ${N}\nhosts = ${HOST}\nhosts = b"],
  ["a.json", '{"port": "${N}", "hosts": ["${HOST}", "b"]}'],
  ["a.yaml", "port: ${N}\nhosts:\n  - ${HOST}\n  - b"],
])("works in %s", (name, text) => {
  const value = parsed(Settings, given("", { files: { [name]: text }, formats: [yaml] }));
  expect(value).toEqual({ port: 80, hosts: ["db", "b"] });
});

test("is off without its setting, and leaves a source's data alone", () => {
  expect(parsed(Settings, given('url = "${HOST}"', { interpolate: false })).url).toBe("${HOST}");
  const sources = [{ name: "vault", read: () => ({ url: "${HOST}" }) }];
  expect(parsed(Settings, given("", { sources })).url).toBe("${HOST}");
});

test.each([
  ['\nurl = "${GONE}"', /^a.toml:2:7: url: \$\{GONE\} is not set/],
  ['url = "${GONE:?ask the team}"', /^a.toml:1:7: url: GONE is not set: ask the team/],
  ['url = "${a.b}"', /^a.toml:1:7: .*write \$\$\{ for a literal/],
  ['hosts = ["a",\n"${GONE}"]', /^a.toml:2:1: .*is not set/],
  ['extra = { a = ["${GONE}"] }', /^a.toml:1:16: .*is not set/],
  ['store = { type = "${GONE}" }', /^a.toml:1:18: .*is not set/],
  ['either = "${GONE}"', /^a.toml:1:10: .*is not set/],
  ['port = "${HOST}"', /^a.toml:1:8: port: expected an integer/],
])("%j is a located error", (text, line) => {
  expect(errors(Settings, given(text))).toEqual([expect.stringMatching(line)]);
});

test("an unset name does no harm in a value that is overridden", () => {
  expect(parsed(Settings, given('url = "${GONE}"', { argv: "--url x" })).url).toBe("x");
});

test("a name may come from a .env file, and may name an extended file, whose paths start from it", () => {
  const cwd = folder({
    ".env": "STAGE=prod",
    "a.toml": 'extends = "${STAGE}/base.toml"',
    "prod/base.toml": 'data = "${STAGE}.db"',
  });
  const app = cli(Settings, { files: ["a.toml"], dotenv: ".env", extends: true, interpolate: true });
  expect(ok(app.safeParse({ argv: [], env: {}, cwd })).value.data).toBe(join(cwd, "prod/prod.db"));
});

describe("a value that is made from a secret", () => {
  const text = 'url = "x-${API_TOKEN}"\nhosts = ["${API_TOKEN}"]\nextra = { a = "${API_TOKEN}" }';

  test.each(["--print-config", "--explain-config"])("is not shown by %s", (argv) => {
    const result = attempt(Settings, given(`port = "\${N}"\n${text}`, { argv }));
    expect(result.text).toContain("80");
    expect(result.text).not.toContain("hunter2");
  });

  test("is not shown by a problem", () => {
    const result = attempt(Settings, given('port = "${API_TOKEN}"', { env: { API_TOKEN: "hunter2" } }));
    expect(result.status).toBe("error");
    expect(result.text).not.toContain("hunter2");
  });

  test("includes one from a mounted file of any name", () => {
    const secretsDir = folder({ WORD: "hunter2" });
    const { text } = attempt(Settings, given('url = "${WORD}"', { secretsDir, argv: "--explain-config" }));
    expect(text).toContain("url");
    expect(text).not.toContain("hunter2");
  });
});

describe("a discovered project's file", () => {
  function parse(files, argv = []) {
    const cwd = folder({ ".git/HEAD": "", ...files });
    const app = cli(Settings, { name: "app", discover: true, extends: true, interpolate: true });
    return app.safeParse({ argv, cwd, env: { ...env, HOME: join(cwd, "home") } });
  }

  test.each([
    { "app.toml": '\nurl = "${API_TOKEN}"' },
    { "app.toml": 'extends = "base.toml"', "base.toml": '\nurl = "${API_TOKEN}"' },
  ])("expands nothing, and says so: %j", (files) => {
    expect(parse(files)).toMatchObject({
      value: { url: "${API_TOKEN}" },
      warnings: [{ origin: { line: 2 } }],
    });
  });

  test("can write a literal with no warning", () => {
    expect(parse({ "app.toml": 'url = "$${N}"' })).toMatchObject({ value: { url: "${N}" }, warnings: [] });
  });

  test.each(["APP_URL=${API_TOKEN}", "APP_URL_FILE=token", "APP_URL_FILE: token"])(
    "cannot extend a .env file with %s",
    (line) => {
      expect(parse({ "app.toml": 'extends = "a.env"', "a.env": line, token: "x" }).status).toBe("error");
    },
  );

  test("expands once the user names it, as the user's own file does", () => {
    const files = { "app.toml": 'url = "${HOST}"', "home/.config/app/config.toml": 'port = "${N}"' };
    expect(parse(files, ["--config", "app.toml"])).toMatchObject({
      value: { url: "db", port: 80 },
      warnings: [],
    });
  });
});
