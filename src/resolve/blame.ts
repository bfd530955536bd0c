import { append, DateText } from "../model/data.js";
import { type Entry, originOf } from "../model/entry.js";
import { type Findings, type Origin, type Path, type Problem, problem } from "../model/problem.js";
import { isContainer, optionsOf } from "../model/shape.js";
import type { Trace } from "../model/trace.js";
import { type Issue, THROWN } from "../schema/node.js";
import type { Redact } from "../text/secrecy.js";
import { maskUrls, shorten, show, showPath } from "../text/show.js";
import {
  childrenOf,
  follow,
  isSealed,
  isUnder,
  type Place,
  pathOf,
  placeOf,
  placesUnder,
  redactorFor,
} from "./places.js";
import { wordIssue } from "./wording.js";

/** What the report needs to know about the run. */
export interface Blaming extends Findings {
  /** How the value at a path could have been given; empty if it has no field of its own. */
  waysToSupply(path: Path): string;
}

/** One of Zod's issues at the deepest place of the input that its path reaches. */
interface Located {
  readonly issue: Issue;
  readonly place: Place;
  readonly rest: Path;
}

const ABSENCE = ["invalid_type", "invalid_value", "invalid_union"];
const MAX_RELATED = 5;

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

function locate(start: Place, issue: Issue): Located[] {
  const { place, rest } = follow(start, issue.path);
  if (issue.code === "unrecognized_keys") {
    return (issue.values ?? []).map((key) => ({ issue, ...follow(place, [...rest, String(key)]) }));
  }
  const isKey = issue.code === "invalid_key";
  const inner =
    issue.message === undefined && rest.length === 0
      ? isKey
        ? issue.branches?.[0]
        : (closestBranch(issue) ?? (issue.code === "invalid_element" ? issue.branches?.[0] : undefined))
      : undefined;
  if (isKey && inner?.[0])
    return [
      { place, rest, issue: { ...issue, message: `as a key: ${inner[0].message ?? wordIssue(inner[0])}` } },
    ];
  if (inner) return inner.flatMap((each) => locate(place, each));
  // Zod 4 gives no index for the member of a set.
  const { shape } = place.trace;
  const isMemberOfSet =
    shape.kind === "list" && shape.isSet && issue.input !== undefined && !(issue.input instanceof Set);
  const member =
    isMemberOfSet && (place.trace.children?.size ?? 0) < 1000
      ? childrenOf(place).find(({ trace }) => trace.input === issue.input)
      : undefined;
  return [{ issue, place: member ?? place, rest }];
}

/** ` (got …)`, where that is safe: a container's text may hold a secret. */
function got(place: Place, value: unknown, redact: Redact): string {
  const mayHoldSecret = typeof value === "string" && optionsOf(place.trace.shape).some(isContainer);
  if (place.secret || mayHoldSecret || value === undefined) return "";
  const shown =
    value instanceof DateText ? value.text : show(typeof value === "string" ? redact(value) : value);
  return ` (got ${shown})`;
}

function serviceLinkAdvice({ value, giver: { origin } }: Entry): string {
  const isAddress = typeof value === "string" && /^(?:tcp|udp|sctp):\/\//.test(value);
  const isServiceLink = isAddress && origin.layer === "env" && origin.name?.endsWith("_PORT");
  return isServiceLink
    ? "; Kubernetes sets this variable for a service of the same name: set it yourself, or enableServiceLinks: false"
    : "";
}

function misreadProblem(place: Place, own: readonly Located[], redact: Redact): Problem | undefined {
  if (!place.trace.misread) return undefined;
  const { expected, advice, entry } = place.trace.misread;
  const authors = own.find(({ issue }) => issue.message !== undefined && ABSENCE.includes(issue.code))?.issue
    .message;
  const value =
    entry.path.length > 0
      ? {}
      : entry.value === true && entry.syntax === "variable"
        ? undefined
        : entry.value;
  // With nothing expected, the advice is what the field's own reader threw.
  const isOwnReader = expected === "";
  const reason = isOwnReader
    ? place.secret
      ? "cannot be read"
      : redact(maskUrls(advice ?? ""))
    : `expected ${expected}`;
  const hidesAdvice = isOwnReader || !advice || (place.secret && advice.startsWith("did you mean"));
  const message = authors
    ? redact(authors)
    : `${reason}${got(place, value, redact)}${hidesAdvice ? "" : `; ${advice}`}`;
  return problem("invalid_value", message + serviceLinkAdvice(entry), originOf(entry), pathOf(place));
}

