import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { BENCH } from "./folders.js";

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The folder that Node would load a package from, looking no higher than the benchmark's own. */
function locate(name, from = BENCH) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (from === BENCH) throw new Error(`${name} is not installed`);
  return locate(name, dirname(from));
}

/** What npm installs along with a package, Zod aside. */
function needsOf(folder) {
  const { dependencies = {}, peerDependencies = {}, peerDependenciesMeta = {} } = manifestIn(folder);
  const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta[name]?.optional);
  return [...Object.keys(dependencies), ...peers].filter((name) => name !== "zod");
}

function bytesIn(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.size;
  return readdirSync(path)
    .filter((name) => name !== "node_modules")
    .reduce((sum, name) => sum + bytesIn(join(path, name)), 0);
}

export const versionOf = (name) => manifestIn(locate(name)).version;

/** How many packages these names bring in, and the bytes in their files. */
export function footprintOf(names) {
  const folders = new Set(names.map((name) => locate(name)));
  // A set's loop also visits what is added on the way.
  for (const folder of folders) for (const name of needsOf(folder)) folders.add(locate(name, folder));
  return { packages: folders.size, bytes: [...folders].reduce((sum, folder) => sum + bytesIn(folder), 0) };
}
