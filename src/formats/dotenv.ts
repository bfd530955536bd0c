import { MAX_BYTES, MAX_DEPTH, tooDeep, tooLarge } from "../model/limits.js";
import { InputError } from "../model/problem.js";
import { lineEnd, refuseCurlyQuotes, skip, syntaxError } from "./positions.js";

export interface Assignment {
  readonly value: string;
  /** Where the value starts in the text. */
  readonly offset: number;
  /** A secret was expanded into it. */
  readonly holdsSecret: boolean;
}

/** What `${NAME}` can see besides the file's own earlier lines. */
export interface Scope {
  /** The real environment, which beats the file here as everywhere. */
  above(name: string): string | undefined;
  /** Lower files. */
  below(name: string): string | undefined;
  isSecret(name: string): boolean;
  warn(offset: number, message: string): void;
}

const SPACE = /\s+/y;
const BLANK = /[^\S\n]+/y;
const EXPORT = /export[^\S\n]+(?=[\w.-])/y;
const NAME = /[\w.-]+/y;
const EQUALS = /[^\S\n]*=|:(?=\s|$)/y;
const REFERENCE = /\$\{([A-Za-z_]\w*)(\}|:-)/y;
const QUOTES = "'\"`";

interface Written {
  readonly text: string;
  readonly quote: string;
  readonly end: number;
}

function endsLine(text: string, offset: number): boolean {
  const next = text.charAt(skip(text, offset, BLANK));
  return next === "" || next === "\n" || next === "#";
}

function readValue(text: string, start: number): Written {
  const quote = text.charAt(start);
  const isQuoted = quote !== "" && QUOTES.includes(quote);
  const end = lineEnd(text, start);
  if (isQuoted) {
    let close = text.indexOf(quote, start + 1);
    while (close >= 0 && text[close - 1] === "\\" && !endsLine(text, close + 1))
      close = text.indexOf(quote, close + 1);
    if (close >= 0 && endsLine(text, close + 1))
      return { text: text.slice(start + 1, close), quote, end: close };
    if (close < 0 || close > end) throw new InputError("syntax", "this quote is never closed", start);
  }
  // The character before the value counts: in `A= #x` a comment starts, and in `A=#x` none does.
  const line = text.slice(start - 1, end);
  const comment = line.search(/\s#/);
  const bare = line.slice(1, comment < 0 ? undefined : comment + 1).trimEnd();
  refuseCurlyQuotes(bare, start);
  return isQuoted && bare.endsWith(quote)
    ? { text: bare.slice(1, -1), quote, end }
    : { text: bare, quote: "", end };
}

/** Expands `${NAME}` and `${NAME:-fallback}`. `lookUp` is told whether there is a fallback. */
function expand(
  text: string,
  lookUp: (name: string, hasFallback: boolean) => string,
  offset: number,
): string {
  // Each open fallback keeps what came before it, and the value that makes it needless.
  const open: { before: string; head: string; value: string }[] = [];
  let done = "";
  for (let at = 0; at < text.length; ) {
    REFERENCE.lastIndex = at;
    const [head, name = "", tail] = (text[at] === "$" && REFERENCE.exec(text)) || [];
    const closed = text[at] === "}" ? open.pop() : undefined;
    if (closed) {
      done = closed.before + (closed.value || done);
    } else if (head === undefined) {
      done += text[at];
    } else if (tail === "}") {
      done += lookUp(
        name,
        open.some((fallback) => fallback.value !== ""),
      );
    } else {
      if (open.push({ before: done, head, value: lookUp(name, true) }) > MAX_DEPTH) throw tooDeep(offset);
      done = "";
    }
    at += head?.length ?? 1;
  }
  return open.map(({ before, head }) => before + head).join("") + done;
}

/** Reads a `.env` text. The last of a repeated name wins. */
export function parseDotenv(text: string, scope: Scope): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  let expanded = 0;
  let holdsSecret = false;
  const lookUpAt = (offset: number) => (name: string, hasFallback: boolean) => {
    const value = scope.above(name) ?? assignments.get(name)?.value ?? scope.below(name);
    holdsSecret ||=
      value !== undefined && (scope.isSecret(name) || assignments.get(name)?.holdsSecret === true);
    expanded += value?.length ?? 0;
    if (expanded > MAX_BYTES) throw tooLarge(offset);
    if (value === undefined && !hasFallback) {
      // Any other spelling may well be a piece of a password.
      const shown = /^[A-Z][A-Z\d_]+$/.test(name) ? name : "…";
      scope.warn(
        offset,
        `\${${shown}} is not set, so it expands to nothing; single quotes keep it as written`,
      );
    }
    return value ?? "";
  };

  for (let at = skip(text, 0, SPACE); at < text.length; at = skip(text, lineEnd(text, at), SPACE)) {
    if (text[at] === "#") continue;
    const nameStart = skip(text, at, EXPORT);
    const nameEnd = skip(text, nameStart, NAME);
    const equalsEnd = skip(text, nameEnd, EQUALS);
    if (nameEnd === nameStart || equalsEnd === nameEnd)
      throw syntaxError(text, nameEnd, "expected NAME=value");
    const offset = skip(text, equalsEnd, BLANK);
    const written = readValue(text, offset);
    holdsSecret = false;
    let value =
      written.quote === '"' ? written.text.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : written.text;
    if (written.quote !== "'" && value.includes("${")) value = expand(value, lookUpAt(offset), offset);
    assignments.set(text.slice(nameStart, nameEnd), { value, offset, holdsSecret });
    at = written.end;
  }
  return assignments;
}

/** One assignment, in the first kind of quotes that can hold the value. */
export function dotenvLine(name: string, value: string): string {
  if (/^[\w./:@+,-]*$/.test(value)) return `${name}=${value}`;
  if (!/['\r\n]/.test(value)) return `${name}='${value}'`;
  if (!/"|\\[nr]|\$\{/.test(value))
    return `${name}="${value.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
  return value.includes("'") ? `${name}=\`${value}\`` : `${name}='${value}'`;
}
