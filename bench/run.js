// `npm run bench`: prints a report in Markdown. `npm run bench -- --help` lists the options.
import { availableParallelism, cpus } from "node:os";
import { install } from "./harness/install.js";
import { print, table } from "./harness/markdown.js";
import { readOptions } from "./harness/options.js";
import { versionOf } from "./harness/packages.js";
import { checkAgreement } from "./harness/scenarios.js";
import { scaling } from "./measures/scaling.js";
import { size } from "./measures/size.js";
import { start } from "./measures/start.js";
import { work } from "./measures/work.js";

function printSetting(programs) {
  const packages = [
    ...programs.flatMap((program) => program.packages),
    "@t3-oss/env-core",
    "envalid",
    "zod",
    "smol-toml",
  ];
  const machine = `${process.platform} ${process.arch}, ${availableParallelism()} cores of ${cpus()[0]?.model}`;
  print(
    "# Benchmark",
    `Node ${process.versions.node} on ${machine}.`,
    table(
      ["Package", "Version"],
      packages.map((name) => [name, versionOf(name)]),
    ),
  );
}

const options = readOptions([start, work, scaling, size]);

install();
if (options.measures.includes(start)) checkAgreement(options.programs);
printSetting(options.programs);
for (const measure of options.measures) await measure(options);
