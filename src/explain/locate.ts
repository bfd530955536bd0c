import { valueAt } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import type { Path } from "../model/problem.js";
import { preprocessed } from "../resolve/preprocess.js";
import { type Issue, THROWN } from "../schema/reader.js";
import { follow } from "./origin.js";
import type { Place } from "./place.js";
import { wordIssue } from "./wording.js";

/** One of Zod's issues at the deepest place of the input that its path reaches. */
export interface Located {
  readonly issue: Issue;
  readonly place: Place;
  readonly rest: Path;
}

/** The codes with which Zod refuses a value that is absent, or of another type. */
export const ABSENCE: readonly string[] = ["invalid_type", "invalid_value", "invalid_union"];

const MAX_SEARCHED = 1000;

/** Of a union's options, the one that took the value's type and found least wrong. */
function closestBranch({ branches = [] }: Issue): readonly Issue[] | undefined {
  const isMismatch = ({ code, path, expected }: Issue): boolean =>
    path.length === 0 && ABSENCE.includes(code) && expected !== "int";
  const weight = (branch: readonly Issue[]): number =>
    branch.reduce((sum, { code }) => sum + (code === "invalid_value" ? 3 : 1), 0);
  return branches
    .filter((branch) => branch.length > 0 && !branch.some(isMismatch))
    .sort((a, b) => weight(a) - weight(b))[0];
}

/** The issues that say more than this one does, if it only wraps them. */
function innerIssues(issue: Issue): readonly Issue[] | undefined {
  if (issue.message !== undefined) return undefined;
  const first = issue.branches?.[0];
  if (issue.code === "invalid_key") return first;
  return closestBranch(issue) ?? (issue.code === "invalid_element" ? first : undefined);
}

/** The first place at or below `start` that passes `test`, unless looking for it would be slow. */
function search(start: Place, test: (place: Place) => boolean): Place | undefined {
  let count = 0;
  for (const place of start.all()) {
    if (test(place)) return visited(start, place);
    if (++count >= MAX_SEARCHED) break;
  }
  return undefined;
}

/** The same place, as `start` remembers it. */
const visited = (start: Place, place: Place): Place | undefined =>
  place === start ? start : place.parent && visited(start, place.parent)?.visit(place.key);

/** Zod 4 gives no index for the member of a set. */
function memberOfSet(place: Place, { input }: Issue): Place | undefined {
  if (!(place.resolved.input instanceof Set) || input === undefined || input instanceof Set) return undefined;
  return search(place, (each) => each.parent === place && each.resolved.input === input);
}

/** A default that throws ends Zod's run, with no word of where. */
function throwingDefault(place: Place, { code }: Issue): Place | undefined {
  if (code !== THROWN) return undefined;
  return search(
    place,
    ({ resolved: { input, declared } }) => input === undefined && declared.fallback?.throws() === true,
  );
}

/** Where a value was given that a preprocessor has moved to `place`, as from an old key to a new one. */
function placeBeforeMove(place: Place, rest: Path): Place | undefined {
  if (place.resolved.winner && (rest.length === 0 || !place.resolved.children)) return undefined;
  let path = rest;
  for (let outer: Place | undefined = place; outer; outer = outer.parent) {
    const { node, declared, input } = outer.resolved;
    const moved = valueAt(preprocessed(declared.preprocess ? declared : node, input), path);
    const holdsIt = ({ resolved }: Place): boolean =>
      resolved.winner !== undefined && isEqual(resolved.input, moved);
    // A key that the schema does not declare is the likelier one.
    const isUndeclared = (each: Place): boolean => each.resolved.node.kind === "any" && holdsIt(each);
    if (moved !== undefined) return search(outer, isUndeclared) ?? search(outer, holdsIt);
    path = [outer.key, ...path];
  }
  return undefined;
}

export function locate(start: Place, issue: Issue): Located[] {
  const { place, rest } = follow(start, issue.path);
  if (issue.code === "unrecognized_keys") {
    return (issue.values ?? []).map((key) => ({ issue, ...follow(place, [...rest, String(key)]) }));
  }
  const inner = rest.length === 0 ? innerIssues(issue) : undefined;
  if (issue.code === "invalid_key" && inner?.[0]) {
    const message = `as a key: ${inner[0].message ?? wordIssue(inner[0])}`;
    return [{ place, rest, issue: { ...issue, message } }];
  }
  if (inner) return inner.flatMap((each) => locate(place, each));
  const found = memberOfSet(place, issue) ?? throwingDefault(place, issue) ?? placeBeforeMove(place, rest);
  return [found ? { issue, place: found, rest: [] } : { issue, place, rest }];
}
