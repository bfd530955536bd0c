import { execSync } from "node:child_process";
import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { BENCH, scratchFolder } from "./folders.js";

const modified = (path) => statSync(join(BENCH, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// What npm says is kept off stdout, which holds the report alone.
const npm = (words) =>
  execSync(`npm ${words} --ignore-scripts --no-audit --no-fund --loglevel=error`, {
    cwd: BENCH,
    stdio: ["ignore", "ignore", "inherit"],
  });

/** Installs the peers if the lockfile is newer, then zodial as a user gets it: from a fresh tarball. */
export function install() {
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) npm("ci");
  const folder = scratchFolder();
  npm(`pack .. --pack-destination "${folder}"`);
  const [tarball] = readdirSync(folder);
  // The version number stays the same between builds, so the old copy must not pass for the new one.
  rmSync(join(BENCH, "node_modules/zodial"), { recursive: true, force: true });
  npm(`install --no-save --prefer-offline "${join(folder, tarball)}"`);
}
