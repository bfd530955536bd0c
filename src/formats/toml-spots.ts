import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { loadToml } from "./libraries.cjs";
import { closingQuote, lineEnd, type Spot, skip, spotIn } from "./positions.js";

const BLANK = /[ \t]+/y;
const SPACE = /\s+/y;
const BARE_KEY = /[\w-]+/y;
const BARE_VALUE = /[^,\]}#\n]+/y;

/**
 * Finds where each key is set, which smol-toml does not say. It judges nothing but depth:
 * on text that is not TOML it only has to end.
 */
class Scanner {
  private readonly root: Spot = { key: 0, value: 0 };
  private readonly tableLists = new Set<Spot>();
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  scan(): Spot {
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

  private header(): Spot {
    const start = this.at;
    const isList = this.text.startsWith("[[", start);
    this.at += isList ? 2 : 1;
    const spot = this.dottedKey(this.root);
    if (!isList) return Object.assign(spot, { key: start, value: start });
    this.tableLists.add(spot);
    return spotIn(spot, String(spot.children?.size ?? 0), start);
  }

  private pair(table: Spot, depth: number): void {
    const spot = this.dottedKey(table);
    if (this.text[this.at] === "=") this.at++;
    this.value(spot, depth);
  }

  private dottedKey(table: Spot): Spot {
    let spot = table;
    const start = skip(this.text, this.at, BLANK);
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      // A key below a list of tables belongs to the latest of them.
      if (this.tableLists.has(spot)) spot = spotIn(spot, String((spot.children?.size ?? 0) - 1), start);
      spot = spotIn(spot, this.key(), start);
      if (this.text[this.at] !== ".") return spot;
      this.at++;
    }
    throw tooDeep(start);
  }

  private key(): string {
    const start = skip(this.text, this.at, BLANK);
    const isQuoted = this.text[start] === '"' || this.text[start] === "'";
    const end = isQuoted ? this.stringEnd(start) : skip(this.text, start, BARE_KEY);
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

  private value(spot: Spot, depth: number): void {
    const char = this.peek();
    spot.value = this.at;
    if (char === '"' || char === "'") {
      this.at = this.stringEnd(this.at);
    } else if (char === "[" || char === "{") {
      if (depth >= MAX_DEPTH) throw tooDeep(this.at);
      this.container(spot, char === "[" ? "]" : "}", depth + 1);
    } else {
      this.at = Math.max(this.at + 1, skip(this.text, this.at, BARE_VALUE));
    }
  }

  private container(spot: Spot, close: string, depth: number): void {
    this.at++;
    for (let char = this.peek(); char !== close && char !== ""; char = this.peek()) {
      if (char === ",") this.at++;
      else if (close === "}") this.pair(spot, depth);
      else this.value(spotIn(spot, String(spot.children?.size ?? 0), this.at), depth);
    }
    this.at++;
  }

  private stringEnd(start: number): number {
    const { text } = this;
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
}

export const scanToml = (text: string): Spot => new Scanner(text).scan();
