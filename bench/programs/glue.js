// What the peers leave to the program's author. One file, since each module adds to a peer's start.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Options } from "./schema.js";

export const DEFAULT_CONFIG = "stash.toml";

const toBoolean = (text) => ["true", "1", "yes", "on"].includes(text.toLowerCase());

const VARIABLES = [
  ["STASH_VERBOSE", "verbose", toBoolean],
  ["STASH_SOURCE", "source", String],
  ["STASH_DESTINATION", "destination", String],
  ["STASH_EXCLUDE", "exclude", (text) => text.split(",")],
  ["STASH_MAX_SIZE", "maxSize", Number],
  ["STASH_COMPRESSION_ENABLED", "compressionEnabled", toBoolean],
  ["STASH_COMPRESSION_LEVEL", "compressionLevel", Number],
  ["STASH_COMPRESSION_FORMAT", "compressionFormat", String],
  ["STASH_FORCE", "force", toBoolean],
];

function readVariables() {
  const settings = {};
  for (const [variable, key, read] of VARIABLES) {
    const text = process.env[variable];
    if (text) settings[key] = read(text);
  }
  return settings;
}

/** One command's settings from a TOML file, under the names that its flags have. */
export function readConfig(path, commandName) {
  if (path === DEFAULT_CONFIG && !existsSync(path)) return {};
  // Loaded only when there is a file, and by `require`, which is the quicker of its two builds.
  const toml = createRequire(import.meta.url)("smol-toml");
  const file = toml.parse(readFileSync(path, "utf8"));
  const { compression = {}, ...section } = file[commandName] ?? {};
  const settings = {
    verbose: file.verbose,
    ...section,
    compressionEnabled: compression.enabled,
    compressionLevel: compression.level,
    compressionFormat: compression.format,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** Nests flat settings as the schema does, and lets the schema check them and fill in its defaults. */
export function validate(name, settings) {
  const { verbose, source, destination, exclude, maxSize, force } = settings;
  const compression = {
    enabled: settings.compressionEnabled,
    level: settings.compressionLevel,
    format: settings.compressionFormat,
  };
  return Options.parse({
    verbose,
    command: { name, source, destination, exclude, maxSize, compression, force },
  });
}

/** Flags beat variables, which beat the file. */
export function layer(commandName, flags) {
  const settings = { ...readConfig(flags.config ?? DEFAULT_CONFIG, commandName), ...readVariables() };
  for (const key in flags) settings[key] = flags[key] ?? settings[key];
  return validate(commandName, settings);
}

/** A field as a Zod-aware peer's flag: optional and with no default, or it would hide the lower layers. */
export const asFlag = (field) => (field.def.innerType ?? field).optional().describe(field.description);
