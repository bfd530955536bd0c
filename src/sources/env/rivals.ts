import type { Model } from "../../model/command.js";
import { append } from "../../model/data.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { deriveNames, keysOf } from "../../schema/variable-names.js";
import { screaming } from "../../text/case.js";
import type { Meaning } from "./names.js";
import type { Variable } from "./store.js";
import { fileVariableAdvice } from "./value-files.js";

/** A variable that sets a field. */
export interface Found {
  readonly name: string;
  readonly variable: Variable;
  readonly meaning: Meaning;
}

/** A hinted or derived name beats a key's own spelling, which beats a former key's name. */
function standingOf({ envPrefix = "" }: Model, { claim, spelling, isLoose }: Meaning): number {
  const { field, isRenamed } = claim;
  if (isRenamed) return 0;
  if (isLoose) return 1;
  const derived = deriveNames(envPrefix, field.command, keysOf(field), screaming);
  return field.node.hints.env || derived.some(({ name }) => name === spelling) ? 2 : 1;
}

const agree = (a: Found, b: Found): boolean =>
  a.meaning.isFile === b.meaning.isFile && a.variable.value === b.variable.value;

/** Names of one standing may not disagree, unless an `env` hint has put them in order. */
function reportConflicts({ model, problems }: Run, equals: readonly Found[]): void {
  const firsts = new Map<string, Found>();
  for (const each of equals) {
    const { path, field, spelling } = each.meaning;
    const key = field.node.hints.env ? spelling : "";
    const first = firsts.get(key) ?? each;
    firsts.set(key, first);
    if (agree(first, each)) continue;
    const advice = each.meaning.isFile ? fileVariableAdvice(model, each.name) : "";
    const message = `${first.name} is set too; keep one of them${advice}`;
    problems.push(problem("conflict", message, each.variable.provider.origin, path));
  }
}

/** Of the names that set one path, those that lose to a name of higher standing. */
function outranked(run: Run, rivals: readonly Found[]): Found[] {
  const filled = rivals.filter(({ variable }) => variable.value !== "");
  const standing = ({ meaning }: Found): number => standingOf(run.model, meaning);
  const highest = filled.reduce((most, each) => Math.max(most, standing(each)), 0);
  const winners = filled.filter((each) => standing(each) === highest);
  const winner = winners.at(-1);
  if (!winner) return [];
  reportConflicts(run, winners);
  const losers = filled.filter((each) => standing(each) < highest);
  for (const loser of losers) {
    // A former name has its own warning.
    if (agree(winner, loser) || loser.meaning.claim.isRenamed) continue;
    const message = `is not used, since ${winner.name} is set too`;
    run.warnings.push(problem("unused", message, loser.variable.provider.origin, loser.meaning.path));
  }
  return [...losers, ...rivals.filter((each) => each.variable.value === "" && standing(each) !== highest)];
}

/** A group's JSON lies under its members' variables, a hint's later names under its first, and `NAME=` under `NAME_FILE`. */
function byPrecedence({ meaning: a }: Found, { meaning: b }: Found): number {
  const order = ({ field, spelling }: Meaning): number => {
    const index = field.node.hints.env ? field.variables.indexOf(spelling) : 0;
    return index < 0 ? field.variables.length : index;
  };
  return a.path.length - b.path.length || order(b) - order(a) || Number(a.isFile) - Number(b.isFile);
}

/** The variables of one layer that count, lowest first. It reports those that are at odds. */
export function settleRivals(run: Run, found: readonly Found[]): Found[] {
  const sorted = found.toSorted(byPrecedence);
  const byPath = new Map<string, Found[]>();
  for (const each of sorted) append(byPath, JSON.stringify(each.meaning.path), each);
  const losers = new Set(
    [...byPath.values()].flatMap((rivals) => (rivals.length > 1 ? outranked(run, rivals) : [])),
  );
  return sorted.filter((each) => !losers.has(each));
}
