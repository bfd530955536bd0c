import { InputError } from "../model/problem.js";
import { loadIni } from "./libraries.cjs";
import { closingQuote, lineEnd, refuseCurlyQuotes, skip, syntaxError } from "./positions.js";

export interface IniPair {
  readonly key: string;
  readonly isItem: boolean;
  /** One for each line of the value, but one in all if it is in triple quotes; none for a bare key. */
  readonly lines: string[];
  readonly keyAt: number;
  readonly valueAt: number;
  /** Just past its value's last character, or past a bare key. */
  end: number;
}

export interface IniSection {
  /** Undefined for the top of the file. */
  readonly name: string | undefined;
  readonly at: number;
  readonly pairs: IniPair[];
}

const isSpace = (char: string): boolean => char.trim() === "";

/** A line without its comment, which starts after white space and outside quotes. */
function uncommented(line: string): string {
  if (!/[;#]/.test(line)) return line;
  let unclosed = "";
  for (let at = 0; at < line.length; at++) {
    const [before, char] = [line.charAt(at - 1), line.charAt(at)];
    if ((char === ";" || char === "#") && isSpace(before)) return line.slice(0, at);
    // An apostrophe inside a word opens nothing.
    if ((char !== '"' && char !== "'") || /\w/.test(before) || unclosed.includes(char)) continue;
    const escaped = char === '"' ? closingQuote(line, at) : -1;
    const end = escaped >= 0 ? escaped : line.indexOf(char, at + 1);
    if (escaped < 0 && char === '"') unclosed += char;
    if (end >= 0) at = end;
  }
  return line;
}

export const startsLikeWindowsPath = (text: string): boolean =>
  /^(?:[A-Za-z]:|\.\.?|~|%\w+%)\\(?!\\)/.test(text);

const TRIPLE_QUOTE = '"""';

const isInTripleQuotes = (text: string): boolean =>
  text.length >= 6 && text.startsWith(TRIPLE_QUOTE) && text.endsWith(TRIPLE_QUOTE);

/** The value that opens with triple quotes at `start`, if they close at the end of this line or a later one. */
function tripleQuotedAt(text: string, start: number): string | undefined {
  if (!text.startsWith(TRIPLE_QUOTE, start)) return undefined;
  const closing = text.indexOf(TRIPLE_QUOTE, start + TRIPLE_QUOTE.length);
  if (closing < 0) return undefined;
  const end = skip(text, closing, /"+/y);
  return /^\s*(?:$|[;#])/.test(text.slice(end, lineEnd(text, end))) ? text.slice(start, end) : undefined;
}

/** The text inside one pair of quotes, single, double or triple; any other text as it is. */
export function unquote(text: string): string {
  if (isInTripleQuotes(text)) return text.slice(TRIPLE_QUOTE.length, -TRIPLE_QUOTE.length);
  const quote = text.charAt(0);
  if (text.length < 2 || (quote !== '"' && quote !== "'") || !text.endsWith(quote)) return text;
  const inside = text.slice(1, -1);
  if (quote === '"' && inside.includes("\\") && !startsLikeWindowsPath(inside)) {
    const decoded = loadIni().unsafe(text);
    if (decoded !== text) return decoded;
  }
  return inside.includes(quote) ? text : inside;
}

/** The index of the `=` or `:` that ends a line's key, or -1. */
function separatorIn(content: string): number {
  // The keys of .npmrc hold colons: `@scope:registry`, `//host/:_authToken`.
  if (/^(?:@|\/\/)/.test(content) && content.includes("=")) return content.indexOf("=");
  const keyEnd = content.startsWith('"') ? Math.max(0, closingQuote(content, 0)) : 0;
  const found = content.slice(keyEnd).search(/[=:]/);
  return found < 0 ? -1 : keyEnd + found;
}

function readPair(content: string, at: number): IniPair {
  const split = separatorIn(content);
  if (split < 0) {
    // Saying more could show a secret whose "=" was forgotten.
    if (!/^[\w.\-/@*+$\u00a1-\uffff]+$/.test(content))
      throw new InputError("syntax", "expected key = value", at);
    return { key: content, isItem: false, lines: [], keyAt: at, valueAt: at, end: at + content.length };
  }
  const written = content.slice(0, split).trimEnd();
  if (written === "") throw new InputError("syntax", "expected a key before the value", at);
  const isItem = written.length > 2 && written.endsWith("[]");
  const value = content.slice(split + 1).trimStart();
  const valueAt = at + content.length - value.length;
  refuseCurlyQuotes(value, valueAt);
  return {
    key: unquote(isItem ? written.slice(0, -2).trimEnd() : written),
    isItem,
    lines: [value],
    keyAt: at,
    valueAt,
    end: at + content.length,
  };
}

const INDENTED =
  "this line is indented, so it continues the value above; remove the indent if it stands alone";

/** Whether an indented line looks like a pair or a section, and the value above looks complete. */
const seemsToStandAlone = ({ lines }: IniPair, content: string): boolean =>
  lines.length === 1 && lines[0] !== "" && /^(?:[\w.-]+\s*=(?!=)|\[[\w. -]+\]$)/.test(content);

/**
 * The sections and pairs of an INI text, as written. The ini package cannot be given whole lines:
 * it cuts values at any `#`, knows neither `:` nor continued lines, and keeps no positions.
 */
export function readIniLines(text: string, warn: (offset: number, message: string) => void): IniSection[] {
  let section: IniSection = { name: undefined, at: 0, pairs: [] };
  const sections = [section];
  let open: { pair: IniPair; indent: number } | undefined;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = lineEnd(text, start);
    const line = uncommented(text.slice(start, end)).trimEnd();
    const content = line.trimStart();
    if (content === "") continue;
    const indent = line.length - content.length;
    const at = start + indent;
    if (open && indent > open.indent) {
      if (seemsToStandAlone(open.pair, content)) warn(at, INDENTED);
      open.pair.lines.push(content);
      open.pair.end = at + content.length;
    } else if (content.startsWith("[")) {
      const name = content.slice(1, -1).trim();
      if (!content.endsWith("]") || name === "")
        throw syntaxError(text, at, "expected [section], alone on its line");
      section = { name, at, pairs: [] };
      sections.push(section);
      open = undefined;
    } else {
      const pair = readPair(content, at);
      section.pairs.push(pair);
      open = pair.lines.length > 0 ? { pair, indent } : undefined;
      const quoted = tripleQuotedAt(text, pair.valueAt);
      if (quoted) {
        pair.lines[0] = quoted;
        pair.end = pair.valueAt + quoted.length;
        end = lineEnd(text, pair.end);
      }
    }
  }
  return sections;
}
