import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { DEFAULTS, expectToReadEveryFormat, printed, start } from "../../test/package/samples.js";
import { RUNTIMES } from "./tools.js";

const pairs = Object.keys(RUNTIMES).flatMap((runtime) =>
  Object.keys(inject("projects")).map((zod) => [runtime, zod]),
);

describe.each(pairs)("%s with %s", (runtime, zod) => {
  const command = (program, ...args) => [
    ...RUNTIMES[runtime],
    join(inject("projects")[zod], program),
    ...args,
  ];
  const isZod4 = !zod.endsWith("Zod 3");
  const programs = ["serve.js", "serve.cjs", ...(isZod4 ? ["serve-mini.js"] : [])];

  test.each(programs)("%s reads TOML, INI and JSON", (program) => {
    expectToReadEveryFormat(command(program));
  });

  test("a flag beats a variable, which beats a file", () => {
    const env = { SERVE_CONFIG: "a.toml", SERVE_PORT: "2", SERVE_DB_HOST: "variable" };
    const files = { "a.toml": 'port = 1\ntags = ["é"]\ndb.host = "file"\n' };
    expect(printed(command("serve.js", "--port", "3"), { env, files })).toEqual({
      port: 3,
      tags: ["é"],
      db: { host: "variable" },
    });
  });

  test("a file can be UTF-16, or standard input", () => {
    const files = { "a.toml": Buffer.from("\ufeffport = 1\r\n", "utf16le") };
    const words = command("serve.js", "--config", "a.toml", "--config", "/dev/stdin");
    expect(printed(words, { files, input: '{"tags": ["a"]}' })).toEqual({
      ...DEFAULTS,
      port: 1,
      tags: ["a"],
    });
  });

  test("problems go to stderr with their places, and the exit code is 2", () => {
    const words = command("serve.js", "--config", "a.toml", "--config", "absent.toml");
    const { status, stdout, stderr } = start(words, { files: { "a.toml": "port = 70000\n" } });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^error: .*absent\.toml.*no such file/m);
    expect(stderr).toContain("error: a.toml:1:8: port: must be at most 65535 (got 70000)\n");
  });

  test.each(programs)("%s has help with descriptions, bounds and variables", (program) => {
    const { status, stdout } = start(command(program, "--help"), { env: { COLUMNS: "200" } });
    expect(status).toBe(0);
    expect(stdout).toMatch(/--port <int> +Port to listen on.*65535.*SERVE_PORT/);
  });

  test("run calls a handler, whose number is the exit code", () => {
    expect(printed(command("commands.js", "echo", "a", "-v", "b"))).toEqual({
      words: ["a", "b"],
      verbose: true,
    });
    expect(start(command("commands.js", "exit", "--code", "7"))).toEqual({
      status: 7,
      stdout: "",
      stderr: "",
    });
  });

  test("the other entry points work", () => {
    expect(printed(command("entries.js"), { files: { "serve.yaml": "port: 81\n" } })).toEqual({
      loaded: { port: 81 },
      watched: { port: 81 },
      data: { port: 1, since: "2020-01-02T03:04:05.678Z" },
      oneErrorClass: true,
      withoutTerminal: "error",
      toml: "port = 1\n",
    });
  });

  test("the zodial command runs a schema", () => {
    const app = join(inject("projects")[zod], "app.js");
    const words = command("node_modules/zodial/dist/bin.js", "run", app, "--", "--port", "81");
    expect(printed(words)).toEqual({ port: 81 });
  });

  if (isZod4) {
    test("hints and zodial/types work", () => {
      const words = command("hinted.js", "-t", "1m", "--banner", "banner.txt", "--key", "hunter2");
      expect(printed(words, { files: { "banner.txt": "hello" } })).toEqual({
        timeout: 60_000,
        banner: "hello",
        key: expect.not.stringContaining("hunter2"),
      });
    });
  }
});