/** The entry that gave the nearest container as a whole, such as the item that lacks a member. */
function containerOrigin(place: Place | undefined): Origin | undefined {
  return place && (place.trace.winner ? originOf(place.trace.winner) : containerOrigin(place.parent));
}

function missingProblem(blaming: Blaming, place: Place, path: Path, authors: string | undefined): Problem {
  const ways = blaming.waysToSupply(path);
  const name = showPath(path) || "a value";
  const what = authors === undefined ? `${name} is required` : `${name}: ${authors}`;
  const message = ways ? `${what}${authors === undefined ? ":" : ";"} ${ways}` : what;
  return problem("missing", message, ways ? undefined : containerOrigin(place), path);
}

/** The places that set a part of a group, since a check across fields may be about any of them. */
function contributors(place: Place): Origin[] {
  const leaves = placesUnder(place).filter(
    ({ trace }) => trace.winner && !trace.children && trace.winner.giver.origin.layer !== "default",
  );
  const entries = leaves.flatMap(({ trace }) => trace.winner ?? []).sort((a, b) => b.rank - a.rank);
  return entries.slice(0, MAX_RELATED).map((entry) => originOf(entry));
}

function issueProblem(blaming: Blaming, { issue, place, rest }: Located, redact: Redact): Problem {
  const { trace } = place;
  const path = isSealed(place) ? pathOf(place) : [...pathOf(place), ...rest];
  const isUnset =
    rest.length === 0
      ? trace.input === undefined
      : trace.children !== undefined && trace.shape.reversals.length === 0;
  const authors = issue.message === undefined ? undefined : shorten(redact(maskUrls(issue.message)), 1000);
  if (isUnset && ABSENCE.includes(issue.code) && !trace.shape.fallback)
    return missingProblem(blaming, place, path, authors);

  // A thrown message was not written for users, and may quote any piece of the input.
  const mayQuoteSecret = issue.code === THROWN && place.secret;
  const isKey = issue.code === "invalid_key" || issue.code === "unrecognized_keys";
  const showsValue = rest.length === 0 && !trace.children && !isKey;
  const message = mayQuoteSecret
    ? "cannot be read"
    : (authors ?? wordIssue(issue) + (showsValue ? got(place, trace.input, redact) : ""));
  const isGroup = trace.children !== undefined && trace.shape.kind === "object";
  const related = isGroup && rest.length === 0 && !isKey ? contributors(place) : [];
  const fallback: Origin | undefined = trace.shape.fallback && { layer: "default" };
  const origin = related[0] ?? (trace.winner ? originOf(trace.winner, isKey ? "key" : "value") : fallback);
  const found = problem(
    issue.code,
    message + (trace.winner ? serviceLinkAdvice(trace.winner) : ""),
    origin,
    path,
  );
  return related.length > 1 ? { ...found, related } : found;
}

const isReportedAlready = ({ input, notes }: Trace): boolean =>
  notes?.some((note) => !note.isWarning && note.key === undefined) === true &&
  (input === undefined || Array.isArray(input));

/** Leads Zod's issues, and the text that could not be read, back to where they were given. */
export function blame(trace: Trace, issues: readonly Issue[], blaming: Blaming): void {
  const root = placeOf(trace);
  const redact = redactorFor(root);
  const byTrace = new Map<Trace, Located[]>();
  for (const issue of issues)
    for (const located of locate(root, issue)) append(byTrace, located.place.trace, located);

  for (const place of placesUnder(root)) {
    const own = byTrace.get(place.trace) ?? [];
    const misread = misreadProblem(place, own, redact);
    if (place.trace.isLost) {
      blaming.problems.push(missingProblem(blaming, place, pathOf(place), undefined));
    } else if (!misread) {
      if (!isReportedAlready(place.trace))
        for (const each of own) blaming.problems.push(issueProblem(blaming, each, redact));
    } else if (own.length === 0 && isUnder(place, ({ shape, union }) => shape.catches || union?.catches)) {
      blaming.warnings.push({ ...misread, message: `${misread.message}; the schema's fallback is used` });
    } else if (
      own.length > 0 ||
      !isUnder(place, ({ shape, union }) => shape.preprocess ?? union?.preprocess)
    ) {
      blaming.problems.push(misread);
    }
  }
}
