import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "zodial";
import { Options } from "../../examples/backup/options.ts";
import { folder, node, ROOT, TSX } from "../support.js";

const stash = (words, cwd) =>
  node([...TSX, join(ROOT, "examples/backup/main.ts"), ...words.split(" ")], { cwd });

test.each(["--compression-format gzip", "--compression-format brotli", "--no-compression-enabled"])(
  "a folder is backed up with %s, and restored",
  (flags) => {
    const cwd = folder({ "in/a/b.txt": "kept", "in/c.tmp": "", "in/d.log": "", "in/big": "x".repeat(2000) });
    const backup = stash(`backup --source in -d safe --exclude *.tmp *.log --max-size 1kB ${flags}`, cwd);
    expect(backup).toMatchObject({ status: 0, stdout: "1 copied, 3 skipped\n" });
    expect(stash("restore --source safe -d out", cwd).status).toBe(0);
    expect(readdirSync(join(cwd, "out"))).toEqual(["a"]);
    expect(readFileSync(join(cwd, "out/a/b.txt"), "utf8")).toBe("kept");
    expect(stash("restore --source safe -d out", cwd).status).toBe(3);
  },
);

test("TOML, INI, JSON and .env give the same settings", () => {
  const [toml, ...others] = ["toml", "ini", "json", "env"].map((format) =>
    cli(Options, { name: "stash" }).parse({
      argv: ["backup", "-d", "out", `--config=fixtures/backup/stash.${format}`],
      cwd: ROOT,
    }),
  );
  expect(toml.command).toMatchObject({
    maxSize: 1000,
    exclude: ["*.tmp", "*.log"],
    compression: { level: 3 },
  });
  expect(others).toEqual([toml, toml, toml]);
});

test("the demo shows where each setting came from, and passes arguments on", () => {
  const demo = (...args) => node([...TSX, "examples/backup/demo.ts", ...args], { cwd: ROOT });
  const { status, stdout } = demo();
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /level +?= 9 +STASH_COMPRESSION_LEVEL \(overrides 3 from fixtures\/backup\/stash.toml:10:9/,
  );
  expect(stdout).toMatch(/format += "brotli" +--compression-format/);
  expect(demo("--help").stdout).toContain("Usage: stash");
});

test("config set changes one value, and keeps the comments of its file", () => {
  const before = readFileSync(join(ROOT, "fixtures/backup/stash.toml"), "utf8");
  expect(before).toContain("#");
  const cwd = folder({ "stash.toml": before });
  expect(stash("config set backup.compression.level 9", cwd)).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(cwd, "stash.toml"), "utf8")).toBe(before.replace("level = 3", "level = 9"));
  expect(stash("config get backup.compression.level", cwd).stdout).toBe("9\n");
});
