import { number, print, table, targets, verdict } from "../harness/markdown.js";
import { footprintOf } from "../harness/packages.js";

const LIMIT_BYTES = 1024 * 1024;

const kibibytes = (bytes) => `${number(bytes / 1024)} KiB`;

export function size({ programs }) {
  const zodial = footprintOf(["zodial"]);
  const rows = programs
    .filter(({ name }) => name !== "floor")
    .map((program) => {
      const { packages, bytes } = footprintOf(program.packages);
      return [program.name, number(packages), kibibytes(bytes), number(bytes / zodial.bytes, 2)];
    });
  const result = verdict({ median: zodial.bytes }, (bytes) => bytes < LIMIT_BYTES);
  print(
    "## Installed size",
    "The bytes in each library's files, with its dependencies and without Zod. " +
      `To read TOML, a peer also needs smol-toml: ${kibibytes(footprintOf(["smol-toml"]).bytes)} more.`,
    table(["Library", "Packages", "Size", "÷ zodial"], rows),
    targets([["Under 1 MiB", kibibytes(zodial.bytes), result]]),
  );
}
