import type { Command } from "../model/command.js";
import { isTable, itemsOf } from "../model/data.js";
import { childEntry, type Entry, type Layer, originOf } from "../model/entry.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { isGroup } from "../model/node.js";
import { problem } from "../model/problem.js";
import type { Run } from "../model/run.js";
import { show } from "../text/show.js";
import { copyOf } from "./copy.js";
import { bySubcommand } from "./sections.js";

/** The keys down to the first place that is nested too deep. A source's data may even hold itself. */
function tooDeepAt(value: unknown, depth: number): string[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const items = value instanceof Map ? [...value.values()] : itemsOf(value);
  if (items) {
    if (depth >= MAX_DEPTH) return [];
    for (let index = 0; index < items.length; index++) {
      const path = tooDeepAt(items[index], depth + 1);
      if (path) return [String(index), ...path];
    }
  } else if (isTable(value)) {
    if (depth >= MAX_DEPTH) return [];
    for (const key in value) {
      const path = tooDeepAt(value[key], depth + 1);
      if (path) return [key, ...path];
    }
  }
  return undefined;
}

/** Whether there is data, and it can hold settings. A fault in it is reported. */
export function checkData(run: Run, whole: Entry, isDepthChecked = false): boolean {
  if (whole.value === undefined || whole.value === null) return false;
  const deep = isDepthChecked ? undefined : tooDeepAt(whole.value, 0);
  if (deep) {
    const place = deep.reduce((entry, key) => childEntry(entry, key, undefined), whole);
    run.problems.push(problem("limit", tooDeep().message, originOf(place, "key")));
    return false;
  }
  if (!isTable(whole.value) && isGroup(run.model.node)) {
    const got = typeof whole.value === "object" ? show(whole.value) : "a single value";
    run.problems.push(problem("syntax", `expected a table of settings (got ${got})`, originOf(whole)));
    return false;
  }
  return true;
}

/** The layers of a source's data, which the source keeps and may hand out again. */
export function layersOfData(run: Run, command: Command, whole: Entry): Layer[] {
  return checkData(run, whole) ? bySubcommand(run, command, { ...whole, value: copyOf(whole.value) }) : [];
}
