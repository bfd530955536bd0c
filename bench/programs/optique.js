// Optique's own value parsers read the words, and the shared schema checks the merged result.
import { object, or } from "@optique/core/constructs";
import { message, text } from "@optique/core/message";
import { multiple, optional } from "@optique/core/modifiers";
import { command, constant, flag, negatableFlag, option } from "@optique/core/primitives";
import { choice, integer, string } from "@optique/core/valueparser";
import { run } from "@optique/run";
import { layer } from "./glue.js";

const help = (description) => ({ description: message`${text(description)}` });

const common = {
  verbose: optional(flag("-v", "--verbose", help("Name each file"))),
  config: optional(option("--config", string(), help("Read settings from this file"))),
};

const backup = object({
  name: constant("backup"),
  ...common,
  source: optional(option("--source", string(), help("The folder to back up"))),
  destination: optional(option("-d", "--destination", string(), help("Where the backup goes"))),
  exclude: optional(multiple(option("--exclude", string(), help("File names to skip")), { min: 1 })),
  maxSize: optional(option("--max-size", integer(), help("Skip files larger than this"))),
  compressionEnabled: optional(
    negatableFlag(
      { positive: "--compression-enabled", negative: "--no-compression-enabled" },
      help("Compress each file"),
    ),
  ),
  compressionLevel: optional(option("--compression-level", integer(), help("Higher is smaller and slower"))),
  compressionFormat: optional(
    option("--compression-format", choice(["gzip", "brotli"]), help("How to compress")),
  ),
});

const restore = object({
  name: constant("restore"),
  ...common,
  source: optional(option("--source", string(), help("The backup to restore"))),
  destination: optional(option("-d", "--destination", string(), help("Where the files go"))),
  force: optional(flag("-f", "--force", help("Overwrite files that exist"))),
});

const parser = or(
  command("backup", backup, help("Copy a folder into a backup")),
  command("restore", restore, help("Bring a backup's files back")),
);

const settings = {
  programName: "stash",
  version: "1.0.0",
  help: "option",
  ...help("Back up a folder, and restore it."),
};

export function parse(args) {
  const flags = run(parser, { ...settings, args });
  return layer(flags.name, flags);
}
