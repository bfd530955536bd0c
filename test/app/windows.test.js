import { win32 } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { createApp } from "../../src/app/create.js";
import { systemHost } from "../../src/hosts/index.js";

/** The host is no public name, so this one test reaches into the source. */
function onWindows(schema, settings, files = {}) {
  const host = {
    ...systemHost,
    platform: "win32",
    paths: win32,
    cwd: () => "C:\\work\\repo",
    home: () => "C:\\Users\\me",
    read: (path) => (path in files ? Buffer.from(files[path]) : undefined),
    kindOf: (path) => (path in files ? "file" : undefined),
  };
  return createApp(host, { schema, settings: { name: "app", ...settings } });
}

test("the case of a variable's name says nothing", () => {
  const schema = z.object({ port: z.int(), url: z.string().meta({ env: "Db_Url" }), password: z.string() });
  const app = onWindows(schema, {}, { "C:\\a.ini": "port = 1", "C:\\pw": "x\r\n" });
  const env = { app_config: "C:\\a.ini", DB_URL: "u", App_Password_File: "C:\\pw" };
  expect(app.parse({ argv: [], env })).toEqual({ port: 1, url: "u", password: "x" });
  app.sanitizeEnv(env);
  expect(Object.keys(env)).toEqual(["app_config", "DB_URL"]);
});

test("paths take drives, shares, backslashes and the home folder", () => {
  const schema = z.object({ dirs: z.array(z.string().meta({ path: true })) });
  const ini = "dirs =\r\n  data\\new\r\n  ~\\tmp\r\n  E:/x\r\n  \\\\host\\share\\x";
  const app = onWindows(schema, { files: ["D:\\conf\\a.ini"] }, { "D:\\conf\\a.ini": ini });
  expect(app.parse({ argv: [], env: {} }).dirs).toEqual([
    "D:\\conf\\data\\new",
    "C:\\Users\\me\\tmp",
    "E:\\x",
    "\\\\host\\share\\x",
  ]);
});

test("discovery looks in ProgramData, AppData and the project", () => {
  const files = {
    "C:\\ProgramData\\app\\config.toml": "a = 1\nb = 1\nc = 1",
    "D:\\Roaming\\app\\config.toml": "b = 2\nc = 2",
    "C:\\work\\app.toml": "c = 3",
  };
  const app = onWindows(z.object({ a: z.int(), b: z.int(), c: z.int() }), { discover: true }, files);
  expect(app.parse({ argv: [], env: { AppData: "D:\\Roaming" } })).toEqual({ a: 1, b: 2, c: 3 });
});
