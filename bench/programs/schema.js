// The backup tool's schema, which every program shares. It imports nothing but Zod, so it is the floor too.
import * as z from "zod";

export const Compression = z.object({
  enabled: z.boolean().default(true).describe("Compress each file"),
  level: z.int().min(1).max(9).default(6).describe("Higher is smaller and slower"),
  format: z.enum(["gzip", "brotli"]).default("gzip").describe("How to compress"),
});

export const Backup = z
  .object({
    name: z.literal("backup"),
    source: z.string().describe("The folder to back up"),
    destination: z.string().meta({ description: "Where the backup goes", short: "d" }),
    exclude: z.array(z.string()).default([]).describe("File names to skip"),
    maxSize: z.int().min(0).optional().describe("Skip files larger than this"),
    compression: Compression,
  })
  .describe("Copy a folder into a backup");

export const Restore = z
  .object({
    name: z.literal("restore"),
    source: z.string().describe("The backup to restore"),
    destination: z.string().meta({ description: "Where the files go", short: "d" }),
    force: z.boolean().default(false).meta({ description: "Overwrite files that exist", short: "f" }),
  })
  .describe("Bring a backup's files back");

export const Options = z
  .object({
    verbose: z.boolean().default(false).meta({ description: "Name each file", short: "v" }),
    command: z.discriminatedUnion("name", [Backup, Restore]),
  })
  .describe("Back up a folder, and restore it.");
