import { runChild } from "../harness/child.js";
import { scratchFolder } from "../harness/folders.js";
import { number, print, ratio, roundsNote, table } from "../harness/markdown.js";
import { interleave } from "../harness/rounds.js";
import { median, ratioOf } from "../harness/statistics.js";

function rowsOf({ name, title, files, variables, nodeFlags, ways }, rounds) {
  const cwd = scratchFolder(files?.());
  const samples = interleave(
    Object.keys(ways),
    rounds,
    (way) => runChild("work.js", [name, way], { cwd, variables, nodeFlags }).output.milliseconds,
  );
  const floor = samples.get("floor");
  return [...samples]
    .filter(([way]) => way !== "floor")
    .map(([way, times]) => [
      title,
      way,
      number(median(floor), 1),
      number(median(times), 1),
      ratio(ratioOf(times, floor), 2),
    ]);
}

export async function work({ rounds = 50 }) {
  // It imports what the benchmark has only just installed.
  const { JOBS } = await import("../workloads/jobs.js");
  print(
    "## Work",
    "A fresh process builds the schema and loads once; imports are not timed. " +
      `The floor is the format's parser plus \`schema.parse\`. ${roundsNote(rounds)}`,
    table(
      ["Work", "By", "Floor, ms", "Time, ms", "÷ floor"],
      JOBS.flatMap((job) => rowsOf(job, rounds)),
    ),
  );
}
