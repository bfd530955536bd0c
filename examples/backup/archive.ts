import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from "node:zlib";
import type { BackupOptions, RestoreOptions } from "./options.ts";

interface Codec {
  suffix: string;
  pack(bytes: Buffer, level: number): Buffer;
  unpack(bytes: Buffer): Buffer;
}

export type Log = (line: string) => void;

/** Every file in a backup ends in one of these suffixes, which says how to get it back. */
const CODECS: Record<"gzip" | "brotli" | "none", Codec> = {
  gzip: { suffix: ".gz", pack: (bytes, level) => gzipSync(bytes, { level }), unpack: gunzipSync },
  brotli: {
    suffix: ".br",
    pack: (bytes, level) =>
      brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: level } }),
    unpack: brotliDecompressSync,
  },
  none: { suffix: ".raw", pack: (bytes) => bytes, unpack: (bytes) => bytes },
};

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();

const globToRegExp = (glob: string): RegExp =>
  new RegExp(
    `^${glob
      .replace(/[^\w*?]/g, "\\$&")
      .replaceAll("*", ".*")
      .replaceAll("?", ".")}$`,
  );

function save(path: string, bytes: Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
}

export function backup(
  { source, destination, exclude, maxSize = Infinity, compression }: BackupOptions,
  log: Log,
): { copied: number; skipped: number } {
  const { suffix, pack } = CODECS[compression.enabled ? compression.format : "none"];
  const patterns = exclude.map(globToRegExp);
  const counts = { copied: 0, skipped: 0 };
  for (const file of filesIn(source)) {
    const isExcluded = file.split(sep).some((part) => patterns.some((pattern) => pattern.test(part)));
    const outcome = isExcluded || statSync(join(source, file)).size > maxSize ? "skipped" : "copied";
    if (outcome === "copied")
      save(join(destination, file + suffix), pack(readFileSync(join(source, file)), compression.level));
    counts[outcome]++;
    log(`${outcome} ${file}`);
  }
  return counts;
}

export function restore(
  { source, destination, force }: RestoreOptions,
  log: Log,
): { restored: number; kept: number } {
  const counts = { restored: 0, kept: 0 };
  for (const file of filesIn(source)) {
    const codec = Object.values(CODECS).find(({ suffix }) => file.endsWith(suffix));
    if (!codec) throw new Error(`${join(source, file)} is not part of a backup`);
    const name = file.slice(0, -codec.suffix.length);
    const outcome = existsSync(join(destination, name)) && !force ? "kept" : "restored";
    if (outcome === "restored") save(join(destination, name), codec.unpack(readFileSync(join(source, file))));
    counts[outcome]++;
    log(`${outcome} ${name}`);
  }
  return counts;
}
