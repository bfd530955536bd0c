import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { editConfig } from "zodial/edit";
import { folder, project, start } from "../support.js";

const app = cli(z.object({ port: z.int().default(1) }));
const setPort = (file) => editConfig(app, file, { set: { port: 2 } });
const textOf = (file) => fs.readFileSync(file, "utf8");
const modeOf = (file) => fs.statSync(file).mode & 0o777;

const PROGRAM = `import * as z from "zod"; import { cli } from "zodial"; import { editConfig } from "zodial/edit";
  const app = cli(z.object({ notes: z.record(z.string(), z.string()).default({}) }));
  const save = (key, value) => editConfig(app, "etc/a.toml", { set: { ["notes." + key]: value } });`;

test("a file keeps its mode, and a new one is private, as is its new folder", () => {
  const cwd = folder({ "a.toml": "" });
  fs.chmodSync(join(cwd, "a.toml"), 0o664);
  setPort(join(cwd, "a.toml"));
  setPort(join(cwd, "new/b.json"));
  expect(["a.toml", "new/b.json", "new"].map((name) => modeOf(join(cwd, name)))).toEqual([
    0o664, 0o600, 0o700,
  ]);
  expect(JSON.parse(textOf(join(cwd, "new/b.json")))).toEqual({ port: 2 });
});

test.runIf(process.getuid() === 0)("a file keeps its owner", () => {
  const file = join(folder({ "a.toml": "" }), "a.toml");
  fs.chownSync(file, 1234, 4321);
  setPort(file);
  expect(fs.statSync(file)).toMatchObject({ uid: 1234, gid: 4321 });
});

test("unsetting makes no file", () => {
  const cwd = folder();
  editConfig(app, join(cwd, "a.toml"), { unset: ["port"] });
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test.each(["real.toml", "absent.toml"])("a chain of links to %s is followed, and stays", (name) => {
  const cwd = folder({ "dotfiles/real.toml": "" });
  fs.symlinkSync(`dotfiles/${name}`, join(cwd, "between"));
  fs.symlinkSync("between", join(cwd, "a.toml"));
  setPort(join(cwd, "a.toml"));
  expect(fs.readlinkSync(join(cwd, "a.toml"))).toBe("between");
  expect(textOf(join(cwd, "dotfiles", name))).toBe("port = 2\n");
});

test("what cannot be written is refused, with the cause", () => {
  const cwd = folder({ "locked.toml": "port = 1", "folder.toml/file": "" });
  fs.chmodSync(join(cwd, "locked.toml"), 0o444);
  fs.symlinkSync("loop.toml", join(cwd, "loop.toml"));
  spawnSync("mkfifo", [join(cwd, "pipe.toml")]);
  expect(() => setPort(join(cwd, "locked.toml"))).toThrow("locked.toml: cannot be written: it is read-only");
  expect(() => setPort(join(cwd, "folder.toml"))).toThrow("is a folder");
  expect(() => setPort(join(cwd, "loop.toml"))).toThrow("form a loop");
  expect(() => setPort(join(cwd, "pipe.toml"))).toThrow("not a regular file");
  expect(() => setPort(join(cwd, "locked.toml/a.toml"))).toThrow("not a folder");
  expect(textOf(join(cwd, "locked.toml"))).toBe("port = 1");
});

test("a write that fails halfway leaves the old file whole, and nothing beside it", () => {
  const main = `${PROGRAM} process.on("SIGXFSZ", () => {}); save("big", "x".repeat(100_000));`;
  const cwd = project({ "etc/a.toml": "# old\n", "main.js": main });
  const { stderr } = spawnSync("sh", ["-c", 'ulimit -f 8; exec "$0" main.js', process.execPath], { cwd });
  expect(String(stderr)).toContain("a.toml: cannot be written: it would pass the limit on a file's size");
  expect(textOf(join(cwd, "etc/a.toml"))).toBe("# old\n");
  expect(fs.readdirSync(join(cwd, "etc"))).toEqual(["a.toml"]);
});

test("processes that write at once lose no change, though there is no file at first", async () => {
  const main = `${PROGRAM} console.log("ready");
    process.stdin.once("data", () => { for (let n = 0; n < 25; n++) save(process.argv[2] + n, "x"); });`;
  const cwd = project({ "main.js": main });
  const writers = ["a", "b", "c"].map((name) => start(process.execPath, ["main.js", name], { cwd }));
  for (const { said } of writers) await said(/ready/);
  for (const { child } of writers) child.stdin.end("go");
  expect(await Promise.all(writers.map(({ exited }) => exited))).toEqual([0, 0, 0]);
  expect(new Set(textOf(join(cwd, "etc/a.toml")).match(/^[abc]\d+ /gm)).size).toBe(75);
  expect(fs.readdirSync(join(cwd, "etc"))).toEqual(["a.toml"]);
});

test("a change that another program makes during an edit is kept", () => {
  const file = join(folder({ "a.toml": "" }), "a.toml");
  const intrude = () => {
    if (textOf(file) === "") fs.writeFileSync(file, "# theirs\n");
    return true;
  };
  editConfig(cli(z.object({ port: z.int().refine(intrude) })), file, { set: { port: 2 } });
  expect(textOf(file)).toBe("# theirs\n\nport = 2\n");
});

test("the lock of a process that was killed is taken over", () => {
  const cwd = folder({ ".a.toml.lock": "" });
  setPort(join(cwd, "a.toml"));
  expect(fs.readdirSync(cwd)).toEqual(["a.toml"]);
});
