import { number, print, ratio, roundsNote, table, targets, verdict } from "../harness/markdown.js";
import { interleave } from "../harness/rounds.js";
import { ARGUMENTS_ONLY, checkValue, runScenario } from "../harness/scenarios.js";
import { median, ratioOf } from "../harness/statistics.js";

const LEAST_LEAD = 3;

function parsesPerSecond(program) {
  const { output } = runScenario("throughput.js", program, ARGUMENTS_ONLY);
  checkValue(output.value, program, ARGUMENTS_ONLY);
  return output.perSecond;
}

function targetRows(results, zodial) {
  const [fastest] = results
    .filter(({ zodAware }) => zodAware)
    .sort((a, b) => median(b.rates) - median(a.rates));
  if (!fastest) return [];
  const lead = ratioOf(zodial.rates, fastest.rates);
  const target = `At least ${LEAST_LEAD} times the fastest Zod-aware peer measured (${fastest.name})`;
  return [[target, ratio(lead, 2), verdict(lead, (times) => times >= LEAST_LEAD)]];
}

export function throughput({ programs, rounds = 9 }) {
  const parsers = programs.filter(({ name }) => name !== "floor");
  const samples = interleave(parsers, rounds, parsesPerSecond);
  const results = parsers.map((program) => ({ ...program, rates: samples.get(program) }));
  const zodial = results.find(({ name }) => name === "zodial");
  const rows = results.map(({ name, zodAware, rates }) => [
    zodAware ? `${name} (Zod-aware)` : name,
    number(median(rates)),
    name === "zodial" ? "1" : ratio(ratioOf(zodial.rates, rates), 2),
  ]);
  print(
    "## Parses a second",
    `Arguments only, on a built app, after a warm-up. ${roundsNote(rounds)}`,
    table(["Program", "Parses a second", "zodial ÷ program"], rows),
    targets(targetRows(results, zodial)),
  );
}
