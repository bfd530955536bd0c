import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { bundle } from "../harness/bundle.js";
import { number, print, table } from "../harness/markdown.js";
import { footprintOf } from "../harness/packages.js";

const LOADERS = {
  "zodial/env": "load",
  zodial: "load",
  "@t3-oss/env-core": "createEnv",
  envalid: "cleanEnv, str, num, bool",
};

const kibibytes = (bytes) => `${number(bytes / 1024)} KiB`;

function bundledSize([entry, names]) {
  const file = bundle(`export { ${names} } from "${entry}";`, { external: ["zod"] });
  return [entry, `${number(gzipSync(readFileSync(file), { level: 9 }).length / 1000)} KB`];
}

export function size({ programs }) {
  const rows = programs
    .filter(({ name }) => name !== "floor")
    .map((program) => {
      const { packages, bytes } = footprintOf(program.packages);
      return [program.name, number(packages), kibibytes(bytes)];
    });
  print(
    "## Size",
    "The bytes in each library's files, with its dependencies and without Zod. " +
      `To read TOML, a peer also needs smol-toml: ${kibibytes(footprintOf(["smol-toml"]).bytes)} more.`,
    table(["Library", "Packages", "Installed"], rows),
    "What loading variables adds to a bundle: minified and gzipped, without Zod.",
    table(["Entry point", "Bundled"], Object.entries(LOADERS).map(bundledSize)),
  );
}
