import { isFromEarlierWriter } from "../../formats/dotenv-values.js";
import { variableOf } from "../../model/host.js";
import { type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { type Expansion, showName } from "../../text/expand.js";
import type { DotenvDocument, Line } from "./dotenv-lines.js";
import { namesSecret } from "./look-up.js";

const KEEP = "single quotes keep it as written";
const GLUED = "the quotes inside this value are kept, though a shell drops them; quote the whole value once";

/** The files that lie over one another, lowest first. */
type Documents = readonly DotenvDocument[];

const isDefined = ({ host }: Run, documents: Documents, name: string): boolean =>
  documents.some(({ lines }) => lines.has(name)) || variableOf(host, name) !== undefined;

function unsetNames(run: Run, documents: Documents, { unset }: Expansion): string[] {
  const names = [...new Set(unset)];
  // An empty value that counts as unset was still written on purpose.
  const isEmpty = (name: string): boolean =>
    variableOf(run.host, name) === "" || documents.some(({ lines }) => lines.get(name)?.value === "");
  return run.model.settings.emptyIsUnset ? names.filter((name) => !isEmpty(name)) : names;
}

/** What a shell would read otherwise. Only the compose syntax reads these as a shell does. */
function shellDifferences(run: Run, documents: Documents, line: Line, { literals }: Expansion): string[] {
  const text = literals.join("\n");
  const messages: string[] = [];
  const name = [...text.matchAll(/(?<!\\)\$([A-Za-z_]\w*)/g)]
    .map(([, each = ""]) => each)
    .find((each) => isDefined(run, documents, each));
  if (name !== undefined) {
    const shown = namesSecret(run.model, line.assignment.name) ? "NAME" : showName(name);
    messages.push(`$${shown} is not expanded; write \${${shown}} to expand it, or single quotes to keep it`);
  }
  if (line.assignment.text.includes("\\$"))
    messages.push("the backslash of \\$ is kept; for a plain $, drop it and put the value in single quotes");
  if (text.includes('\\"'))
    messages.push('the backslash of \\" is kept; for a plain ", drop it and put the value in single quotes');
  return messages.map((message) => `${message} (or read the file with syntax: "compose")`);
}

function staleReferences(run: Run, documents: Documents, line: Line): string[] {
  const later = documents.slice(documents.indexOf(line.document) + 1);
  const messages = line.references.flatMap(({ name, value, line: source }) => {
    const isReal = value !== undefined && !source;
    // `A=${A}:more` is meant to see the earlier value.
    if (isReal || name === line.assignment.name) return [];
    const last = later.findLast(({ lines }) => lines.has(name));
    const laterValue = last?.lines.get(name)?.value;
    const countsAsUnset = laterValue === "" && (value === undefined || run.model.settings.emptyIsUnset);
    if (!last || laterValue === value || countsAsUnset) return [];
    const { file } = last.provider.origin;
    return `\${${showName(name)}} is expanded before ${file} sets it; repeat this line there to use that value`;
  });
  return [...new Set(messages)];
}

/** Such as `"${HOST}":80`, which a shell joins. Quotes in JSON or in a sentence are meant as text. */
function isGluedFromQuotes({ assignment, references }: Line): boolean {
  const { text, quote, valueStart, valueEnd } = assignment;
  // Where the reader has joined `'it'\''s'`, the text is shorter than what stands between its quotes.
  const isJoinedAlready = quote === "'" && valueEnd - valueStart > text.length + 2;
  // With no reference and no `#`, the dotenv package keeps the quotes too.
  const isAsInDotenv = references.length === 0 && !text.includes("#");
  if (isJoinedAlready || isAsInDotenv || quote === "`" || /^\s*[[{]|\\"/.test(text)) return false;
  const word = (quote + text + quote).replace(/\$\{[^{}]*\}/g, "x");
  const pieces = word.match(/"[^"]*"|'[^']*'|[^\s"']+/g) ?? [];
  return pieces.length > 1 && pieces.join("") === word;
}

function doubtsAbout(run: Run, documents: Documents, line: Line): string[] {
  const { expansion } = line;
  if (!expansion) return line.assignment.quote === "'" && isGluedFromQuotes(line) ? [GLUED] : [];
  const doubts = staleReferences(run, documents, line);
  if (isFromEarlierWriter(line.assignment)) return doubts;
  const isOnlyBasic = line.assignment.quote === "`" && expansion.literals.some((text) => text.includes("${"));
  if (expansion.hasUnknownForm || isOnlyBasic)
    doubts.push(`this form of \${…} is not expanded; if it is meant as text, put the value in single quotes`);
  if (expansion.hasQuotedFallback)
    doubts.push(
      `the quotes inside \${…} are kept, though a shell drops them; put them around the whole value`,
    );
  if (isGluedFromQuotes(line)) doubts.push(GLUED);
  if (line.document.syntax !== "compose") doubts.push(...shellDifferences(run, documents, line, expansion));
  return doubts;
}

/** Warns of what may be misread in a line and in those that it refers to, unless `seen` has them. */
export function warnAboutLine(run: Run, documents: Documents, used: Line, seen: Set<Line>): void {
  const pending = [used];
  for (const line of pending) {
    const { expansion, document, assignment, references } = line;
    if (seen.has(line)) continue;
    seen.add(line);
    for (const reference of references) if (reference.line) pending.push(reference.line);

    const origin = (): Origin => document.originAt(assignment.valueStart);
    for (const name of expansion ? unsetNames(run, documents, expansion) : []) {
      const message = `\${${showName(name)}} is not set, so it expands to nothing; ${KEEP}`;
      run.warnings.push(problem("unset_variable", message, origin()));
    }
    for (const message of doubtsAbout(run, documents, line))
      run.warnings.push(problem("ambiguous", message, { ...origin(), name: assignment.name }));
  }
}
