import * as z from "zod";
import { command, parser } from "zod-opts";
import { asFlag, layer } from "./glue.js";
import { Backup, Compression, Options, Restore } from "./schema.js";

let value;

const common = {
  verbose: { type: asFlag(Options.shape.verbose), alias: "v" },
  config: { type: z.string().optional().describe("Read settings from this file") },
};

const backup = command("backup")
  .description(Backup.description)
  .options({
    ...common,
    source: { type: asFlag(Backup.shape.source) },
    destination: { type: asFlag(Backup.shape.destination), alias: "d" },
    exclude: { type: asFlag(Backup.shape.exclude) },
    "max-size": { type: asFlag(Backup.shape.maxSize) },
    "compression-enabled": { type: asFlag(Compression.shape.enabled) },
    "compression-level": { type: asFlag(Compression.shape.level) },
    "compression-format": { type: asFlag(Compression.shape.format) },
  })
  .action((flags) => {
    value = layer("backup", {
      ...flags,
      maxSize: flags["max-size"],
      compressionEnabled: flags["compression-enabled"],
      compressionLevel: flags["compression-level"],
      compressionFormat: flags["compression-format"],
    });
  });

const restore = command("restore")
  .description(Restore.description)
  .options({
    ...common,
    source: { type: asFlag(Restore.shape.source) },
    destination: { type: asFlag(Restore.shape.destination), alias: "d" },
    force: { type: asFlag(Restore.shape.force), alias: "f" },
  })
  .action((flags) => {
    value = layer("restore", flags);
  });

const program = parser()
  .name("stash")
  .version("1.0.0")
  .description(Options.description)
  .subcommand(backup)
  .subcommand(restore);

export function parse(argv) {
  program.parse(argv);
  return value;
}
