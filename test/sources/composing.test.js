import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, safeLoad } from "zodial";
import { yaml } from "zodial/yaml";
import { folder, ok } from "../support.js";

const Settings = z.strictObject({
  port: z.int().default(1),
  host: z.string().default("none"),
  data: z.string().optional().meta({ path: true }),
  tags: z.array(z.string()).default([]).meta({ merge: "append" }),
});

/** Loads from a new folder, which is the root of a repository, and holds the home folder too. */
function loadIn(files, { env, from = "", schema = Settings, ...settings }) {
  const root = folder({ ".git/HEAD": "", ...files });
  const variables = { HOME: join(root, "home"), XDG_CONFIG_DIRS: join(root, "etc"), ...env };
  return { root, ...safeLoad(schema, { name: "app", cwd: join(root, from), env: variables, ...settings }) };
}

const located = (problems) =>
  problems.map(({ origin, message }) => `${origin.file}:${origin.line ?? "-"}: ${message}`);

describe("a * in a file's name", () => {
  test("reads the matches in order of name, dot files and folders aside", () => {
    const names = [
      "20-b.toml",
      "10-a.toml",
      "B.toml",
      ".hidden.toml",
      "c.toml.bak",
      "dxtoml",
      "e.toml/f.toml",
    ];
    const files = Object.fromEntries(names.map((name) => [`conf.d/${name}`, `tags = ["${name}"]`]));
    const result = ok(loadIn(files, { files: ["conf.d/*.toml"] }));
    expect(result.value.tags).toEqual(["10-a.toml", "20-b.toml", "B.toml"]);
    expect(result.origin("tags.1")).toMatchObject({ file: "conf.d/20-b.toml", line: 1 });
  });

  test("keeps the entry's format and section, and takes other characters as they are", () => {
    const files = { "home/a[1]+x": "[app]\nport = 5", "home/a1x": "[app]\nport = 6" };
    const listed = [{ path: "~/a[1]+*", format: "ini", section: "app" }];
    expect(ok(loadIn(files, { files: listed })).value.port).toBe(5);
  });

  test("may match nothing, unless it is required", () => {
    expect(ok(loadIn({}, { files: ["conf.d/*.toml", "*.toml"] })).warnings).toEqual([]);
    const { problems } = loadIn({}, { files: [{ path: "*.toml", required: true }] });
    expect(located(problems)).toEqual(["*.toml:-: matches no file"]);
  });

  test("does not match folders, and says so", () => {
    const { warnings } = ok(loadIn({ "a/app.toml": "port = 2" }, { files: ["*/app.toml"] }));
    expect(warnings.map(({ code }) => code)).toEqual(["unused"]);
  });
});

describe("discovery", () => {
  const discover = true;

  test.each([".apprc.json", ".app.json", "app.config.json", ".config/app.json"])("finds %s", (name) => {
    expect(ok(loadIn({ [name]: '{"port": 2}' }, { discover, from: "a/b" })).value.port).toBe(2);
  });

  test.each([
    ["app.toml", "port = 2"],
    ["package.json", '{"app": {"port": 2}}'],
  ])("prefers %s to a nearer file with a dotted name, which gets a warning", (name, text) => {
    const result = ok(loadIn({ [name]: text, "a/.app.toml": "port = 3" }, { discover, from: "a" }));
    expect(result.value.port).toBe(2);
    expect(result.warnings).toMatchObject([
      { code: "unused", origin: { file: join(result.root, "a/.app.toml") } },
    ]);
  });

  test.each([{ files: [".app.toml"] }, { extends: true }])(
    "has no warning for a file that %j reads",
    (more) => {
      const files = { "app.toml": more.extends ? 'extends = ".app.toml"' : "", ".app.toml": "port = 3" };
      expect(loadIn(files, { discover, ...more })).toMatchObject({ value: { port: 3 }, warnings: [] });
    },
  );

  test("reads only the listed section of a file with a dotted name", () => {
    const files = [{ path: "app.config.json", section: "dev" }];
    const result = loadIn({ "app.config.json": '{"dev": {"port": 3}}' }, { discover, files });
    expect(result).toMatchObject({ value: { port: 3 }, warnings: [] });
  });

  test("leaves the home folder's .config to the XDG rules", () => {
    const env = { XDG_CONFIG_HOME: "/nowhere" };
    expect(
      ok(loadIn({ "home/.config/app.toml": "port = 2" }, { discover, from: "home", env })).value.port,
    ).toBe(1);
  });

  test("ignores a relative XDG_CONFIG_HOME", () => {
    const files = { "home/.config/app/config.toml": "port = 2", "here/app/config.toml": "port = 3" };
    expect(ok(loadIn(files, { discover, env: { XDG_CONFIG_HOME: "here" } })).value.port).toBe(2);
  });

  test("passes over a module", () => {
    expect(ok(loadIn({ "app.config.js": "process.exit(1)" }, { discover })).value.port).toBe(1);
  });
});

