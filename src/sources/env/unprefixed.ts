import { isTable } from "../../model/data.js";
import { childEntry, type Entry, type Layer, originOf } from "../../model/entry.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { fold } from "../../text/case.js";
import { showOrigin } from "../../text/show.js";

const foldedKeys = (path: readonly string[]): string[] => path.flatMap((key) => key.split(".")).map(fold);

/** The part of an entry that sets `wanted`, where `keys` lead to the entry. */
function partAt(entry: Entry, keys: readonly string[], wanted: readonly string[]): Entry | undefined {
  const shared = Math.min(keys.length, wanted.length);
  if (entry.value === undefined || keys.slice(0, shared).some((key, index) => key !== wanted[index]))
    return undefined;
  if (keys.length >= wanted.length) return entry;
  for (const [key, value] of Object.entries(isTable(entry.value) ? entry.value : {})) {
    const part = partAt(childEntry(entry, key, value), [...keys, ...foldedKeys([key])], wanted);
    if (part) return part;
  }
  return undefined;
}

/**
 * A name that lacks the prefix may be another service's, so it lies under the files and sources.
 * This warns of each such entry that one of the `stronger` layers overrides.
 */
export function warnIfOverridden(run: Run, unprefixed: readonly Layer[], stronger: readonly Layer[]): void {
  for (const weak of unprefixed.flat()) {
    const wanted = foldedKeys(weak.path);
    const winner = stronger
      .flat()
      .map((entry) => partAt(entry, foldedKeys(entry.path), wanted))
      .findLast(Boolean);
    if (!winner || winner.value === weak.value) continue;
    const message = `yields to ${showOrigin(originOf(winner))}, since its name lacks the prefix ${run.model.envPrefix}`;
    run.warnings.push(problem("unused", message, originOf(weak), weak.path));
  }
}
