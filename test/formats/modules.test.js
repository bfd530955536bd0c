import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { safeLoad, safeLoadAsync } from "zodial";
import { modules } from "zodial/module";
import { folder, node, ok, project } from "../support.js";

const Settings = z.object({
  port: z.int().default(1),
  data: z.string().optional().meta({ path: true }),
  db: z.object({ hosts: z.array(z.string()).default([]) }),
  hook: z.custom((value) => typeof value === "function").optional(),
  extra: z.any().optional(),
});

const settingsFor = (cwd, more) => ({ name: "app", cwd, env: { HOME: cwd }, formats: [modules], ...more });

function read(name, text) {
  return safeLoad(Settings, settingsFor(folder({ [name]: text }), { files: [name] }));
}

test.each([
  ["a.mjs", "export default { port: 2 };"],
  ["a.cjs", "module.exports = { port: 2 };"],
  ["a.js", "exports.port = 2;"],
  ["a.js", "export default { port: 1 + 1 };"],
  ["a.cjs", 'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = { port: 2 };'],
])("%s: %s", (name, text) => {
  expect(ok(read(name, text)).value.port).toBe(2);
});

test("a function reaches its field, and a path starts from the module", () => {
  const cwd = folder({ "conf/a.mjs": 'export default { hook: () => 5, data: "cache" };' });
  const { value } = ok(safeLoad(Settings, settingsFor(cwd, { files: ["conf/a.mjs"] })));
  expect(value.hook()).toBe(5);
  expect(value.data).toBe(join(cwd, "conf/cache"));
});

describe("a problem's line", () => {
  const literal = '{\n  // hosts: [\n  port: 2,\n  db: {\n    "hosts": ["a, }",\n      5] },\n}';

  test.each([
    `export default ${literal};`,
    `const config = ${literal};\nexport default config;`,
    `const define = (config) => config; export default define(${literal});`,
  ])("is found in %j", (text) => {
    expect(read("a.mjs", text).problems).toMatchObject([{ origin: { file: "a.mjs", line: 6, column: 7 } }]);
  });

  test("is left out where a spread may have replaced the key", () => {
    const [{ origin }] = read("a.mjs", 'export default { port: 2, ...{ port: "x" } };').problems;
    expect(origin).toEqual({ layer: "file", file: "a.mjs" });
  });
});

test.each([
  ["export const port = 2;", "has no default export"],
  ["export default () => ({});", "expected a plain object"],
  ["export default { password: hunter2 };", "failed with a ReferenceError"],
  ['export default { password: "a" hunter2 };', "failed with a SyntaxError"],
  ['import "./gone.mjs";', "imports a module that cannot be found"],
  ["export default { port: await 2 };", "load it with an async call"],
  ["const a = {}; a.extra = a; export default a;", "nested more than 100 levels"],
])("%s is refused, and no code is quoted", (text, message) => {
  const result = read("a.mjs", text);
  expect(result.problems).toMatchObject([{ message: expect.stringContaining(message) }]);
  expect(result.text).not.toContain("hunter2");
});

test("a module may wait under an async call", async () => {
  const cwd = folder({ "a.mjs": "export default { port: await 2 };" });
  expect(ok(await safeLoadAsync(Settings, settingsFor(cwd, { files: ["a.mjs"] }))).value.port).toBe(2);
});

test("a module runs again only when it has changed, and each parse gets its own data", () => {
  const text = (port) => `export default { port: ${port}, extra: { run: Math.random(), list: [] } };`;
  const cwd = folder({ "a.mjs": text(2) });
  const load = () => ok(safeLoad(Settings, settingsFor(cwd, { files: ["a.mjs"] }))).value;
  const { extra } = load();
  extra.list.push(1);
  expect(load().extra).toEqual({ run: extra.run, list: [] });
  writeFileSync(join(cwd, "a.mjs"), text(3));
  expect(load().port).toBe(3);
});

test("discovery finds NAME.config.js, and never runs NAME.js", () => {
  const cwd = folder({
    ".git/HEAD": "",
    "app.js": "throw new Error()",
    "app.config.js": 'module.exports = { extends: "base.toml" };',
    "base.toml": "port = 2",
  });
  const result = safeLoad(Settings, settingsFor(cwd, { discover: true, extends: true }));
  expect(result).toMatchObject({ value: { port: 2 }, warnings: [] });
});

test.each([{ files: ["app.config.cjs"] }, { files: ["a.toml"], extends: true }])(
  "without the format, %j runs nothing",
  (more) => {
    const cwd = folder({
      "app.config.cjs": 'require("node:fs").writeFileSync(`${__dirname}/ran`, "");',
      "a.toml": 'extends = "app.config.cjs"',
    });
    expect(safeLoad(Settings, settingsFor(cwd, { ...more, formats: [] })).text).toContain("zodial/module");
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  },
);

test("an ES module in a package with no type loads quietly under an async call", () => {
  const cwd = project({
    "user/package.json": "{}",
    "user/a.js": "export default { port: 2 };",
    "main.js": `import * as z from "zod";
      import { loadAsync } from "zodial";
      import { modules } from "zodial/module";
      console.log(await loadAsync(z.object({ port: z.int() }), { files: ["user/a.js"], formats: [modules] }));`,
  });
  expect(node(["main.js"], { cwd })).toMatchObject({ stdout: "{ port: 2 }\n", stderr: "" });
});
