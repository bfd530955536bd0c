import { bundle } from "../harness/bundle.js";
import { number, print, ratio, roundsNote, table } from "../harness/markdown.js";
import { interleave } from "../harness/rounds.js";
import { ARGUMENTS_ONLY, checkValue, LAYERED, runScenario } from "../harness/scenarios.js";
import { median, ratioOf } from "../harness/statistics.js";

const installed = () => "start.js";

function bundled({ name }) {
  const main = `import { parse } from "./programs/${name}.js";
    console.log(JSON.stringify(await parse(process.argv.slice(3))));`;
  // The CommonJS peers need it.
  const js = 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);';
  // trpc-cli knows its classes by their names.
  return bundle(main, { platform: "node", banner: { js }, keepNames: name === "trpc-cli" });
}

const STARTS = [
  { title: ARGUMENTS_ONLY.title, scenario: ARGUMENTS_ONLY, scriptOf: installed },
  { title: LAYERED.title, scenario: LAYERED, scriptOf: installed },
  { title: "arguments only, bundled", scenario: ARGUMENTS_ONLY, scriptOf: bundled },
];

export function start({ programs, rounds = 100 }) {
  for (const { title, scenario, scriptOf } of STARTS) {
    const scripts = new Map(programs.map((program) => [program, scriptOf(program)]));
    const samples = interleave(programs, rounds, (program) => {
      const { output, milliseconds } = runScenario(scripts.get(program), program, scenario);
      checkValue(output, program, scenario);
      return milliseconds;
    });
    const floor = samples.get(programs.find(({ name }) => name === "floor"));
    const rows = [...samples].map(([{ name }, times]) => [
      name,
      number(median(times), 1),
      number(Math.min(...times), 1),
      name === "floor" ? "1" : ratio(ratioOf(times, floor), 3),
    ]);
    print(
      `## Cold start: ${title}`,
      `The life of a whole process. ${roundsNote(rounds)}`,
      table(["Program", "Median, ms", "Fastest, ms", "÷ floor"], rows),
    );
  }
}
