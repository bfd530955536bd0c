import { parseArgs } from "node:util";
import { PROGRAMS } from "../programs/index.js";
import { WORKLOADS } from "../workloads/index.js";

/** Every ratio needs these two. */
const ALWAYS_RUN = ["floor", "zodial"];

const namesOf = (items) => items.map(({ name }) => name).join(", ");

const usage = (measures) => `Usage: npm run bench -- [options]

  --only NAMES       ${namesOf(measures)}
  --rounds N         Rounds for each measure; more give a narrower interval
  --programs NAMES   ${namesOf(PROGRAMS)}
  --workloads NAMES  ${namesOf(WORKLOADS)}

NAMES are separated by commas. "file" stands for every name that starts with "file-".
The floor and zodial are always measured.`;

function pick(items, list, always = []) {
  if (list === undefined) return items;
  const picked = [...always, ...list.split(",")].flatMap((word) => {
    const matches = items.filter(({ name }) => name === word || name.startsWith(`${word}-`));
    if (matches.length === 0) throw new Error(`"${word}" is none of ${namesOf(items)}`);
    return matches;
  });
  return items.filter((item) => picked.includes(item));
}

function readRounds(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--rounds takes a whole number from 1 up (got "${text}")`);
  return Number(text);
}

/** Not read with zodial, so that the benchmark's own command line does not rest on what it measures. */
export function readOptions(measures) {
  const text = { type: "string" };
  try {
    const { values } = parseArgs({
      options: {
        only: text,
        rounds: text,
        programs: text,
        workloads: text,
        help: { type: "boolean", short: "h" },
      },
    });
    if (values.help) {
      console.log(usage(measures));
      process.exit(0);
    }
    return {
      measures: pick(measures, values.only),
      programs: pick(PROGRAMS, values.programs, ALWAYS_RUN),
      workloads: pick(WORKLOADS, values.workloads),
      rounds: values.rounds === undefined ? undefined : readRounds(values.rounds),
    };
  } catch (error) {
    console.error(`error: ${error.message}`);
    process.exit(2);
  }
}
