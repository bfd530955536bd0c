// What the programs are asked to parse, and the value that each of them must give.
import { deepStrictEqual } from "node:assert";
import { runChild } from "./child.js";
import { scratchFolder } from "./folders.js";

const CONFIG = `
verbose = true

[backup]
source = "notes"
destination = "/mnt/old"
exclude = ["*.tmp", "*.log"]
maxSize = 1000

[backup.compression]
level = 3
format = "brotli"
`;

/** The timed scenarios all come to this value, which is the floor's too. */
const BACKUP = {
  verbose: true,
  command: {
    name: "backup",
    source: "notes",
    destination: "/mnt/safe",
    exclude: ["*.tmp", "*.log"],
    maxSize: 50_000_000,
    compression: { enabled: true, level: 9, format: "brotli" },
  },
};

export const ARGUMENTS_ONLY = {
  title: "arguments only",
  cwd: scratchFolder(),
  line:
    "backup -v --source notes -d /mnt/safe --exclude *.tmp --exclude *.log " +
    "--max-size 50000000 --compression-level 9 --compression-format brotli",
  expected: BACKUP,
};

/** Each layer overrides something in the one below it. */
export const LAYERED = {
  title: "a TOML file and variables",
  cwd: scratchFolder({ "stash.toml": CONFIG }),
  variables: { STASH_COMPRESSION_LEVEL: "9", STASH_MAX_SIZE: "50000000", STASH_DESTINATION: "/mnt/other" },
  line: "backup -d /mnt/safe",
  expected: BACKUP,
};

/** These are never timed. They show that no program is quick for leaving out a part of the tool. */
const REST_OF_THE_TOOL = [
  {
    title: "the other subcommand",
    cwd: scratchFolder(),
    line: "restore --source /mnt/safe -d notes -f",
    expected: {
      verbose: false,
      command: { name: "restore", source: "/mnt/safe", destination: "notes", force: true },
    },
  },
  {
    title: "a named file, a negation and a list of one",
    cwd: scratchFolder({ "other.toml": CONFIG }),
    line: "backup --config other.toml --no-compression-enabled --exclude *.bak",
    expected: {
      verbose: true,
      command: {
        ...BACKUP.command,
        destination: "/mnt/old",
        exclude: ["*.bak"],
        maxSize: 1000,
        compression: { enabled: false, level: 3, format: "brotli" },
      },
    },
  },
];

export const runScenario = (script, program, scenario) =>
  runChild(script, [program.name, ...scenario.line.split(" ")], scenario);

export function checkValue(value, program, scenario) {
  try {
    deepStrictEqual(value, scenario.expected);
  } catch (error) {
    throw new Error(`${program.name} gives the wrong value for ${scenario.title}. ${error.message}`);
  }
}

/** Throws unless all programs give the same values. It also warms the disk's cache for the timed runs. */
export function checkAgreement(programs) {
  for (const program of programs) {
    const scenarios = [ARGUMENTS_ONLY, LAYERED, ...(program.name === "floor" ? [] : REST_OF_THE_TOOL)];
    for (const scenario of scenarios)
      checkValue(runScenario("start.js", program, scenario).output, program, scenario);
  }
}
