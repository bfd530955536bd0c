import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The released commits, oldest first. Add each new release here. */
const COMMITS = ["efd67f0"];

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const CACHE = join(ROOT, "node_modules/.cache/releases");

function archiveOf(commit) {
  const { status, stdout } = spawnSync("git", ["archive", commit], { cwd: ROOT, maxBuffer: Infinity });
  if (status !== 0) throw new Error(`${commit} is not in this clone's history: try git fetch --unshallow`);
  return stdout;
}

/** Builds a commit with its own lockfile and script, once, and returns its folder. */
function build(commit) {
  const folder = join(CACHE, commit);
  if (existsSync(folder)) return folder;
  const cwd = `${folder}.partial`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  execFileSync("tar", ["-x"], { cwd, input: archiveOf(commit) });
  const install = ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  execFileSync("npm", install, { cwd });
  execFileSync(process.execPath, ["scripts/build.js"], { cwd });
  renameSync(cwd, folder);
  return folder;
}

/** `RELEASES="abc1234 def5678"` compares with other commits. */
export default function setup({ provide }) {
  const commits = process.env.RELEASES?.split(" ") ?? COMMITS;
  provide(
    "releases",
    commits.map((commit) => ({ commit, folder: build(commit) })),
  );
}
