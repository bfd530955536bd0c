import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { modules } from "zodial/module";
import { watch } from "zodial/watch";
import { folder, ok } from "../support.js";

describe("a field that a project may not set", () => {
  const schema = z.object({
    server: z
      .string()
      .default("safe")
      .meta({ layers: ["file", "env"], renamedFrom: ["host"] }),
  });
  const other = 'server = "other"';

  function serverWith(files, settings, argv = []) {
    const cwd = folder({ ".git/HEAD": "", ...files });
    const app = cli(schema, { name: "app", extends: true, ...settings });
    return ok(app.safeParse({ argv, cwd, env: { HOME: join(cwd, "home") } }));
  }

  test.each([
    ["a discovered file", { ".apprc.toml": other }, { discover: true }],
    ["a former key", { "app.toml": 'host = "other"' }, { discover: true }],
    ["a relative entry", { "conf.d/a.toml": other }, { files: ["conf.d/*.toml"] }],
    ["what those extend", { "app.toml": 'extends = "~/a.toml"', "home/a.toml": other }, { discover: true }],
    [
      "an extended .env file",
      { "app.toml": 'extends = "a.env"', "a.env": "APP_SERVER=other" },
      { discover: true },
    ],
    ["a file that its .env file names", { ".env": "APP_CONFIG=a.toml", "a.toml": other }, { dotenv: ".env" }],
  ])("is not set by %s", (_, files, settings) => {
    const { value, warnings } = serverWith(files, settings);
    expect(value.server).toBe("safe");
    expect(warnings.map(({ code }) => code)).toContain("unused");
  });

  test.each([
    ["the user's file", { "home/.config/app/config.toml": other }, { discover: true }],
    [
      "an entry in the home folder",
      { "home/a.toml": 'extends = "b.toml"', "home/b.toml": other },
      { files: ["~/a.toml"] },
    ],
    ["a file that the user names", { "app.toml": other }, { discover: true }, ["--config", "app.toml"]],
  ])("is set by %s", (_, files, settings, argv = []) => {
    expect(serverWith(files, settings, argv)).toMatchObject({ value: { server: "other" }, warnings: [] });
  });
});

test("watch follows extended files, modules and the matches of a *", async () => {
  const cwd = folder({
    "conf.d/10.toml": 'extends = "../base.mjs"',
    "base.mjs": "export default { port: 1 };",
  });
  const settings = { files: ["conf.d/*.toml"], extends: true, formats: [modules], cwd, env: {} };
  const watcher = watch(z.object({ port: z.int() }), settings, () => {});
  onTestFinished(() => watcher.close());
  const becomes = (port) => vi.waitFor(() => expect(watcher.current.port).toBe(port), { timeout: 30_000 });
  function save(name, text) {
    writeFileSync(join(cwd, "draft"), text);
    renameSync(join(cwd, "draft"), join(cwd, name));
  }

  save("base.mjs", "export default { port: 2 };");
  await becomes(2);
  save("conf.d/20.toml", "port = 3");
  await becomes(3);
  rmSync(join(cwd, "conf.d/20.toml"));
  await becomes(2);
});
