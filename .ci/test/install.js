import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

// It is not taken from support.js, which works only inside a test and after a build.
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const NOT_SOURCE = new Set([".git", "node_modules", "dist"]);

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** `name@version`, at the version that the lockfile gave this repository. */
export const locked = (name) => `${name}@${manifestOf(join(ROOT, "node_modules", name)).version}`;

/** A git hook sets GIT_DIR and the like, which would point these commands at the real repository. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^GIT_(?:DIR|WORK_TREE|INDEX_FILE)$/.test(name)),
);

const exec = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, env });

/** Packing rebuilds dist, which other tests are reading, so it is done in a copy. */
function copySource(parent, name) {
  const copy = join(parent, name);
  cpSync(ROOT, copy, { recursive: true, filter: (path) => path === ROOT || !NOT_SOURCE.has(basename(path)) });
  return copy;
}

/** The path of the tarball that `npm pack` makes of the working tree. */
export async function pack(parent) {
  const copy = copySource(parent, "source");
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const { stdout } = await exec(copy, "npm", "pack", "--silent");
  return join(copy, stdout.trim().split("\n").at(-1));
}

/** The URL of a repository whose one commit is the working tree. */
export async function commit(parent) {
  const copy = copySource(parent, "repository");
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await exec(copy, "git", "init");
  await exec(copy, "git", "add", "--all");
  await exec(copy, "git", ...author, "commit", "--message", "test");
  return `git+file://${copy}`;
}

/** Makes an empty project, installs these packages in it, and adds the sample programs. */
export async function install(project, ...packages) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{"private":true,"type":"module"}');
  await exec(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  cpSync(join(ROOT, "test/package/programs"), project, { recursive: true });
  return project;
}
