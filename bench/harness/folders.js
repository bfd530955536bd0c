import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = dirname(dirname(fileURLToPath(import.meta.url)));

const scratch = mkdtempSync(join(tmpdir(), "zodial-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds the given texts by name, and goes when the benchmark ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "run-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
