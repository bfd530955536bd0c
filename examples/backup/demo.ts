// `npm start`: runs the tool with the given arguments, or else shows a backup with settings from three layers.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const main = fileURLToPath(new URL("main.ts", import.meta.url));

function stash(words: string[], variables: Record<string, string> = {}): void {
  const { status } = spawnSync(process.execPath, [...process.execArgv, main, ...words], {
    stdio: "inherit",
    env: { ...process.env, ...variables },
  });
  process.exitCode ||= status ?? 1;
}

if (process.argv.length > 2) {
  stash(process.argv.slice(2));
} else {
  const destination = mkdtempSync(join(tmpdir(), "stash-"));
  const words = [
    "backup",
    "--config",
    "fixtures/backup/stash.toml",
    "-d",
    destination,
    "--compression-format",
    "brotli",
  ];
  for (const last of ["--explain-config", "--verbose"]) {
    console.log(`\n$ STASH_COMPRESSION_LEVEL=9 stash ${words.join(" ")} ${last}`);
    stash([...words, last], { STASH_COMPRESSION_LEVEL: "9" });
  }
  rmSync(destination, { recursive: true });
}
