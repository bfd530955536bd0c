import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { cli } from "zodial";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The flags with which Node runs TypeScript, in any folder. */
export const TSX = ["--import", join(ROOT, "node_modules/tsx/dist/loader.mjs")];

/** A temporary folder with these files, removed after the test. */
export function folder(files = {}) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "zodial-")));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** A folder in which scripts can import zodial, zod and the optional peers. */
export function project(files = {}) {
  const path = folder({ "package.json": '{"type":"module"}', ...files });
  mkdirSync(join(path, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(path, "node_modules/zodial"));
  symlinkSync(join(ROOT, "node_modules/zod"), join(path, "node_modules/zod"));
  return path;
}

/** Runs Node with only the given variables. */
export function node(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, args, {
    encoding: "utf8",
    env: { PATH: process.env.PATH, ...env },
    ...options,
  });
}

/** Parses with an app named `app`. Each of `files` is written to disk and listed as a config file. */
export function attempt(schema, { argv = [], env = {}, files, ...settings } = {}) {
  const words = typeof argv === "string" ? argv.split(" ").filter(Boolean) : argv;
  const app = cli(schema, { name: "app", files: Object.keys(files ?? {}), ...settings });
  return app.safeParse({ argv: words, env, cwd: files && folder(files) });
}

export function ok(result) {
  expect(result.status, result.text).toBe("ok");
  return result;
}

export const parsed = (schema, given) => ok(attempt(schema, given)).value;

/** A failed parse's text, without the list of commands and the pointer to help that may follow its problems. */
export const problemText = (text) => text.replace(/^(?:\n.*|Run "[^\n]*" for usage\.\n$)/ms, "");

/** The lines of a failed parse, without their `error: `. */
export function errors(schema, given) {
  const result = attempt(schema, given);
  expect(result.status).toBe("error");
  return problemText(result.text)
    .trimEnd()
    .replace(/^error: /gm, "")
    .split("\n");
}

/** Starts a process, which is killed after the test. `said(pattern)` waits for the next match in its output. */
export function start(file, args, { env, ...options } = {}) {
  const child = spawn(file, args, { env: { PATH: process.env.PATH, ...env }, ...options });
  onTestFinished(() => child.kill("SIGKILL"));
  const exited = once(child, "close").then(([code]) => code);
  let [output, seen] = ["", 0];
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
    });
  }
  async function said(pattern) {
    await vi.waitFor(() => expect(output.slice(seen)).toMatch(pattern), { timeout: 30_000 });
    const match = output.slice(seen).match(pattern);
    seen += match.index + match[0].length;
    return match;
  }
  return { child, exited, said, output: () => output };
}

/** Whether a program can be run, and its version matches. If not, it says that its tests are skipped. */
export function isInstalled(program, version = /^/) {
  const { error, stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  const found = !error && version.test(stdout);
  if (!found) process.stderr.write(`${program} is not installed, so its tests are skipped\n`);
  return found;
}
