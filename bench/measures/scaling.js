import { runChild, TIME_LIMIT_SECONDS, TooSlow } from "../harness/child.js";
import { scratchFolder } from "../harness/folders.js";
import { number, print, ratio, roundsNote, table } from "../harness/markdown.js";
import { interleave } from "../harness/rounds.js";
import { median, ratioOf } from "../harness/statistics.js";
import { EMPTY } from "../workloads/index.js";

// A cost below `resolution` counts as that much, since dividing by noise would give any ratio at all.
const TIME = { key: "milliseconds", resolution: 1, unit: 1, digits: 0 };
const MEMORY = { key: "bytes", resolution: 100_000, unit: 1_000_000, digits: 1 };

/** The samples for the empty input, a tenth of the largest, and the largest. */
function sample({ name, largest, file }, rounds) {
  const inputs = [EMPTY, largest / 10, largest].map((size) => ({
    words: [name, String(size)],
    cwd: scratchFolder(file && { [file.name]: file.text(size) }),
  }));
  const run = ({ words, cwd }) => runChild("scaling.js", words, { cwd, nodeFlags: ["--expose-gc"] }).output;
  return [...interleave(inputs, rounds, run).values()];
}

function growthOf([empty, ...loaded], { key, resolution, unit, digits }) {
  const baseline = median(empty.map((each) => each[key]));
  const [tenth, whole] = loaded.map((samples) =>
    samples.map((each) => Math.max(each[key] - baseline, resolution)),
  );
  const costs = [tenth, whole].map((samples) => number(median(samples) / unit, digits)).join(" → ");
  return { costs, ...ratioOf(whole, tenth) };
}

function resultCells(workload, rounds) {
  try {
    const samples = sample(workload, rounds);
    const [time, memory] = [TIME, MEMORY].map((cost) => growthOf(samples, cost));
    return [time.costs, ratio(time, 1), memory.costs, ratio(memory, 1)];
  } catch (error) {
    if (!(error instanceof TooSlow)) throw error;
    return [`over ${TIME_LIMIT_SECONDS} s`, "", "", ""];
  }
}

export function scaling({ workloads, rounds = 7 }) {
  const rows = workloads.map((workload) => [
    workload.name,
    `${number(workload.largest)} ${workload.unit}`,
    ...resultCells(workload, rounds),
  ]);
  print(
    "## Scaling",
    "zodial builds an app and parses once in a fresh process, at a tenth of the size and at the whole. " +
      "Memory is the peak of the heap and its buffers. The cost of an all but empty input is taken off. " +
      roundsNote(rounds),
    table(["Workload", "Size", "Time, ms", "Growth", "Memory, MB", "Growth"], rows),
  );
}
