import { cli } from "zodial";
import { configCommand } from "zodial/edit";
import { backup, type Log, restore } from "./archive.ts";
import { Options } from "./options.ts";

const app = cli(Options, {
  name: "stash",
  version: "1.0.0",
  files: ["stash.toml"],
  configCommand,
  examples: [
    "stash backup --source notes -d /mnt/safe --exclude '*.tmp' '*.log'",
    "stash restore --source /mnt/safe -d notes",
    "stash config set backup.compression.level 9",
  ],
});

const logger = ({ verbose }: { verbose: boolean }): Log => (verbose ? console.log : () => {});

try {
  await app.run({
    backup(command, options) {
      const { copied, skipped } = backup(command, logger(options));
      console.log(`${copied} copied, ${skipped} skipped`);
    },
    restore(command, options) {
      const { restored, kept } = restore(command, logger(options));
      console.log(`${restored} restored, ${kept} kept`);
      if (kept > 0) console.error("some files exist already; pass --force to overwrite them");
      return kept > 0 ? 3 : 0;
    },
  });
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
