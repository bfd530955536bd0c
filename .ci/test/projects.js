import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { install, locked, manifestOf, pack, ROOT } from "./install.js";

/** `name@version`, at the lowest version of this major that the peer range allows. */
function oldest(name, major = "\\d+") {
  const range = manifestOf(ROOT).peerDependencies[name];
  return `${name}@${new RegExp(`\\^(${major}\\.\\d+\\.\\d+)`).exec(range)[1]}`;
}

/** Installs the packed package beside each set of peers. The tests inject the folders as `projects`. */
export default async function setup({ provide }) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), "zodial-ci-")));
  const tarball = await pack(parent);
  const beside = (name, ...peers) => install(join(parent, name), tarball, locked("@types/node"), ...peers);
  provide("projects", {
    "the locked Zod": await beside("locked", locked("zod"), locked("yaml")),
    "the oldest Zod 4": await beside("zod4", oldest("zod", 4), oldest("yaml")),
    "the oldest Zod 3": await beside("zod3", oldest("zod", 3), oldest("yaml")),
  });
  return () => rmSync(parent, { recursive: true, force: true });
}
