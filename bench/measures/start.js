import { number, print, ratio, roundsNote, table, targets, verdict } from "../harness/markdown.js";
import { interleave } from "../harness/rounds.js";
import { ARGUMENTS_ONLY, checkValue, LAYERED, runScenario } from "../harness/scenarios.js";
import { median, ratioOf } from "../harness/statistics.js";

const STARTS = [
  { scenario: ARGUMENTS_ONLY, limit: 1.05 },
  { scenario: LAYERED, limit: 1.1 },
];

function timeStart(program, scenario) {
  const { output, milliseconds } = runScenario("start.js", program, scenario);
  checkValue(output, program, scenario);
  return milliseconds;
}

function targetRows({ zodial, floor, commander }, limit) {
  const row = (target, references, isMet) => {
    const measured = ratioOf(zodial, references);
    return [target, ratio(measured, 3), verdict(measured, isMet)];
  };
  return [
    row(`At most ${number(limit, 2)} times the floor`, floor, (times) => times <= limit),
    commander && row("Below commander with glue", commander, (times) => times < 1),
  ].filter(Boolean);
}

export function start({ programs, rounds = 100 }) {
  for (const { scenario, limit } of STARTS) {
    const samples = interleave(programs, rounds, (program) => timeStart(program, scenario));
    const byName = Object.fromEntries(programs.map((program) => [program.name, samples.get(program)]));
    const rows = Object.entries(byName).map(([name, times]) => [
      name,
      number(median(times), 1),
      number(Math.min(...times), 1),
      name === "floor" ? "1" : ratio(ratioOf(times, byName.floor), 3),
    ]);
    print(
      `## Cold start: ${scenario.title}`,
      `The life of a whole process. ${roundsNote(rounds)}`,
      table(["Program", "Median, ms", "Fastest, ms", "÷ floor"], rows),
      targets(targetRows(byName, limit)),
    );
  }
}
