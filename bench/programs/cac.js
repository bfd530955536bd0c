import { cac } from "cac";
import { layer } from "./glue.js";

let value;

const program = cac("stash")
  .option("-v, --verbose", "Name each file")
  .option("--config <file>", "Read settings from this file")
  .version("1.0.0", "--version")
  .help();

program
  // A negated flag would default to true, and hide the lower layers.
  .command("backup", "Copy a folder into a backup", { ignoreOptionDefaultValue: true })
  .option("--source <dir>", "The folder to back up")
  .option("-d, --destination <dir>", "Where the backup goes")
  .option("--exclude <glob>", "File names to skip")
  .option("--max-size <bytes>", "Skip files larger than this")
  .option("--no-compression-enabled", "Copy each file as it is")
  .option("--compression-level <number>", "Higher is smaller and slower")
  .option("--compression-format <format>", "How to compress")
  .action((flags) => {
    // A flag given once is a string, and given twice an array.
    value = layer("backup", { ...flags, exclude: flags.exclude && [flags.exclude].flat() });
  });

program
  .command("restore", "Bring a backup's files back")
  .option("--source <dir>", "The backup to restore")
  .option("-d, --destination <dir>", "Where the files go")
  .option("-f, --force", "Overwrite files that exist")
  .action((flags) => {
    value = layer("restore", flags);
  });

export function parse(argv) {
  program.parse(["node", "stash", ...argv]);
  return value;
}
