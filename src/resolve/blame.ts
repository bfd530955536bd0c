import { append, DateText } from "../model/data.js";
import { type Entry, originOf } from "../model/entry.js";
import { isContainer, optionsOf } from "../model/node.js";
import { type Diagnostics, type Origin, type Path, type Problem, problem } from "../model/problem.js";
import type { Misreading, Trace } from "../model/trace.js";
import { type Issue, THROWN } from "../schema/reader.js";
import type { Redact } from "../text/secrecy.js";
import { maskUrls, shorten, show, showPath } from "../text/show.js";
import { ABSENCE, type Located, locate } from "./locate.js";
import { isSealed, isUnder, type Place, pathOf, placeOf, placesUnder, redactorFor } from "./places.js";
import { wordIssue } from "./wording.js";

/** What the report needs to know about the run. */
export interface Blaming extends Diagnostics {
  /** How the value at a path could have been given; empty if it has no field of its own. */
  waysToSupply(path: Path): string;
}

const MAX_RELATED = 5;

/** ` (got …)`, where that is safe: a container's text may hold a secret. */
function got(place: Place, value: unknown, redact: Redact): string {
  const mayHoldSecret = typeof value === "string" && optionsOf(place.trace.node).some(isContainer);
  if (place.secret || mayHoldSecret || value === undefined) return "";
  if (value instanceof DateText) return ` (got ${value.text})`;
  // The later lines of an INI value may be other settings, indented by mistake.
  return ` (got ${show(typeof value === "string" ? redact(value).replace(/\n[\s\S]+/, "\n…") : value)})`;
}

function serviceLinkAdvice({ value, provider: { origin } }: Entry): string {
  const isAddress = typeof value === "string" && /^(?:tcp|udp|sctp):\/\//.test(value);
  const isServiceLink = isAddress && origin.layer === "env" && origin.name?.endsWith("_PORT");
  return isServiceLink
    ? "; Kubernetes sets this variable for a service of the same name: set it yourself, or enableServiceLinks: false"
    : "";
}

/** What an entry gave, as far as a message can name it. A bare INI key gave nothing. */
function givenValue({ path, value, syntax }: Entry): unknown {
  if (path.length > 0) return {};
  return value === true && syntax === "variable" ? undefined : value;
}

function misreadWords(place: Place, { expected, advice, entry }: Misreading, redact: Redact): string {
  const given = got(place, givenValue(entry), redact);
  // With nothing expected, the advice is what the field's own reader threw.
  if (expected === "") return place.secret ? "cannot be read" : redact(maskUrls(advice ?? "")) + given;
  if (place.secret && place.trace.node.kind === "choice") return "is not an allowed value";
  const showsAdvice = advice && !(place.secret && advice.startsWith("did you mean"));
  return `expected ${expected}${given}${showsAdvice ? `; ${advice}` : ""}`;
}

function misreadProblem(place: Place, own: readonly Located[], redact: Redact): Problem | undefined {
  const { misread } = place.trace;
  if (!misread) return undefined;
  const authors = own.find(({ issue }) => issue.message && ABSENCE.includes(issue.code))?.issue.message;
  const message = authors ? redact(authors) : misreadWords(place, misread, redact);
  const { entry } = misread;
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
    ({ trace }) => trace.winner && !trace.children && trace.winner.provider.origin.layer !== "default",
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
      : trace.children !== undefined && trace.node.reversals.length === 0;
  const authors = issue.message === undefined ? undefined : shorten(redact(maskUrls(issue.message)), 1000);
  if (isUnset && ABSENCE.includes(issue.code) && !trace.node.fallback)
    return missingProblem(blaming, place, path, authors);

  // A thrown message was not written for users, and may quote any piece of the input.
  const mayQuoteSecret = issue.code === THROWN && place.secret;
  const isKey = issue.code === "invalid_key" || issue.code === "unrecognized_keys";
  const showsValue = rest.length === 0 && !trace.children && !isKey;
  const message = mayQuoteSecret
    ? "cannot be read"
    : (authors ?? wordIssue(issue) + (showsValue ? got(place, trace.input, redact) : ""));
  const isGroup = trace.children !== undefined && trace.node.kind === "object";
  const related = isGroup && rest.length === 0 && !isKey ? contributors(place) : [];
  const fallback: Origin | undefined = trace.node.fallback && { layer: "default" };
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
    } else if (own.length === 0 && isUnder(place, ({ node, union }) => node.catches || union?.catches)) {
      blaming.warnings.push({ ...misread, message: `${misread.message}; the schema's fallback is used` });
    } else if (own.length > 0 || !isUnder(place, ({ node, union }) => node.preprocess ?? union?.preprocess)) {
      blaming.problems.push(misread);
    }
  }
}
