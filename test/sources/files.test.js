import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, safeLoad } from "zodial";
import { attempt, errors, folder, node, ok, parsed, project } from "../support.js";

const schema = z.object({
  port: z.int().default(80),
  timeout: z.int().optional(),
  maxSize: z.int().optional(),
  version: z.string().optional(),
  headers: z.record(z.string(), z.string()).optional(),
});

const parse = (files, argv = [], settings = {}, env = {}) =>
  cli(schema, { name: "app", ...settings }).safeParse({ argv, env, cwd: folder(files) });

const PRINT_PORT = `import * as z from "zod"; import { cli } from "zodial";
  const app = cli(z.object({ port: z.int().default(80) }), { files: ["app.toml"] });
  if (process.env.AS_NOBODY && process.getuid() === 0) process.setuid(65534);
  console.log(app.parse().port);`;

describe("keys", () => {
  test.each(["maxSize", "max_size", "max-size", "MAX_SIZE", "MaxSize"])("%s finds maxSize", (key) => {
    expect(parsed(schema, { files: { "a.toml": `${key} = 5` } }).maxSize).toBe(5);
  });

  test("a record's keys are kept as written", () => {
    expect(parsed(schema, { files: { "a.toml": '[headers]\nX-Api-Version = "2"' } }).headers).toEqual({
      "X-Api-Version": "2",
    });
  });

  test("two spellings of one key are refused", () => {
    expect(errors(schema, { files: { "a.toml": "max_size = 1\nmaxSize = 2" } })).toEqual([
      "a.toml:2:1: maxSize: is another spelling of max_size (a.toml:1:1); keep one",
    ]);
  });

  test("an unknown one warns, fails or stays, as the object says", () => {
    const files = { "a.json": '{\n  "$schema": "s",\n  "timout": 5\n}' };
    expect(ok(attempt(schema, { files })).warnings).toEqual([
      {
        code: "unknown_key",
        message: "unknown key; did you mean timeout?",
        path: ["timout"],
        origin: { layer: "file", file: "a.json", line: 3, column: 3 },
      },
    ]);
    expect(errors(schema.strict(), { files })).toEqual([
      "a.json:3:3: timout: unknown key; did you mean timeout?",
    ]);
    expect(parsed(schema.loose(), { files })).toMatchObject({ timout: 5 });
  });

  test("a string is read as text where no string is wanted, but a number is no string", () => {
    expect(parsed(schema, { files: { "a.toml": 'port = "9000"' } }).port).toBe(9000);
    expect(errors(schema, { files: { "a.toml": "version = 1.10" } })).toEqual([
      "a.toml:1:11: version: expected a string (got a number); put it in quotes",
    ]);
  });
});

describe("which files", () => {
  test("a missing listed file is skipped, unless it is required or the user named it", () => {
    expect(ok(parse({}, [], { files: ["a.toml"] })).value.port).toBe(80);
    expect(parse({}, [], { files: [{ path: "a.toml", required: true }] }).text).toBe(
      "error: a.toml: no such file\n",
    );
    expect(parse({}, ["--config", "absent.toml"]).text).toBe(
      "error: absent.toml: no such file (given by --config)\n",
    );
    expect(parse({}, [], {}, { APP_CONFIG: "absent.toml" }).text).toBe(
      "error: absent.toml: no such file (given by APP_CONFIG)\n",
    );
  });

  test("--config repeats, and replaces the variable", () => {
    const files = { "a.toml": "port = 1\ntimeout = 1", "b.ini": "port = 2", "c.toml": "maxSize = 3" };
    expect(
      ok(parse(files, ["--config", "a.toml", "--config=b.ini"], {}, { APP_CONFIG: "c.toml" })).value,
    ).toEqual({ port: 2, timeout: 1 });
  });

  test("~ is the home folder", () => {
    expect(
      ok(parse({}, [], { files: ["~/a.toml"] }, { HOME: folder({ "a.toml": "port = 1" }) })).value.port,
    ).toBe(1);
  });

  test("section reads one table of a shared file", () => {
    const result = ok(
      parse({ "p.toml": "other = 1\n[tool.app]\nport = 1" }, [], {
        files: [{ path: "p.toml", section: "tool.app" }],
      }),
    );
    expect([result.value.port, result.warnings, result.origin("port").line]).toEqual([1, [], 3]);
  });

  test("with no extension, the text tells the format", () => {
    const read = (text) => ok(parse({ rc: text }, ["--config", "rc"]));
    expect(read(' {"port": 1}')).toMatchObject({ value: { port: 1 }, warnings: [] });
    expect(read("port = 1")).toMatchObject({ value: { port: 1 }, warnings: [] });
    expect(read("version = one")).toMatchObject({
      value: { version: "one" },
      warnings: [{ message: expect.stringContaining("read as INI") }],
    });
  });

  test("a format can be named, or added", () => {
    const pairs = { parse: (text) => ({ data: Object.fromEntries([text.split(" ")]), untyped: true }) };
    expect(
      ok(parse({ "a.txt": "port: 1" }, [], { files: [{ path: "a.txt", format: "ini" }] })).value.port,
    ).toBe(1);
    expect(ok(parse({ "a.kv": "port 2" }, ["--config", "a.kv"], { formats: { kv: pairs } })).value.port).toBe(
      2,
    );
  });

  test("a .env file can be given as config", () => {
    expect(ok(parse({ ".env.prod": "APP_PORT=1" }, ["--config", ".env.prod"])).value.port).toBe(1);
  });

  test("pipes and /dev/stdin work as files", () => {
    const cwd = project({ "main.js": PRINT_PORT });
    const shell = (script) =>
      spawnSync("bash", ["-c", script.replace("NODE", process.execPath)], { cwd, encoding: "utf8" }).stdout;
    expect(node(["main.js", "--config", "/dev/stdin"], { cwd, input: "port = 1" }).stdout).toBe("1\n");
    expect(shell("(sleep 0.5; echo port = 2) | NODE main.js --config /dev/stdin")).toBe("2\n");
    expect(shell("NODE main.js --config <(echo port = 3)")).toBe("3\n");
  });
});

