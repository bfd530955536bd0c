import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { ConfigError } from "zodial";
import { watch } from "zodial/watch";
import { folder, node, project } from "../support.js";

const schema = z.object({ n: z.int().default(0) });

/** `after(change)` gives the first result that follows the change. */
function watching(cwd, settings = { files: ["a.toml"] }) {
  const results = [];
  const watcher = watch(schema, { cwd, env: {}, ...settings }, (result) => results.push(result));
  onTestFinished(() => watcher.close());
  async function after(change) {
    change();
    return vi.waitUntil(() => results.shift(), { timeout: 30_000 });
  }
  return { watcher, after };
}

test("a file that is made, edited, replaced by a rename or removed is read again", async () => {
  const cwd = folder({ "next.toml": "n = 3" });
  const path = join(cwd, "a.toml");
  const { watcher, after } = watching(cwd);
  expect((await after(() => writeFileSync(path, "n = 1"))).value).toEqual({ n: 1 });
  expect((await after(() => writeFileSync(path, "n = 2"))).value).toEqual({ n: 2 });
  await after(() => renameSync(join(cwd, "next.toml"), path));
  expect(watcher.current).toEqual({ n: 3 });
  expect((await after(() => rmSync(path))).value).toEqual({ n: 0 });
});

test.each([
  ["a.toml", "n = ", { files: ["mount/a.toml"] }],
  ["N", "", { secretsDir: "mount" }],
])("%s is read again when Kubernetes swaps its link", async (name, start, settings) => {
  const cwd = folder({ [`mount/..1/${name}`]: `${start}1` });
  const at = (path) => join(cwd, "mount", path);
  symlinkSync("..1", at("..data"));
  symlinkSync(`..data/${name}`, at(name));
  const { watcher, after } = watching(cwd, settings);
  expect(watcher.current).toEqual({ n: 1 });
  await after(() => {
    mkdirSync(at("..2"));
    writeFileSync(at(`..2/${name}`), `${start}2`);
    symlinkSync("..2", at("..next"));
    renameSync(at("..next"), at("..data"));
  });
  expect(watcher.current).toEqual({ n: 2 });
});

test("a bad edit is reported, and the last good value stays", async () => {
  const cwd = folder({ "a.toml": "n = 1" });
  const { watcher, after } = watching(cwd);
  const result = await after(() => writeFileSync(join(cwd, "a.toml"), "\nn = "));
  expect(result).toMatchObject({ status: "error", problems: [{ origin: { file: "a.toml", line: 2 } }] });
  expect(watcher.current).toEqual({ n: 1 });
  expect((await after(() => writeFileSync(join(cwd, "a.toml"), "n = 2"))).value).toEqual({ n: 2 });
});

test("a bad first load throws", () => {
  expect(() => watching(folder({ "a.toml": "n = " }))).toThrow(ConfigError);
});

test("close lets the process end", () => {
  const script = `import * as z from "zod"; import { watch } from "zodial/watch";
    const watcher = watch(z.object({}), { files: ["a.toml"] }, () => {});
    setTimeout(() => { console.log("closing"); watcher.close(); }, 300).unref();`;
  const ended = node(["a.js"], { cwd: project({ "a.js": script }), timeout: 30_000 });
  expect(ended).toMatchObject({ status: 0, stdout: "closing\n" });
});
