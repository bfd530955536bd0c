import type { Command } from "../model/command.js";
import { isTable, itemsOf } from "../model/data.js";
import { childEntry, type Entry, type Layer, originOf } from "../model/entry.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { isGroup } from "../model/node.js";
import { problem } from "../model/problem.js";
import type { Run } from "../model/run.js";
import { show } from "../text/show.js";
import { bySubcommand } from "./sections.js";

/** The keys down to the first place that is nested too deep. A source's data may even hold itself. */
function tooDeepAt(value: unknown, depth: number): string[] | undefined {
  const container = isTable(value) ? value : itemsOf(value);
  if (!container) return undefined;
  if (depth >= MAX_DEPTH) return [];
  for (const [key, item] of Object.entries(container)) {
    const path = typeof item === "object" ? tooDeepAt(item, depth + 1) : undefined;
    if (path) return [key, ...path];
  }
  return undefined;
}

/** The layers of a file's or a source's data. */
export function layersOfData(run: Run, command: Command, whole: Entry): Layer[] {
  if (whole.value === undefined || whole.value === null) return [];
  const deep = tooDeepAt(whole.value, 0);
  if (deep) {
    const place = deep.reduce((entry, key) => childEntry(entry, key, undefined), whole);
    run.problems.push(problem("limit", tooDeep().message, originOf(place, "key")));
  } else if (!isTable(whole.value) && isGroup(run.model.node)) {
    const got = typeof whole.value === "object" ? show(whole.value) : "a single value";
    run.problems.push(problem("syntax", `expected a table of settings (got ${got})`, originOf(whole)));
  } else {
    return bySubcommand(run, command, whole);
  }
  return [];
}
