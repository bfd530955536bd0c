// yargs layers the file and the variables itself, and needs only a reader for TOML.
import { existsSync } from "node:fs";
import yargs from "yargs";
import { DEFAULT_CONFIG, readConfig, validate } from "./glue.js";

const configFor = (commandName) => ({
  config: true,
  configParser: (path) => (existsSync(path) ? readConfig(path, commandName) : {}),
  default: DEFAULT_CONFIG,
  describe: "Read settings from this file",
});

const program = yargs()
  .scriptName("stash")
  .version("1.0.0")
  .usage("Back up a folder, and restore it.")
  .env("STASH")
  .option("verbose", { type: "boolean", alias: "v", describe: "Name each file" })
  .command("backup", "Copy a folder into a backup", {
    config: configFor("backup"),
    source: { type: "string", describe: "The folder to back up" },
    destination: { type: "string", alias: "d", describe: "Where the backup goes" },
    exclude: { type: "string", array: true, describe: "File names to skip" },
    "max-size": { type: "number", describe: "Skip files larger than this" },
    "compression-enabled": { type: "boolean", describe: "Compress each file" },
    "compression-level": { type: "number", describe: "Higher is smaller and slower" },
    "compression-format": { choices: ["gzip", "brotli"], describe: "How to compress" },
  })
  .command("restore", "Bring a backup's files back", {
    config: configFor("restore"),
    source: { type: "string", describe: "The backup to restore" },
    destination: { type: "string", alias: "d", describe: "Where the files go" },
    force: { type: "boolean", alias: "f", describe: "Overwrite files that exist" },
  })
  .demandCommand()
  .strict();

export function parse(argv) {
  const settings = program.parseSync(argv);
  return validate(settings._[0], settings);
}
