import { InputError } from "../model/problem.js";
import type { DotenvFile } from "../model/settings.js";
import { closingQuote, lineEnd, refuseCurlyQuotes, skip, syntaxError } from "./positions.js";

export type DotenvSyntax = DotenvFile["syntax"];

/** A value as it is written, with no escape or reference read yet. */
export interface WrittenValue {
  /** Without its quotes. */
  readonly text: string;
  /** Empty for a bare value. */
  readonly quote: string;
  /** Just past its last character or closing quote. */
  readonly valueEnd: number;
}

/** One `NAME=value`. The offsets are indexes into the text. */
export interface Assignment extends WrittenValue {
  readonly name: string;
  /** Where the name starts, or the `export` before it. */
  readonly start: number;
  readonly nameStart: number;
  readonly valueStart: number;
}

const SPACE = /\s+/y;
const BLANK = /[^\S\n]+/y;
const EXPORT = /export[^\S\n]+(?=[\w.-])/y;
const NAME = /[\w.-]+/y;
const EQUALS = /[^\S\n]*=|:(?=\s|$)/y;
const NOTHING_MORE = /[^\S\n]*(?:\n|$)|[^\S\n]+#/y;

/** How a shell spells what cannot stand between single quotes, or would not survive in a file. */
const BETWEEN_QUOTES = [
  ["\\'", "'"],
  [`"'"`, "'"],
  ["$'\\r'", "\r"],
] as const;

function endsLine(text: string, offset: number): boolean {
  const next = text.charAt(skip(text, offset, BLANK));
  return next === "" || next === "\n" || next === "#";
}

/** Pieces in single quotes that a shell joins, as in `'it'\''s'`. */
function readJoined(text: string, start: number): WrittenValue | undefined {
  let joined = "";
  let at = start;
  while (text[at] === "'") {
    const close = text.indexOf("'", at + 1);
    if (close < 0) return undefined;
    joined += text.slice(at + 1, close);
    at = close + 1;
    // Two quotes in a row are no shell's way to write anything.
    if (text[at] === "'") return undefined;
    for (;;) {
      const between = BETWEEN_QUOTES.find(([spelling]) => text.startsWith(spelling, at));
      if (!between) break;
      joined += between[1];
      at += between[0].length;
    }
  }
  return endsLine(text, at) ? { text: joined, quote: "'", valueEnd: at } : undefined;
}

/** A backslash does not keep a quote open at the end of its line, so that `"C:\"` is a folder. */
function lastQuote(text: string, start: number): number {
  const quote = text.charAt(start);
  let close = text.indexOf(quote, start + 1);
  while (close >= 0 && text[close - 1] === "\\" && !endsLine(text, close + 1))
    close = text.indexOf(quote, close + 1);
  return close;
}

function readBare(text: string, start: number): WrittenValue {
  // The character before the value counts: in `A= #x` a comment starts, and in `A=#x` none does.
  const line = text.slice(start - 1, lineEnd(text, start));
  const comment = line.search(/\s#/);
  const bare = line.slice(1, comment < 0 ? undefined : comment + 1).trimEnd();
  refuseCurlyQuotes(bare, start);
  return { text: bare, quote: "", valueEnd: start + bare.length };
}

function readQuoted(text: string, start: number, syntax: DotenvSyntax): WrittenValue {
  const quote = text.charAt(start);
  const close = syntax === "compose" && quote === '"' ? closingQuote(text, start) : lastQuote(text, start);
  if (close >= 0 && endsLine(text, close + 1))
    return { text: text.slice(start + 1, close), quote, valueEnd: close + 1 };
  if (close < 0 || close > lineEnd(text, start))
    throw new InputError("syntax", "this quote is never closed", start);
  // The quotes inside `"{"a": 1}"` are part of the value.
  const bare = readBare(text, start);
  return bare.text.endsWith(quote) ? { ...bare, text: bare.text.slice(1, -1), quote } : bare;
}

function readSingleQuoted(text: string, start: number, syntax: DotenvSyntax): WrittenValue {
  const value = readQuoted(text, start, syntax);
  return syntax === "compose" ? { ...value, text: value.text.replaceAll("\\'", "'") } : value;
}

function readValue(text: string, start: number, syntax: DotenvSyntax): WrittenValue {
  const first = text[start];
  if (first === "'") return readJoined(text, start) ?? readSingleQuoted(text, start, syntax);
  const isQuoted = first === '"' || (first === "`" && syntax !== "compose");
  return isQuoted ? readQuoted(text, start, syntax) : readBare(text, start);
}

/** The assignments of a `.env` text with `\n` line ends, in order. Bad syntax throws an `InputError`. */
export function scanDotenv(text: string, syntax?: DotenvSyntax): Assignment[] {
  const assignments: Assignment[] = [];
  for (let at = skip(text, 0, SPACE); at < text.length; at = skip(text, lineEnd(text, at), SPACE)) {
    if (text[at] === "#") continue;
    const nameStart = skip(text, at, EXPORT);
    const nameEnd = skip(text, nameStart, NAME);
    // A name alone tells Docker, or a shell, to pass the variable on.
    if (nameEnd > nameStart && (nameEnd === text.length || skip(text, nameEnd, NOTHING_MORE) > nameEnd))
      continue;
    const equalsEnd = skip(text, nameEnd, EQUALS);
    if (nameEnd === nameStart || equalsEnd === nameEnd)
      throw syntaxError(text, nameEnd, "expected NAME=value");
    const valueStart = skip(text, equalsEnd, BLANK);
    const value = readValue(text, valueStart, syntax);
    assignments.push({ name: text.slice(nameStart, nameEnd), start: at, nameStart, valueStart, ...value });
    at = value.valueEnd;
  }
  return assignments;
}

/** Any text as a value that zodial reads back, and that a shell takes as the same text. */
export function dotenvValue(value: string): string {
  if (/^[\w./:@+,-]*$/.test(value)) return value;
  // Readers other than shells know no way to put an apostrophe in single quotes.
  if (value.includes("'") && !/["$`\\\r]/.test(value)) return `"${value}"`;
  return `'${value.replaceAll("'", "'\\''").replaceAll("\r", "'$$'\\r''")}'`;
}

export const dotenvLine = (name: string, value: string): string => `${name}=${dotenvValue(value)}`;
