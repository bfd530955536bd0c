// What any program that validates with Zod must pay: the import, the schema and one parse.
import { Options } from "./schema.js";

export const parse = () =>
  Options.parse({
    verbose: true,
    command: {
      name: "backup",
      source: "notes",
      destination: "/mnt/safe",
      exclude: ["*.tmp", "*.log"],
      maxSize: 50_000_000,
      compression: { level: 9, format: "brotli" },
    },
  });
