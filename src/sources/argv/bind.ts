import { loadParser } from "./library.cjs";

const CONFIGURATION = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
};

/**
 * The one use of yargs-parser: it binds words to the flags before them.
 *
 * It would change the text it is given, so it sees only indexes. `rooms` has, for each token, the
 * most words that the flag can take, or undefined for a bare word. The result has the indexes of
 * each flag's words, and under `_` those that no flag took.
 */
export function bind(rooms: readonly (number | undefined)[]): (owner: number | "_") => number[] {
  const narg: Record<string, number> = {};
  const array: string[] = [];
  const line = rooms.map((room, index) => {
    if (room === undefined) return String(index);
    if (room === Infinity) array.push(`f${index}`);
    else narg[`f${index}`] = room;
    return `--f${index}`;
  });
  const bound = loadParser()(line, { narg, array, configuration: CONFIGURATION });
  return (owner) =>
    [bound[owner === "_" ? owner : `f${owner}`]]
      .flat()
      .filter((each) => typeof each === "string")
      .map(Number);
}
