import { loadToml } from "../libraries.cjs";
import { lineEnd, skip } from "../positions.js";
import { stringEnd } from "../toml-offsets.js";
import type { Brackets, Item } from "./brackets.js";
import type { Keys } from "./editor.js";
import { type Span, skipBlanks } from "./lines.js";

const SPACE = /\s+/y;
const BARE_KEY = /[\w-]+/y;
/** A date may have one space in it. */
const BARE_VALUE = /[\w.:+-]+(?: \d[\w.:+-]+)?/y;

/** One part of a dotted key. `depth` is the length of the path that ends with it. */
export interface KeyPart extends Span {
  readonly depth: number;
}

/** Something that names a path: a header, a pair, or an item of a list. */
export interface Statement extends Span {
  /** From the top of the file, with the index of each list on the way. */
  readonly path: Keys;
  readonly parts: readonly KeyPart[];
}

/** A scalar has no items. */
export interface Value extends Brackets {
  readonly items: readonly Pair[];
}

export interface Pair extends Statement, Item {
  readonly value: Value;
}

export interface Section {
  /** Undefined for the top of the file. */
  readonly header: Statement | undefined;
  readonly path: Keys;
  readonly pairs: Pair[];
}

/** Finds where each statement of a valid text starts and ends. */
class Scanner {
  private readonly text: string;
  /** How many items each list of tables has so far, by its path as JSON. */
  private readonly counts = new Map<string, number>();
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  scan(): Section[] {
    let section: Section = { header: undefined, path: [], pairs: [] };
    const sections = [section];
    while (this.peek() !== "") {
      if (this.peek() === "[") {
        const header = this.header();
        section = { header, path: header.path, pairs: [] };
        sections.push(section);
      } else {
        section.pairs.push(this.pair(section.path));
      }
    }
    return sections;
  }

  private peek(): string {
    this.at = skip(this.text, this.at, SPACE);
    while (this.text[this.at] === "#") this.at = skip(this.text, lineEnd(this.text, this.at), SPACE);
    return this.text.charAt(this.at);
  }

  private header(): Statement {
    const start = this.at;
    const brackets = this.text.startsWith("[[", start) ? 2 : 1;
    this.at += brackets;
    const { path, parts } = this.dottedKey([]);
    this.at += brackets;
    if (brackets === 2) {
      const count = this.counts.get(JSON.stringify(path)) ?? 0;
      this.counts.set(JSON.stringify(path), count + 1);
      path.push(String(count));
    }
    return { start, end: this.at, path, parts };
  }

  private dottedKey(parent: Keys): { path: string[]; parts: KeyPart[] } {
    const path = [...parent];
    const parts: KeyPart[] = [];
    for (;;) {
      const start = skipBlanks(this.text, this.at);
      const end = this.isQuote(start) ? stringEnd(this.text, start) : skip(this.text, start, BARE_KEY);
      const written = this.text.slice(start, end);
      path.push(this.isQuote(start) ? String(loadToml().parse(`key=${written}`).key) : written);
      parts.push({ start, end, depth: path.length });
      this.at = skipBlanks(this.text, end);
      if (this.text[this.at] !== ".") return { path, parts };
      this.at++;
      // A key below a list of tables belongs to the latest of them.
      const count = this.counts.get(JSON.stringify(path));
      if (count !== undefined) path.push(String(count - 1));
    }
  }

  private pair(parent: Keys): Pair {
    const start = this.at;
    const { path, parts } = this.dottedKey(parent);
    this.at++;
    return this.item(start, path, parts);
  }

  private item(start: number, path: Keys, parts: readonly KeyPart[]): Pair {
    const value = this.value(path);
    const comma = this.peek() === "," ? this.at++ : undefined;
    return { start, end: value.end, comma, path, parts, value };
  }

  private value(path: Keys): Value {
    const opener = this.peek();
    const start = this.at;
    const items: Pair[] = [];
    if (opener === "[" || opener === "{") {
      this.at++;
      while (!["]", "}", ""].includes(this.peek()))
        items.push(
          opener === "{" ? this.pair(path) : this.item(this.at, [...path, String(items.length)], []),
        );
      this.at++;
    } else {
      this.at = this.isQuote(start) ? stringEnd(this.text, start) : skip(this.text, start, BARE_VALUE);
    }
    return { start, end: this.at, items };
  }

  private isQuote(offset: number): boolean {
    return this.text[offset] === '"' || this.text[offset] === "'";
  }
}

export const outlineToml = (text: string): Section[] => new Scanner(text).scan();
