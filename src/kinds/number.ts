import type { Node, NumberForm } from "../model/node.js";
import { numberWithin, rangeKeywords } from "./bounds.js";
import { Misread, type ScalarKind } from "./kind.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
export const INTEGER = /^(?:[+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
/** Longer text is refused unread: turning it into a bigint takes quadratic time. */
export const MAX_DIGITS = 10_000;
const EXACT = "a number that JavaScript can hold exactly";

export const withoutSeparators = (text: string): string =>
  text.includes("_") ? text.replace(/(?<=\d)_(?=\d)/g, "") : text;

const significantDigits = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");

/** Whether reading `text` as the whole number `value` loses nothing. */
function isExact(text: string, value: number): boolean {
  if (!DECIMAL.test(text)) return BigInt(text) === BigInt(value);
  const digits = significantDigits(text);
  return digits === significantDigits(String(value)) || digits === significantDigits(String(BigInt(value)));
}

function adviceOn(text: string): string | undefined {
  return /^[+-]?\d[\d.]*[, '\u00a0\u202f]\d[\d,. ]*$/.test(text)
    ? "write decimals with a point, and thousands with no separator"
    : undefined;
}

export function readNumber(written: string, expected = "a number"): number | Misread {
  // Most numbers are spelled as JavaScript prints them, and need none of the patterns.
  if (String(Number(written)) === written && written !== "NaN") return Number(written);
  if (written === "+Infinity") return Infinity;
  if (written.length > MAX_DIGITS) return new Misread(expected);
  const text = withoutSeparators(written);
  if (!DECIMAL.test(text) && !INTEGER.test(text)) return new Misread(expected, adviceOn(text));
  const value = Number(text);
  if (!Number.isFinite(value) || (Number.isInteger(value) && !isExact(text, value)))
    return new Misread(EXACT);
  return value;
}

const writeNumber = (value: unknown): string => (Object.is(value, -0) ? "-0" : String(value));

export function number({ integer, bounds }: Node<NumberForm>): ScalarKind {
  const expected = integer ? "an integer" : "a number";
  return {
    isWord: true,
    placeholder: () => (integer ? "int" : "number"),
    expected: () => expected,
    read: (text) => readNumber(text, expected),
    convert: (data) => (typeof data === "bigint" ? readNumber(String(data)) : new Misread(expected)),
    coerce: Number,
    holds: (value) => typeof value === "number",
    write: writeNumber,
    toData: (value, target) => (target === "json" && !Number.isFinite(value) ? writeNumber(value) : value),
    sample: () => numberWithin(bounds),
    jsonSchema: () => [{ type: integer ? "integer" : "number", ...rangeKeywords(bounds) }],
  };
}
