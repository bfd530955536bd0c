import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { loadToml } from "./libraries.cjs";
import { closingQuote, lineEnd, type Offsets, offsetsIn, skip } from "./positions.js";

const BLANK = /[ \t]+/y;
const SPACE = /\s+/y;
const BARE_KEY = /[\w-]+/y;
const BARE_VALUE = /[^,\]}#\n]+/y;

/**
 * Finds where each key is set, which smol-toml does not say. It judges nothing but depth:
 * on text that is not TOML it only has to end.
 */
class Scanner {
  private readonly root: Offsets = { key: 0, value: 0 };
  private readonly tableLists = new Set<Offsets>();
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  scan(): Offsets {
    let table = this.root;
    while (this.peek() !== "") {
      if (this.peek() === "[") table = this.header();
      else this.pair(table, 0);
      this.at = lineEnd(this.text, this.at);
    }
    return this.root;
  }

  private peek(): string {
    this.at = skip(this.text, this.at, SPACE);
    while (this.text[this.at] === "#") this.at = skip(this.text, lineEnd(this.text, this.at), SPACE);
    return this.text.charAt(this.at);
  }

  private header(): Offsets {
    const start = this.at;
    const isList = this.text.startsWith("[[", start);
    this.at += isList ? 2 : 1;
    const offsets = this.dottedKey(this.root);
    if (!isList) return Object.assign(offsets, { key: start, value: start });
    this.tableLists.add(offsets);
    return offsetsIn(offsets, String(offsets.children?.size ?? 0), start);
  }

  private pair(table: Offsets, depth: number): void {
    const offsets = this.dottedKey(table);
    if (this.text[this.at] === "=") this.at++;
    this.value(offsets, depth);
  }

  private dottedKey(table: Offsets): Offsets {
    let offsets = table;
    const start = skip(this.text, this.at, BLANK);
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      // A key below a list of tables belongs to the latest of them.
      if (this.tableLists.has(offsets))
        offsets = offsetsIn(offsets, String((offsets.children?.size ?? 0) - 1), start);
      offsets = offsetsIn(offsets, this.key(), start);
      if (this.text[this.at] !== ".") return offsets;
      this.at++;
    }
    throw tooDeep(start);
  }

  private key(): string {
    const start = skip(this.text, this.at, BLANK);
    const isQuoted = this.text[start] === '"' || this.text[start] === "'";
    const end = isQuoted ? stringEnd(this.text, start) : skip(this.text, start, BARE_KEY);
    const written = this.text.slice(start, end);
    this.at = skip(this.text, end, BLANK);
    if (!isQuoted) return written;
    if (!written.includes("\\")) return written.slice(1, -1);
    try {
      return String(loadToml().parse(`key=${written}`).key);
    } catch {
      this.at = this.text.length;
      return written;
    }
  }

  private value(offsets: Offsets, depth: number): void {
    const char = this.peek();
    offsets.value = this.at;
    if (char === '"' || char === "'") {
      this.at = stringEnd(this.text, this.at);
    } else if (char === "[" || char === "{") {
      if (depth >= MAX_DEPTH) throw tooDeep(this.at);
      this.container(offsets, char === "[" ? "]" : "}", depth + 1);
    } else {
      this.at = Math.max(this.at + 1, skip(this.text, this.at, BARE_VALUE));
    }
  }

  private container(offsets: Offsets, close: string, depth: number): void {
    this.at++;
    for (let char = this.peek(); char !== close && char !== ""; char = this.peek()) {
      if (char === ",") this.at++;
      else if (close === "}") this.pair(offsets, depth);
      else this.value(offsetsIn(offsets, String(offsets.children?.size ?? 0), this.at), depth);
    }
    this.at++;
  }
}

/** The offset just past the string that starts at `start`. */
export function stringEnd(text: string, start: number): number {
  const quote = text.charAt(start);
  const next = (from: number): number =>
    quote === '"' ? closingQuote(text, from) : text.indexOf(quote, from + 1);
  const fence = quote.repeat(3);
  const isMultiline = text.startsWith(fence, start);
  let end = next(isMultiline ? start + 2 : start);
  while (isMultiline && end >= 0 && !text.startsWith(fence, end)) end = next(end);
  if (end < 0) return text.length;
  // Up to two more quotes before a closing fence are part of the string.
  while (isMultiline && text[end + 1] === quote) end++;
  return end + 1;
}

export const scanToml = (text: string): Offsets => new Scanner(text).scan();
