import { emptyTable, isTable, type Table } from "../model/data.js";
import type { Document, Format } from "../model/format.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import {
  closingQuote,
  lineEnd,
  locator,
  type Offsets,
  offsetsIn,
  positionsIn,
  skip,
  syntaxError,
} from "./positions.js";

const SPACE = /[ \t\r\n]+/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const LONG_INTEGER = /^-?\d{16,400}$/;

/**
 * JSON with comments and trailing commas. `JSON.parse` takes neither, rounds long integers,
 * gives no positions, and quotes the text in its errors.
 */
class Reader {
  /** Where keys are set a second time. */
  readonly repeats: number[] = [];
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Fills in `offsets`, if there is one. A text with no value gives undefined. */
  document(offsets?: Offsets): unknown {
    if (this.peek() === "") return undefined;
    const value = this.value(0, offsets);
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

  private value(depth: number, offsets: Offsets | undefined): unknown {
    const char = this.peek();
    if (offsets) offsets.value = this.at;
    if (char === '"') return this.string();
    if (char !== "{" && char !== "[") return this.scalar();
    if (depth >= MAX_DEPTH) throw tooDeep(this.at);
    return char === "{" ? this.table(depth + 1, offsets) : this.list(depth + 1, offsets);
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

  private list(depth: number, offsets: Offsets | undefined): unknown[] {
    const items: unknown[] = [];
    this.each("]", () =>
      items.push(this.value(depth, offsets && offsetsIn(offsets, String(items.length), this.at))),
    );
    return items;
  }

  private table(depth: number, offsets: Offsets | undefined): Table {
    const table = emptyTable();
    this.each("}", () => {
      const start = this.at;
      if (this.peek() !== '"') this.fail("expected a key in double quotes");
      const key = this.string();
      if (this.peek() !== ":") this.fail("expected a colon after the key");
      this.at++;
      if (key in table) {
        this.repeats.push(start);
        offsets?.children?.delete(key);
      }
      table[key] = this.value(depth, offsets && offsetsIn(offsets, key, start));
    });
    return table;
  }
}

/** Reads JSON given as one value, where a repeated key has no line to warn about. */
export function parseJsonText(text: string): unknown {
  const reader = new Reader(text);
  const value = reader.document();
  if (reader.repeats[0] !== undefined) throw syntaxError(text, reader.repeats[0], "a key is set twice");
  return value;
}

/** Like `JSON.stringify`, but it keeps bigints and -0. */
export function stringifyJson(value: unknown, indent = "", margin = ""): string {
  if (typeof value === "bigint") return String(value);
  if (Object.is(value, -0)) return "-0";
  if (!Array.isArray(value) && !isTable(value)) return JSON.stringify(value) ?? "null";
  const inner = margin + indent;
  const write = (item: unknown): string => stringifyJson(item, indent, inner);
  const [open, close, parts] = Array.isArray(value)
    ? ["[", "]", value.map(write)]
    : [
        "{",
        "}",
        Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${indent && " "}${write(item)}`),
      ];
  if (!indent || parts.length === 0) return open + parts.join(",") + close;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
}

function parse(text: string): Document {
  const reader = new Reader(text);
  const data = reader.document();
  const positionAt = positionsIn(text);
  return {
    data,
    warnings: reader.repeats.map((at) => ({
      ...positionAt(at),
      message: "this key is set twice; the last one is used",
    })),
    locate: locator(text, () => {
      const root: Offsets = { key: 0, value: 0 };
      new Reader(text).document(root);
      return root;
    }),
  };
}

export const json: Format = {
  extensions: [".json", ".jsonc"],
  parse,
  stringify: (data) => `${stringifyJson(data, "  ")}\n`,
};
