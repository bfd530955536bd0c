import { DateText, isTable, once, type Table } from "../model/data.js";
import type { Document, Format } from "../model/format.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import type { InputError } from "../model/problem.js";
import { wellFormed } from "../text/show.js";
import { loadToml } from "./libraries.cjs";
import { locator, type Offsets, skip, syntaxError } from "./positions.js";
import { type SectionSyntax, writeSections } from "./sections.js";
import { scanToml } from "./toml-offsets.js";

const DATE = /[\d:.+TZtz-]+(?: \d[\d:.+Zz-]+)?/y;
const LIKE_A_DATE = /\d\d:\d\d|\d{4}-\d\d-\d\d/;

/** Whether some line has enough dots to be an endless dotted key, which would fill the heap. */
function mayNestByDots(text: string): boolean {
  let [dots, end] = [0, -1];
  for (let at = text.indexOf("."); at >= 0; at = text.indexOf(".", at + 1)) {
    if (at > end) [dots, end] = [0, text.indexOf("\n", at) >>> 0];
    if (++dots >= MAX_DEPTH) return true;
  }
  return false;
}

/** Puts each date back as it was written: smol-toml reads a zoneless time as UTC, and 31 February as March. */
function restoreDates(container: object, text: string, offsets: () => Offsets | undefined): void {
  for (const [key, value] of Object.entries(container)) {
    if (typeof value !== "object") continue;
    const inner = (): Offsets | undefined => offsets()?.children?.get(key);
    if (value instanceof Date) {
      const start = inner()?.value ?? 0;
      Reflect.set(container, key, new DateText(text.slice(start, skip(text, start, DATE))));
    } else {
      restoreDates(value, text, inner);
    }
  }
}

/** smol-toml's own message goes on to quote the lines around the place. */
function reword(text: string, error: { message: string; line: number; column: number }): InputError {
  let lineStart = 0;
  for (let line = 1; line < error.line; line++) lineStart = text.indexOf("\n", lineStart) + 1;
  const offset = lineStart + error.column - 1;
  const cause = error.message.slice("Invalid TOML document: ".length, error.message.indexOf("\n"));
  if (cause.includes("excessively nested")) return tooDeep(offset);
  if (cause === "invalid value") return syntaxError(text, offset, "expected a value; a string needs quotes");
  const advice = cause.includes("escape") ? "; put a Windows path in single quotes" : "";
  return syntaxError(text, offset, cause + advice);
}

function parse(text: string): Document {
  const library = loadToml();
  const scanned = once(() => scanToml(text));
  if (mayNestByDots(text)) scanned();
  try {
    const data = library.parse(text, { integersAsBigInt: "asNeeded", maxDepth: MAX_DEPTH });
    if (LIKE_A_DATE.test(text)) restoreDates(data, text, scanned);
    return { data, locate: locator(text, scanned) };
  } catch (error) {
    throw error instanceof library.TomlError ? reword(text, error) : error;
  }
}

/** TOML has no escape for half a surrogate pair. */
const string = (text: string): string => JSON.stringify(wellFormed(text)).replaceAll("\x7f", "\\u007f");
const key = (name: string): string => (/^[\w-]+$/.test(name) ? name : string(name));

function number(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? value.toExponential() : String(value);
}

function inline(value: unknown): string {
  if (typeof value === "number") return number(value);
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  // TOML has no null, but the string "null" is read as one wherever a string is not expected.
  if (!isTable(value)) return string(String(value));
  const pairs = Object.entries(value).map(([name, item]) => tomlSyntax.pair(name, item));
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

/** smol-toml's writer has no single lines to offer, and a commented template is made of them. */
export const tomlSyntax: SectionSyntax = {
  header: (path) => `[${path.map(key).join(".")}]`,
  pair: (name, value) => `${key(name)} = ${inline(value)}`,
  canHead: () => true,
};

export const toml: Format = {
  extensions: [".toml"],
  hasHashComments: true,
  parse,
  stringify: (data: Table) => writeSections(data, tomlSyntax),
};

export { inline as tomlValue, key as tomlKey };
