import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node, project, ROOT, start } from "../support.js";

const BIN = join(ROOT, "dist/bin.js");

const MODULE = `import * as z from "zod"; import { cli } from "zodial";
  export const Settings = z.object({
    port: z.int().max(65535).default(80),
    db: z.object({ url: z.url(), password: z.string().optional() }),
  });
  const build = z.object({ name: z.literal("build"), jobs: z.int().min(1) });
  const clean = z.object({ name: z.literal("clean") });
  export const app = cli(z.discriminatedUnion("name", [clean, build]), { name: "make", profiles: true });
  export default Settings;`;

const zodial = (words, { files, env, cwd = project({ "s.js": MODULE, ...files }) } = {}) =>
  node([BIN, ...(Array.isArray(words) ? words : words.split(" "))], { cwd, env });

describe("run", () => {
  test("prints the value as JSON, with secrets masked", () => {
    const { status, stdout } = zodial("run ./s.js -- --db-url pg://me:pw@db/x --db-password hunter2");
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual({ port: 80, db: { url: "pg://me:***@db/x", password: "[secret]" } });
  });

  test("uses an app's own settings", () => {
    const { stdout } = zodial("run ./s.js#app -- build", { env: { MAKE_JOBS: "2" } });
    expect(JSON.parse(stdout)).toEqual({ name: "build", jobs: 2 });
  });

  test("passes help and errors on", () => {
    expect(zodial("run ./s.js#Settings -- --help").stdout).toContain("--db-url <url>");
    expect(zodial("run ./s.js -- --prot 1")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--port?"),
    });
  });

  test("makes a CLI of a published schema", () => {
    const cwd = project();
    symlinkSync(join(ROOT, "node_modules/zod-tsconfig"), join(cwd, "node_modules/zod-tsconfig"));
    const { stdout } = zodial("run zod-tsconfig#CompilerOptionsSchema -- --no-emit --target es2022", { cwd });
    expect(JSON.parse(stdout)).toEqual({ noEmit: true, target: "es2022" });
  });

  test.each([
    ["./absent.js", "./absent.js: no such file"],
    ["absent", "absent: no such file, and no such package in this folder"],
    ["./s.js#Other", "./s.js has no schema or app as its Other export; try #Settings, #app or #default"],
  ])("says what is wrong with the module %s", (module, message) => {
    expect(zodial(`run ${module}`)).toMatchObject({ status: 2, stderr: `error: ${message}\n` });
  });

  test("loads TypeScript where the runtime can, and otherwise says how", () => {
    const files = {
      "s.ts":
        'import * as z from "zod"; const n: number = 1; export default z.object({ n: z.int().default(n) });',
    };
    const { stdout, stderr } = zodial("run ./s.ts", { files });
    if (process.features.typescript) expect(JSON.parse(stdout)).toEqual({ n: 1 });
    else expect(stderr).toContain("--import tsx");
  });
});

describe("check", () => {
  const files = {
    "a.toml": "port = 1",
    "bad.ini": "\nport = 70000",
    ".env": "DB_URL=pg://db",
    "typo.toml": "prot = 1",
  };

  test("lets a file leave a key to another layer, unless the files must be complete", () => {
    expect(zodial("check ./s.js a.toml", { files })).toMatchObject({
      status: 0,
      stdout: "1 file checked, no errors\n",
    });
    const env = { DB_URL: "pg://db" };
    expect(zodial("check ./s.js a.toml --complete", { files, env }).stderr).toContain("db.url is required");
    expect(zodial("check ./s.js a.toml .env --complete", { files }).status).toBe(0);
  });

  test("locates a problem that a later file would override", () => {
    expect(zodial("check ./s.js bad.ini a.toml", { files })).toMatchObject({
      status: 2,
      stderr: "error: bad.ini:2:8: port: must be at most 65535 (got 70000)\n",
    });
  });

  test("fails on a warning only when strict, and on a file that is absent", () => {
    const statuses = ["typo.toml", "typo.toml --strict", "absent.toml"].map(
      (words) => zodial(`check ./s.js ${words}`, { files }).status,
    );
    expect(statuses).toEqual([0, 2, 2]);
  });

  test("checks every subcommand and profile", () => {
    const { stderr } = zodial("check ./s.js#app a.toml", {
      files: { "a.toml": "[profile.ci.build]\njobs = 0" },
    });
    expect(stderr).toBe("error: a.toml:2:8: jobs: must be at least 1 (got 0)\n");
  });

  test("prints JSON for other programs", () => {
    expect(JSON.parse(zodial("check ./s.js bad.ini --json", { files }).stdout)).toMatchObject({
      ok: false,
      problems: [{ code: "too_big", path: ["port"], origin: { file: "bad.ini", line: 2, column: 8 } }],
      warnings: [],
    });
  });
});

describe("exec", () => {
  const env = { DB_URL: "pg://db" };
  const shell = (script) => ["exec", "./s.js", "--", "sh", "-c", script];

  test("starts a program with the settings as variables, and gives its exit code", () => {
    const script = 'echo "$PORT $DB_URL $DB_PASSWORD [$DB_PASSWORD_FILE] $OTHER"; exit 5';
    const given = { files: { pw: "hunter2\n" }, env: { ...env, DB_PASSWORD_FILE: "pw", OTHER: "kept" } };
    expect(zodial(shell(script), given)).toMatchObject({ status: 5, stdout: "80 pg://db hunter2 [] kept\n" });
  });

  test("reads the files that it is given", () => {
    const words = "exec ./s.js --config a.toml --dotenv .env -- printenv PORT DB_URL";
    expect(zodial(words, { files: { "a.toml": "port = 1", ".env": "DB_URL=pg://db" } }).stdout).toBe(
      "1\npg://db\n",
    );
  });

  test("starts nothing when the settings are wrong", () => {
    expect(zodial(shell("echo started"))).toMatchObject({ status: 2, stdout: "" });
    expect(zodial("exec ./s.js --dotenv absent -- true", { env }).stderr).toContain("absent: no such file");
  });

  test("exits as a shell would for a program that is absent or killed", () => {
    expect(zodial("exec ./s.js -- no-such-program", { env }).status).toBe(127);
    expect(zodial(shell("kill -9 $$"), { env }).status).toBe(137);
  });

  test("passes a signal on", async () => {
    const script = "trap 'exit 7' TERM; echo ready; while :; do sleep 0.1; done";
    const program = start(process.execPath, [BIN, ...shell(script)], {
      cwd: project({ "s.js": MODULE }),
      env,
    });
    await program.said(/ready/);
    program.child.kill("SIGTERM");
    expect(await program.exited).toBe(7);
  });
});

test.each([
  ["man", ".TH"],
  ["markdown", "`--jobs"],
  ["json-schema", '"minimum": 1'],
  ["toml", "jobs ="],
  ["env", "MAKE_BUILD_JOBS="],
  ["fish", "complete"],
])("generate %s prints that output", (kind, text) => {
  expect(zodial(`generate ${kind} ./s.js#app`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(text),
  });
});
