import * as z from "zod";
import { byteSize } from "zodial/types";

/** A group that any command can reuse. Its key becomes the prefix: --compression-level. */
export const Compression = z.object({
  enabled: z.boolean().default(true).describe("Compress each file"),
  level: z.int().min(1).max(9).default(6).describe("Higher is smaller and slower"),
  format: z.enum(["gzip", "brotli"]).default("gzip").describe("How to compress"),
});

const Backup = z
  .object({
    name: z.literal("backup"),
    source: z.string().meta({ description: "The folder to back up", path: "dir" }),
    destination: z.string().meta({ description: "Where the backup goes", path: "dir", short: "d" }),
    exclude: z
      .array(z.string())
      .default([])
      .meta({ description: "File names to skip", nargs: "+", metavar: "glob" }),
    maxSize: byteSize().optional().describe("Skip files larger than this"),
    compression: Compression,
  })
  .describe("Copy a folder into a backup");

const Restore = z
  .object({
    name: z.literal("restore"),
    source: z.string().meta({ description: "The backup to restore", path: "dir" }),
    destination: z.string().meta({ description: "Where the files go", path: "dir", short: "d" }),
    force: z.boolean().default(false).meta({ description: "Overwrite files that exist", short: "f" }),
  })
  .describe("Bring a backup's files back");

export const Options = z
  .object({
    verbose: z.boolean().default(false).meta({ description: "Name each file", short: "v" }),
    command: z.discriminatedUnion("name", [Backup, Restore]),
  })
  .describe("Back up a folder, and restore it.");

export type BackupOptions = z.output<typeof Backup>;
export type RestoreOptions = z.output<typeof Restore>;
