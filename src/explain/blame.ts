import { type Entry, isFromDefault, isText, originOf } from "../model/entry.js";
import { optionsOf } from "../model/node.js";
import { type Diagnostics, type Origin, type Path, type Problem, problem } from "../model/problem.js";
import type { Misreading, Resolved } from "../resolve/resolved.js";
import { THROWN } from "../schema/reader.js";
import type { Advice } from "./advice.js";
import { ABSENCE, type Located } from "./locate.js";
import type { Place } from "./place.js";
import { got } from "./quote.js";
import { safeMessage } from "./secrets.js";
import { wordIssue } from "./wording.js";

const MAX_RELATED = 5;
const MAX_SEARCHED = 10_000;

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

function misreadWords(place: Place, { entry, failure: { expected, advice } }: Misreading): string {
  const given = got(place, entry, givenValue(entry));
  // With nothing expected, the advice is what the field's own reader threw.
  if (expected === "")
    return place.isSecret ? "cannot be read" : safeMessage(place, advice ?? "", true) + given;
  if (place.isSecret && place.resolved.node.kind === "choice") return "is not an allowed value";
  const showsAdvice = advice && !(place.isSecret && advice.startsWith("did you mean"));
  return `expected ${expected}${given}${showsAdvice ? `; ${advice}` : ""}`;
}

function misreadProblem(place: Place, misread: Misreading, issues: readonly Located[]): Problem {
  const authors = issues.find(({ issue }) => issue.message && ABSENCE.includes(issue.code))?.issue.message;
  const message = authors ? safeMessage(place, authors) : misreadWords(place, misread);
  return problem(
    "invalid_value",
    message + serviceLinkAdvice(misread.entry),
    originOf(misread.entry),
    place.path,
  );
}

/** The entry that gave the nearest container as a whole, such as the item that lacks a member. */
const containerOrigin = (place: Place | undefined): Origin | undefined =>
  place && (place.origin ?? containerOrigin(place.parent));

function missingProblem(place: Place, path: Path, authors: string | undefined, advice: Advice): Problem {
  const [name, ways] = [advice.nameOf(path), advice.waysToSupply(path)];
  const what = authors === undefined ? `${name} is required` : `${name}: ${authors}`;
  const message = ways ? `${what}${authors === undefined ? ":" : ";"} ${ways}` : what;
  return problem("missing", message, ways ? undefined : containerOrigin(place), path);
}

/** The places that set a part of a group, since a check across fields may be about any of them. */
function contributors(group: Place): Origin[] {
  const entries: Entry[] = [];
  for (const { resolved } of group.all()) {
    const { winner, children, isUnknown } = resolved;
    if (winner && !children && !isUnknown && !isFromDefault(winner)) entries.push(winner);
    if (entries.length >= MAX_SEARCHED) break;
  }
  return entries
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MAX_RELATED)
    .map((entry) => originOf(entry));
}

function issueWords({ issue, place, rest }: Located, showsValue: boolean): string {
  const { input, winner, children } = place.resolved;
  // A thrown message was not written for users, and may quote any piece of the input.
  if (issue.code === THROWN && place.isSecret) return "cannot be read";
  if (issue.message !== undefined) return safeMessage(place, issue.message, issue.code === THROWN);
  const isAboutLength = issue.origin === "string" && (issue.code === "too_small" || issue.code === "too_big");
  return (
    wordIssue(issue) +
    (showsValue && rest.length === 0 && !children ? got(place, winner, input, isAboutLength) : "")
  );
}

function issueProblem(located: Located, advice: Advice): Problem {
  const { issue, place, rest } = located;
  const { node, declared, input, winner, children } = place.resolved;
  const path = place.hidesKeys ? place.path : [...place.path, ...rest];
  const isUnset =
    rest.length === 0 ? input === undefined : children !== undefined && node.reversals.length === 0;
  if (isUnset && ABSENCE.includes(issue.code) && !(declared.fallback && rest.length === 0))
    return missingProblem(place, path, issue.message && safeMessage(place, issue.message), advice);

  const isKey = issue.code === "invalid_key" || issue.code === "unrecognized_keys";
  const related =
    children && node.kind === "object" && rest.length === 0 && !isKey ? contributors(place) : [];
  const fallback: Origin | undefined = declared.fallback && { layer: "default" };
  const origin = related[0] ?? (winner ? originOf(winner, isKey ? "key" : "value") : fallback);
  const found = problem(
    issue.code,
    issueWords(located, !isKey) + (winner ? serviceLinkAdvice(winner) : ""),
    origin,
    path,
  );
  return related.length > 1 ? { ...found, related } : found;
}

const isReportedAlready = ({ input, diagnostics }: Resolved): boolean =>
  diagnostics.some(({ isWarning, key }) => !isWarning && key === undefined) &&
  (input === undefined || Array.isArray(input));

/** Whether Zod was free to take a value that could not be read: by a fallback, or as another option of a union. */
function hadAnotherWay(place: Place, { entry }: Misreading): string | undefined {
  if (
    place.isUnder(
      ({ node, declared }) =>
        node.catches || declared.catches || optionsOf(declared).some(({ catches }) => catches),
    )
  )
    return "the schema's fallback is used";
  const { node } = place.resolved;
  const isAsItStands = !isText(entry) && !node.coerces && !node.hints.fromText;
  const isInUnion = place.parent?.isUnder(({ declared }) => declared.kind === "union");
  return isAsItStands && isInUnion && place.whole.value !== undefined
    ? "another of the allowed forms is used"
    : undefined;
}

const isPreprocessed = ({ node, declared }: Resolved): boolean =>
  [node, declared, ...optionsOf(declared)].some(({ preprocess }) => preprocess !== undefined);

/** The problems of one place: Zod's issues there, or the entry that could not be read. */
export function blame(place: Place, issues: readonly Located[], advice: Advice): Diagnostics {
  const { misread, isLost } = place.resolved;
  if (isLost) return { problems: [missingProblem(place, place.path, undefined, advice)], warnings: [] };
  if (!misread) {
    const problems = isReportedAlready(place.resolved)
      ? []
      : issues.map((each) => issueProblem(each, advice));
    return { problems, warnings: [] };
  }
  const found = misreadProblem(place, misread, issues);
  if (issues.length > 0) return { problems: [found], warnings: [] };
  const way = hadAnotherWay(place, misread);
  if (way) return { problems: [], warnings: [{ ...found, message: `${found.message}; ${way}` }] };
  // A preprocessor has made something of it.
  const isMended = place.isUnder(isPreprocessed) || place.isUnder(({ isUnknown }) => isUnknown);
  return { problems: isMended ? [] : [found], warnings: [] };
}
