import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, safeLoad } from "zodial";
import { attempt, folder, ok } from "../support.js";

const RUNS = { seed: 9, numRuns: 600 };
const text = z.string().optional();
const withKeys = (...keys) => z.object(Object.fromEntries(keys.map((key) => [key, text])));
const outcome = (result) => [ok(result).value, result.warnings.map(({ message }) => message)];

const pieces = fc.constantFrom(
  ..."NEO4J K8S 2FA S3 OAuth2 IPv6 URLs db Max npm x A 9 _ _ __ FILE file CONFIG PATH user".split(" "),
);
const variableNames = fc
  .oneof(
    fc.stringMatching(/^[A-Za-z_][A-Za-z\d_]{0,11}$/),
    fc.array(pieces, { minLength: 1, maxLength: 5 }).map((each) => each.join("")),
  )
  .filter((name) => /^[A-Za-z_]/.test(name) && name !== "__proto__");
const prefixes = fc.constantFrom("", "APP_");

test("a key that could be a variable's name is set by that variable", () => {
  const isSet = (key, envPrefix) => {
    const result = safeLoad(withKeys(key), { envPrefix, env: { [envPrefix + key]: "v" } });
    expect(outcome(result)).toEqual([{ [key]: "v" }, []]);
  };
  fc.assert(fc.property(variableNames, prefixes, isSet), RUNS);
});

test("a variable that differs from a key's name only in underscores or case sets it, or warns", () => {
  const keys = fc.oneof(variableNames, fc.stringMatching(/^[a-z][a-zA-Z\d.-]{0,11}$/));
  const changes = fc.infiniteStream(fc.constantFrom("same", "same", "upper", "lower", "underscore"));
  const respell = (name, change) =>
    name.replace(/[^_]_*/g, (written) => {
      const [letter] = written;
      const spellings = { same: written, upper: letter.toUpperCase(), lower: letter.toLowerCase() };
      return spellings[change.next().value] ?? `${written}_`;
    });
  const isNoticed = (key, envPrefix, change) => {
    const name = respell(envPrefix + key.replace(/[.-]/g, "_"), change);
    // The shell's own variables are the one exception.
    fc.pre(!/^(?:PATH|USER|OS|TZ)$/.test(name));
    const { value, warnings } = ok(safeLoad(withKeys(key), { envPrefix, env: { [name]: "v" } }));
    expect(value[key] === "v" || warnings.length > 0, name).toBe(true);
  };
  fc.assert(fc.property(keys, prefixes, changes, isNoticed), RUNS);
});

describe("a key in capitals", () => {
  test("is shown and written as it is spelt", () => {
    const app = cli(z.object({ NEO4J_URI: z.string() }), { name: "app" });
    expect(app.toEnv({ NEO4J_URI: "x" })).toEqual({ APP_NEO4J_URI: "x" });
    expect(app.safeParse({ argv: [], env: {} }).text).toContain("set APP_NEO4J_URI");
  });

  test("keeps its derived name, which wins", () => {
    const load = (env) => outcome(safeLoad(withKeys("NEO4J_URI"), { env }));
    expect(load({ NEO4_J_URI: "a" })).toEqual([{ NEO4J_URI: "a" }, []]);
    expect(load({ NEO4_J_URI: "a", NEO4J_URI: "b" })).toEqual([
      { NEO4J_URI: "a" },
      ["is not used, since NEO4_J_URI is set too"],
    ]);
  });

  test("works in a group, and with _FILE", () => {
    const schema = z.object({ K8S: z.object({ NAME2X: text }), REQUIRE_2FA: text });
    const env = { K8S_NAME2X: "a", REQUIRE_2FA_FILE: "f" };
    expect(outcome(safeLoad(schema, { env, cwd: folder({ f: "b" }) }))).toEqual([
      { K8S: { NAME2X: "a" }, REQUIRE_2FA: "b" },
      [],
    ]);
  });

  test("is set beside the same key in lower case, or a warning says why not", () => {
    const env = { HTTP_PROXY: "upper", http_proxy: "lower" };
    expect(outcome(safeLoad(withKeys("HTTP_PROXY", "http_proxy"), { env }))).toEqual([env, []]);
    expect(outcome(safeLoad(withKeys("http_proxy", "HTTP_PROXY"), { env }))[1]).toContain(
      "sets this field, and not HTTP_PROXY; an env hint on each tells them apart",
    );
  });
});

