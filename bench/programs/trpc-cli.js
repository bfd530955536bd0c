// Its own router is the lightest way to use trpc-cli: it needs no @trpc/server.
import { createCli, FailedToExitError, t } from "trpc-cli";
import * as z from "zod";
import { asFlag, layer } from "./glue.js";
import { Backup, Compression, Options, Restore } from "./schema.js";

let value;

const procedure = (name, { description }, flags) =>
  t.procedure
    .meta({ description })
    .input(
      z.object({
        verbose: asFlag(Options.shape.verbose).meta({ alias: "v" }),
        config: z.string().optional().describe("Read settings from this file"),
        ...flags,
      }),
    )
    .handler(({ input }) => {
      value = layer(name, input);
    });

const router = t.router({
  backup: procedure("backup", Backup, {
    source: asFlag(Backup.shape.source),
    destination: asFlag(Backup.shape.destination).meta({ alias: "d" }),
    exclude: asFlag(Backup.shape.exclude),
    maxSize: asFlag(Backup.shape.maxSize),
    // A nested object would take JSON, so the group is spelled out.
    compressionEnabled: asFlag(Compression.shape.enabled).meta({ negatable: true }),
    compressionLevel: asFlag(Compression.shape.level),
    compressionFormat: asFlag(Compression.shape.format),
  }),
  restore: procedure("restore", Restore, {
    source: asFlag(Restore.shape.source),
    destination: asFlag(Restore.shape.destination).meta({ alias: "d" }),
    force: asFlag(Restore.shape.force).meta({ alias: "f" }),
  }),
});

const cli = createCli({ router, name: "stash", version: "1.0.0", description: Options.description });
const stayAlive = { exit() {} };
// Built once, like the other apps. Left to itself, `run` would build it again for every parse.
const program = cli.buildProgram({ process: stayAlive });

export async function parse(argv) {
  try {
    await cli.run({ argv, process: stayAlive }, program);
  } catch (error) {
    // A run that may not exit ends by throwing, even when all went well.
    if (!(error instanceof FailedToExitError && error.exitCode === 0)) throw error;
  }
  return value;
}
