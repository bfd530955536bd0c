import { emptyTable, type Table } from "../model/data.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { closingQuote, lineEnd, skip, syntaxError } from "./positions.js";

const SPACE = /[ \t\r\n]+/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const LONG_INTEGER = /^-?\d{16,400}$/;

/**
 * JSON with comments and trailing commas. `JSON.parse` takes neither, rounds long integers,
 * gives no positions, and quotes the text in its errors.
 */
export class JsonReader {
  /** Where keys are set a second time. */
  readonly repeats: number[] = [];
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** A text with no value gives undefined. */
  document(): unknown {
    if (this.peek() === "") return undefined;
    const value = this.value(0);
    if (this.peek() !== "") this.fail("unexpected text after the end of the data");
    return value;
  }

  private fail(message: string): never {
    throw syntaxError(this.text, this.at, this.at < this.text.length ? message : "the data ends too early");
  }

  /** The next character that is neither space nor comment. */
  private peek(): string {
    for (;;) {
      this.at = skip(this.text, this.at, SPACE);
      if (this.text.startsWith("//", this.at)) {
        this.at = lineEnd(this.text, this.at);
      } else if (this.text.startsWith("/*", this.at)) {
        const end = this.text.indexOf("*/", this.at + 2);
        if (end < 0) this.fail("this comment is never closed");
        this.at = end + 2;
      } else {
        return this.text.charAt(this.at);
      }
    }
  }

  private value(depth: number): unknown {
    const char = this.peek();
    if (char === '"') return this.string();
    if (char !== "{" && char !== "[") return this.scalar();
    if (depth >= MAX_DEPTH) throw tooDeep(this.at);
    return char === "{" ? this.table(depth + 1) : this.list(depth + 1);
  }

  private scalar(): unknown {
    const end = skip(this.text, this.at, SCALAR);
    if (end === this.at) this.fail("expected a value; a string needs double quotes");
    const word = this.text.slice(this.at, end);
    const value: unknown = JSON.parse(word);
    if (LONG_INTEGER.test(word) && !Number.isSafeInteger(value)) {
      this.at = end;
      return BigInt(word);
    }
    if (value === Infinity || value === -Infinity) this.fail("this number is too large");
    this.at = end;
    return value;
  }

  private string(): string {
    const end = closingQuote(this.text, this.at);
    const literal = this.text.slice(this.at, end + 1);
    if (end < 0 || literal.includes("\n")) this.fail("this string is not closed on its line");
    try {
      const value: string = JSON.parse(literal);
      this.at = end + 1;
      return value;
    } catch {
      return this.fail("this string has a control character or a bad escape; a backslash is written \\\\");
    }
  }

  private each(close: string, readOne: () => void): void {
    this.at++;
    while (this.peek() !== close) {
      readOne();
      if (this.peek() === ",") this.at++;
      else if (this.peek() !== close) this.fail(`expected a comma or ${close}`);
    }
    this.at++;
  }

  private list(depth: number): unknown[] {
    const items: unknown[] = [];
    this.each("]", () => items.push(this.value(depth)));
    return items;
  }

  private table(depth: number): Table {
    const table = emptyTable();
    this.each("}", () => {
      const start = this.at;
      if (this.peek() !== '"') this.fail("expected a key in double quotes");
      const key = this.string();
      if (this.peek() !== ":") this.fail("expected a colon after the key");
      this.at++;
      if (key in table) this.repeats.push(start);
      table[key] = this.value(depth);
    });
    return table;
  }
}

/** Reads JSON given as one value, where a repeated key has no line to warn about. */
export function parseJsonText(text: string): unknown {
  const reader = new JsonReader(text);
  const value = reader.document();
  if (reader.repeats[0] !== undefined) throw syntaxError(text, reader.repeats[0], "a key is set twice");
  return value;
}
