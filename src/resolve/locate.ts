import type { Path } from "../model/problem.js";
import type { Issue } from "../schema/reader.js";
import { childrenOf, follow, type Place } from "./places.js";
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

/** Zod 4 gives no index for the member of a set, so it is looked for, unless that would be slow. */
function memberOfSet(place: Place, { input }: Issue): Place | undefined {
  const { node, children } = place.trace;
  const isMember = node.kind === "list" && node.isSet && input !== undefined && !(input instanceof Set);
  if (!isMember || !children || children.size >= MAX_SEARCHED) return undefined;
  return childrenOf(place).find(({ trace }) => trace.input === input);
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
  return [{ issue, place: memberOfSet(place, issue) ?? place, rest }];
}
