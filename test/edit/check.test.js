import { chmodSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node, project, ROOT } from "../support.js";

const moduleWith = (settings) => `import * as z from "zod"; import { cli } from "zodial";
  const was = (schema, ...renamedFrom) => schema.optional().meta({ renamedFrom });
  export const Settings = z.object({
    workers: was(z.int(), "threads", "pool.size"),
    db: z.object({ url: was(z.string(), "database"), hosts: was(z.array(z.string()), "hosts") }),
    cache: was(z.object({ size: z.int().optional(), dir: z.string().optional() }), "store"),
    hook: z.string().optional().meta({ layers: ["file"] }),
  });
  export default cli(Settings, { name: "app", ...${JSON.stringify(settings)} });`;

function check(words, files, { settings = {}, env, prepare } = {}) {
  const cwd = project({ "s.js": moduleWith(settings), ...files });
  prepare?.(cwd);
  const result = node([join(ROOT, "dist/bin.js"), "check", "./s.js", ...words.split(" ")], { cwd, env });
  return { ...result, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

describe("check --fix", () => {
  const CASES = {
    "a.toml": ["# top\nthreads  = 0x4 # why\n", "# top\nworkers  = 0x4 # why\n"],
    "b.toml": ["database = 'u'\n\n[DB]\nhosts = []\n", '\n[DB]\nhosts = []\nurl = "u"\n'],
    "c.toml": ["[pool]\nsize = 4 # why\n", "# why\n\nworkers = 4\n"],
    "d.toml": ["[store] # why\nsize = 1\n", "[cache] # why\nsize = 1\n"],
    "e.toml": ["store = { size = 1, dir = 'a' }\n[cache]\nsize = 2\n", '[cache]\nsize = 2\ndir = "a"\n'],
    "f.toml": ["[profile.dev]\nthreads = 1\n", "[profile.dev]\nworkers = 1\n"],
    "a.json": ['{\n  // why\n  "threads": 4\n}\n', '{\n  // why\n  "workers": 4\n}\n'],
    "a.ini": ["hosts = a\nhosts = b\n", '[db]\nhosts = ["a","b"]\n'],
    "a.yaml": ["# top\nthreads: 4 # why\ndatabase: u\n", "# top\nworkers: 4 # why\ndb:\n  url: u\n"],
    "a.env": ["export APP_THREADS=4 # why\nOTHER=1\n", "export APP_WORKERS=4 # why\nOTHER=1\n"],
  };

  test("rewrites renamed keys in every format, after which a strict check passes", () => {
    const files = Object.fromEntries(Object.entries(CASES).map(([name, [before]]) => [name, before]));
    const result = check(`--fix --strict ${Object.keys(CASES).join(" ")}`, files, {
      settings: { profiles: true },
    });
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(Object.keys(CASES).map(result.read)).toEqual(Object.values(CASES).map(([, after]) => after));
    expect(result.stdout).toContain("a.toml: renamed threads to workers\n");
    expect(result.stdout).toContain("e.toml: removed store.size, since cache.size is set too and wins\n");
  });

  test("keeps the value that was in force, of two former keys, and leaves variables that are at odds", () => {
    const { read } = check("--fix a.toml a.env", {
      "a.toml": "pool.size = 1\nthreads = 2\n",
      "a.env": "APP_POOL_SIZE=1\nAPP_THREADS=2\n",
    });
    expect([read("a.toml"), read("a.env")]).toEqual(["workers = 2\n", "APP_POOL_SIZE=1\nAPP_THREADS=2\n"]);
  });

  test("leaves a misspelt key and an extended file, and lists its changes as JSON", () => {
    const files = { "a.toml": "extends = 'b.toml'\nwokers = 1\nstore.size = 1\n", "b.toml": "threads = 1" };
    const { stdout, read } = check("--fix --json a.toml", files, { settings: { extends: true } });
    expect(JSON.parse(stdout).fixes).toEqual([
      { file: "a.toml", from: "store", to: "cache", isRemoved: false },
    ]);
    expect([read("a.toml"), read("b.toml")]).toEqual([
      files["a.toml"].replace("store", "cache"),
      "threads = 1",
    ]);
  });

  test("writes nothing without the flag, to a read-only file, or if a reference would break", () => {
    const files = { "a.toml": "threads = 1", "a.env": "APP_THREADS=1\nAPP_DB_URL=${APP_THREADS}\n" };
    expect(check("a.toml", files).read("a.toml")).toBe("threads = 1");
    const prepare = (cwd) => chmodSync(join(cwd, "a.toml"), 0o444);
    const { status, stderr, read } = check("--fix a.toml a.env", files, { prepare });
    expect(status).toBe(2);
    expect(stderr).toMatch(/a.toml: cannot be written: it is read-only\n.*would change too/);
    expect(Object.keys(files).map(read)).toEqual(Object.values(files));
  });
});

describe("check reads a file as the app would", () => {
  test("YAML, if the package is installed", () => {
    const files = { "a.yml": "\nworkers: many\n" };
    expect(check("a.yml", files).stderr).toContain("a.yml:2:10: workers: expected an integer");
    const cwd = project({ "s.js": moduleWith({}), ...files });
    cpSync(join(ROOT, "dist"), join(cwd, "copy/dist"), { recursive: true });
    cpSync(join(ROOT, "package.json"), join(cwd, "copy/package.json"));
    expect(node(["copy/dist/bin.js", "check", "./s.js", "a.yml"], { cwd })).toMatchObject({
      status: 2,
      stderr: "error: a.yml: checking YAML takes the yaml package: npm install yaml\n",
    });
  });

  test("with its references, for which alone the variables count", () => {
    const files = { "a.toml": "workers = '${N}'" };
    const settings = { interpolate: true };
    const env = { N: "4", APP_CACHE_SIZE: "x", APP_CONFIG: "absent.toml" };
    expect(check("a.toml", files, { settings, env }).status).toBe(0);
    expect(check("a.toml", files, { settings }).stderr).toMatch(/a.toml:1:11: .*N/);
  });

  test("with the files that it extends", () => {
    const files = { "a.toml": "extends = 'b.json'", "b.json": '{"workers": true}' };
    expect(check("a.toml", files, { settings: { extends: true } }).stderr).toContain("b.json:1:13: workers");
  });

  test("in the syntax, format and section that the app gives it", () => {
    const settings = {
      dotenv: [{ path: "vars", syntax: "compose" }],
      files: [{ path: "conf.d/*", format: "json", section: "app" }],
    };
    const files = { vars: "N=4\nAPP_WORKERS=$N\n", "conf.d/a.conf": '{"app": {"workers": 1}, "other": 1}' };
    expect(check("--strict vars conf.d/a.conf", files, { settings })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test("as a project's file only if the app finds it so", () => {
    const files = { "a.toml": "hook = 'x'" };
    expect(check("--strict a.toml", files).status).toBe(0);
    expect(check("--strict a.toml", files, { settings: { files: ["a.toml"] } }).status).toBe(2);
  });
});