describe("a misspelt bare name", () => {
  const schema = withKeys("LOG_LEVEL", "API_URL", "DB1_URL", "PORT");
  const inFile = (lines, env = {}) =>
    outcome(safeLoad(schema, { env, dotenv: ".env", cwd: folder({ ".env": lines }) }))[1];

  test.each(["LOG_LEVLE", "LOG_LEVELS", "LOGLEVEL", "log_level"])("%s warns in a .env file", (name) => {
    expect(inFile(`${name}=debug`)).toEqual(["unknown variable; did you mean LOG_LEVEL?"]);
  });

  test.each([
    ["a neighbour", "APP_URL=x\nDB2_URL=x"],
    ["one whose field is set", "LOG_LEVLE=x\nLOG_LEVEL=y"],
    ["one that another line uses", "PORTS=1\nOTHER=${PORTS}"],
  ])("%s does not", (_, lines) => expect(inFile(lines)).toEqual([]));

  test("nor does one in the environment, which other programs share", () => {
    expect(inFile("", { LOG_LEVLE: "x" })).toEqual([]);
  });
});

describe("emptyIsUnset", () => {
  const schema = z.object({ SALT: z.string(), MODE: z.string().default("dev") });
  const load = (files, settings) =>
    safeLoad(schema, { emptyIsUnset: true, env: {}, dotenv: ".env", cwd: folder(files), ...settings });

  test("reports an empty string as missing, and lets a default stand", () => {
    expect(load({ ".env": "SALT=" }).problems).toMatchObject([{ code: "missing", path: ["SALT"] }]);
    expect(outcome(load({}, { env: { SALT: "s", MODE: "" } }))).toEqual([{ SALT: "s", MODE: "dev" }, []]);
  });

  test("lets a lower layer through, in a reference too", () => {
    const files = { "run/SALT": "mounted", ".env": "M=file\nMODE=${M}" };
    expect(outcome(load(files, { secretsDir: "run", env: { SALT: "", M: "" } }))).toEqual([
      { SALT: "mounted", MODE: "file" },
      [],
    ]);
  });
});

describe("NAME_FILE under bare names", () => {
  const schema = withKeys("sslCert", "LOG");
  const load = (env, settings) => safeLoad(schema, { env, cwd: folder({ "ca.pem": "CA" }), ...settings });

  test("another program's warns, and yields to NAME", () => {
    expect(outcome(load({ SSL_CERT_FILE: "ca.pem" }))).toEqual([
      { sslCert: "CA" },
      [expect.stringContaining("fileVariables: false")],
    ]);
    expect(outcome(load({ SSL_CERT_FILE: "ca.pem", SSL_CERT: "own" }))).toEqual([{ sslCert: "own" }, []]);
  });

  test("a failure names the setting", () => {
    expect(load({ LOG_FILE: "/absent/x.log" }).text).toContain("fileVariables: false");
    expect(load({ LOG_FILE: "ca.pem", LOG: "on" }).text).toContain("fileVariables: false");
  });

  test("the setting turns it off, or vouches for it", () => {
    const env = { SSL_CERT_FILE: "ca.pem" };
    expect(outcome(load({ ...env, LOG_FILE: "/absent" }, { fileVariables: false }))).toEqual([{}, []]);
    expect(outcome(load(env, { fileVariables: true }))).toEqual([{ sslCert: "CA" }, []]);
  });
});

describe("a former name", () => {
  const schema = z.object({
    jobs: z
      .int()
      .optional()
      .meta({ renamedFrom: ["threads", "pool.size"] }),
    store: z.object({ url: text }).meta({ renamedFrom: ["db"] }),
  });

  test.each([
    ["a variable", { env: { APP_THREADS: "2" } }],
    ["a nested one", { env: { APP_POOL__SIZE: "2" } }],
    ["NAME_FILE", { env: { APP_THREADS_FILE: "n" } }],
    ["a .env file", { dotenv: ".env" }],
    ["a mount", { secretsDir: "run" }],
  ])("sets the field from %s, with a warning", (_, settings) => {
    const cwd = folder({ n: "2", ".env": "APP_POOL_SIZE=2", "run/app-pool-size": "2" });
    expect(safeLoad(schema, { name: "app", env: {}, cwd, ...settings })).toMatchObject({
      value: { jobs: 2 },
      warnings: [{ code: "deprecated", message: expect.stringContaining("APP_JOBS") }],
    });
  });

  test("of a group leads to its members", () => {
    expect(outcome(attempt(schema, { env: { APP_DB_URL: "u" } }))).toEqual([
      { store: { url: "u" } },
      ["has been renamed to APP_STORE_URL"],
    ]);
  });

  test("loses within a layer, and wins from a higher one", () => {
    expect(ok(attempt(schema, { env: { APP_JOBS: "1", APP_THREADS: "2" } })).value.jobs).toBe(1);
    const given = { env: { APP_THREADS: "2" }, files: { ".env": "APP_JOBS=1" } };
    expect(ok(attempt(schema, given)).value.jobs).toBe(2);
  });
});