describe("extends", () => {
  const settings = { files: ["app.toml"], extends: true };
  const problemsOf = (files, more) => located(loadIn(files, { ...settings, ...more }).problems);

  test("lays files of any format under the one that names them", () => {
    const result = loadIn(
      {
        "app.toml": 'extends = ["team/a.json", "b.ini"]\ntags = ["app"]',
        "team/a.json": '{"extends": "../org/c.yaml", "tags": ["a"], "port": 2}',
        "org/c.yaml": "tags: [c]\nport: 3\ndata: cache",
        "b.ini": "extends = d.env\ntags = b",
        "d.env": "APP_HOST=d",
      },
      { ...settings, formats: [yaml] },
    );
    expect(ok(result).value).toEqual({
      port: 2,
      host: "d",
      data: join(result.root, "org/cache"),
      tags: ["c", "a", "b", "app"],
    });
    expect(result.origin("data")).toMatchObject({ file: "org/c.yaml", line: 3 });
  });

  test("a file that two extend lies under both, once", () => {
    const files = {
      "app.toml": 'extends = ["a.toml", "b.toml"]',
      "a.toml": 'extends = "base.toml"\nport = 3',
      "b.toml": 'extends = "./base.toml"',
      "base.toml": 'port = 2\ntags = ["base"]',
    };
    expect(ok(loadIn(files, settings)).value).toMatchObject({ port: 3, tags: ["base"] });
  });

  test("each file's profile lies over that file", () => {
    const files = {
      "app.toml": 'extends = "a.toml"\nport = 4',
      "a.toml": '[profile.ci]\nport = 3\nhost = "ci"',
    };
    const { value } = ok(loadIn(files, { ...settings, profiles: true, env: { APP_PROFILE: "ci" } }));
    expect(value).toMatchObject({ port: 4, host: "ci" });
  });

  test("a section extends the same section of another file, or else the whole file", () => {
    const files = {
      "a/package.json": '{"name": "a", "app": {"extends": "../package.json"}}',
      "package.json": '{"name": "all", "app": {"extends": "base.toml", "port": 2}}',
      "base.toml": 'host = "base"',
    };
    const { value } = ok(loadIn(files, { discover: true, extends: true, from: "a" }));
    expect(value).toMatchObject({ port: 2, host: "base" });
  });

  test("is an ordinary key without the setting, and a field of that name still gets it", () => {
    const files = { "app.toml": 'extends = "a.toml"', "a.toml": "port = 2" };
    expect(problemsOf(files, { extends: false })).toEqual([expect.stringContaining("unknown key")]);
    const schema = z.object({ extends: z.string(), port: z.int() });
    expect(ok(loadIn(files, { ...settings, schema })).value).toEqual({ extends: "a.toml", port: 2 });
  });

  test.each([
    ['"gone.toml"', "app.toml:1: no such file: gone.toml"],
    ['[\n"a.toml",\n"gone.toml"]', "app.toml:3: no such file: gone.toml"],
    ['"./a"', "app.toml:1: no such file: a; did you mean ./a.toml?"],
    ['"@team/base.toml"', expect.stringContaining("did you mean node_modules/@team/base.toml?")],
    ['"https://example.com/a.toml"', "app.toml:1: only a local file can be extended"],
    ["[5]", "app.toml:1: expected a file's name, or a list of them"],
    ['"loop.toml"', "loop.toml:2: the files form a cycle: app.toml extends loop.toml extends app.toml"],
    ['"bad.toml"', expect.stringMatching(/^bad.toml:1: /)],
    ['"a.js"', expect.stringContaining("zodial/module")],
  ])("extends = %j is a located error", (value, line) => {
    const others = {
      "node_modules/@team/base.toml": "",
      "a.toml": "",
      "a.js": "",
      "bad.toml": "=",
      "loop.toml": '\nextends = "app.toml"',
    };
    expect(problemsOf({ "app.toml": `extends = ${value}`, ...others })).toEqual([line]);
  });

  /** Each file extends the next `width` ones. */
  function ladder(count, width) {
    const name = (index) => (index === 0 ? "app.toml" : `${index}.toml`);
    const files = {};
    for (let index = 0; index <= count; index++) {
      const next = Array.from({ length: width }, (_, step) => index * width + step + 1).filter(
        (n) => n <= count,
      );
      files[name(index)] = `extends = ${JSON.stringify(next.map(name))}`;
    }
    return files;
  }

  test("has limits on depth and number", () => {
    ok(loadIn(ladder(32, 1), settings));
    expect(problemsOf(ladder(33, 1))).toEqual(["32.toml:1: files extend each other more than 32 deep"]);
    ok(loadIn(ladder(256, 16), settings));
    expect(problemsOf(ladder(300, 16))).toEqual([
      expect.stringContaining("more than 256 files are extended"),
    ]);
  });

  test("a chain that is too deep is refused once, however it branches", () => {
    const files = ladder(40, 1);
    for (const name of Object.keys(files)) files[name] = files[name].replace(/\[(.+)\]/, "[$1, $1, $1]");
    expect(problemsOf(files)).toEqual([expect.stringContaining("more than 32 deep")]);
  });
});

test("--no-config reads only the files that are named after it", () => {
  const cwd = folder({ "app.toml": 'tags = ["found"]', "a.toml": 'tags = ["a"]', "b.toml": 'tags = ["b"]' });
  const app = cli(Settings, { name: "app", discover: true, files: [{ path: "gone.toml", required: true }] });
  const tags = (...argv) => ok(app.safeParse({ argv, cwd, env: { APP_CONFIG: "a.toml" } })).value.tags;
  expect(tags("--no-config")).toEqual([]);
  expect(tags("--config", "a.toml", "--no-config", "--config", "b.toml")).toEqual(["b"]);
});

test("a source's data is not shared between parses", () => {
  const data = { at: new Date(0), extra: { list: [new Date(0)] } };
  const schema = z.object({ at: z.date(), extra: z.any() });
  const { value } = ok(loadIn({}, { schema, sources: [{ name: "kept", read: () => data }] }));
  value.at.setTime(1);
  value.extra.list[0].setTime(1);
  expect(data).toEqual({ at: new Date(0), extra: { list: [new Date(0)] } });
});
