import { Command } from "commander";
import { layer } from "./glue.js";

let value;

function finish(_options, command) {
  value = layer(command.name(), command.optsWithGlobals());
}

const program = new Command("stash")
  .version("1.0.0")
  .description("Back up a folder, and restore it.")
  .option("-v, --verbose", "Name each file")
  .option("--config <file>", "Read settings from this file");

program
  .command("backup")
  .description("Copy a folder into a backup")
  .option("--source <dir>", "The folder to back up")
  .option("-d, --destination <dir>", "Where the backup goes")
  .option("--exclude <glob...>", "File names to skip")
  .option("--max-size <bytes>", "Skip files larger than this", Number)
  .option("--compression-enabled", "Compress each file")
  .option("--no-compression-enabled", "Copy each file as it is")
  .option("--compression-level <number>", "Higher is smaller and slower", Number)
  .option("--compression-format <format>", "How to compress")
  .action(finish);

program
  .command("restore")
  .description("Bring a backup's files back")
  .option("--source <dir>", "The backup to restore")
  .option("-d, --destination <dir>", "Where the files go")
  .option("-f, --force", "Overwrite files that exist")
  .action(finish);

export function parse(argv) {
  program.parse(argv, { from: "user" });
  return value;
}