describe("a file that cannot be used never falls back to defaults", () => {
  test("a folder", () => {
    expect(parse({ "a.toml/x": "" }, [], { files: ["a.toml"] }).text).toBe(
      "error: a.toml: is a folder, not a file\n",
    );
  });

  test("one that may not be read", () => {
    const cwd = project({ "main.js": PRINT_PORT, "app.toml": "port = 1" });
    chmodSync(cwd, 0o755);
    chmodSync(join(cwd, "app.toml"), 0);
    expect(node(["main.js"], { cwd, env: { AS_NOBODY: "1" } })).toMatchObject({
      status: 2,
      stderr: "error: app.toml: cannot be read: permission denied\n",
    });
  });

  test.each([
    ["a.toml", "port = 1\nversion = one", "a.toml:2:11: expected a value; a string needs quotes"],
    [
      "a.toml",
      "version = “1”",
      "a.toml:1:11: found a curly quote, as word processors write them; use straight quotes",
    ],
    ["a.json", '{\n"port": 1\n"timeout": 2}', "a.json:3:1: expected a comma or }"],
    ["a.json", '{"port": 1', "a.json:1:11: the data ends too early"],
    ["a.json", "[1]", "a.json: expected a table of settings (got a list)"],
    ["a.ini", "port = 1\n[db", "a.ini:2:1: expected [section], alone on its line"],
    ["a.ini", "port = 1\nsome junk here", "a.ini:2:1: expected key = value"],
    [".env", "APP_PORT=1\nAPP_VERSION='x", ".env:2:13: this quote is never closed"],
    ["a.yaml", "port: 1", "a.yaml: this program does not read YAML; use TOML, JSON or INI"],
  ])("bad syntax in %s: %j", (name, text, line) =>
    expect(errors(schema, { files: { [name]: text } })).toEqual([line]),
  );
});

describe("profiles", () => {
  const files = { "a.toml": "port = 1\ntimeout = 1\n[profile.prod]\nport = 2", "b.toml": "timeout = 3" };
  const settings = { files: ["a.toml", "b.toml"], profiles: true };

  test("a profile overrides its own file", () => {
    expect(ok(parse(files, [], settings))).toMatchObject({ value: { port: 1 }, warnings: [] });
    const result = ok(parse(files, ["--profile", "prod"], settings));
    expect([result.value, result.origin("port").line]).toEqual([{ port: 2, timeout: 3 }, 4]);
    expect(ok(parse(files, [], settings, { APP_PROFILE: "prod" })).value.port).toBe(2);
  });

  test("one that no file has is an error", () => {
    expect(parse(files, ["--profile", "prd"], settings).text).toBe(
      'error: --profile: no config file has the profile "prd"; did you mean prod?\nRun "app --help" for usage.\n',
    );
  });
});

describe("discover", () => {
  function discovered(files) {
    const root = folder({ "repo/.git/HEAD": "", "repo/a/b/.keep": "", ...files });
    const env = { HOME: join(root, "home"), XDG_CONFIG_DIRS: join(root, "system") };
    return ok(safeLoad(schema, { name: "quux", discover: true, env, cwd: join(root, "repo/a/b") })).value;
  }

  test("layers the system's, the user's and the nearest file", () => {
    expect(
      discovered({
        "system/quux/config.toml": "port = 1\ntimeout = 1\nmaxSize = 1",
        "home/.config/quux/config.json": '{"port": 2, "timeout": 2}',
        "repo/a/.quuxrc": "port = 3",
        "repo/quux.toml": 'version = "too far"',
      }),
    ).toEqual({ port: 3, timeout: 2, maxSize: 1 });
  });

  test("finds a key of package.json, and stops at the repository's root", () => {
    expect(
      discovered({ "repo/a/package.json": "{}", "repo/package.json": '{"quux": {"port": 4}}' }).port,
    ).toBe(4);
    expect(discovered({ "quux.toml": "port = 5" }).port).toBe(80);
  });
});
