import type { BigIntForm, Node, NumberForm } from "../model/node.js";
import { type DataFormat, type Kind, Misread } from "./kind.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INTEGER = /^(?:[+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
/** Longer text is refused unread: turning it into a bigint takes quadratic time. */
const MAX_DIGITS = 10_000;
const EXACT = "a number that JavaScript can hold exactly";

const withoutSeparators = (text: string): string =>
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

export function number({ integer }: Node<NumberForm>): Kind {
  const expected = integer ? "an integer" : "a number";
  return {
    placeholder: () => (integer ? "int" : "number"),
    expected: () => expected,
    read: (text) => readNumber(text, expected),
    convert: (data) => (typeof data === "bigint" ? readNumber(String(data)) : new Misread(expected)),
    holds: (value) => typeof value === "number",
    write: writeNumber,
    toData: (value, target) => (target === "json" && !Number.isFinite(value) ? writeNumber(value) : value),
  };
}

export function bigintToData(value: unknown, target: DataFormat): unknown {
  const fits64Bits = typeof value === "bigint" && BigInt.asIntN(64, value) === value;
  return target !== "json" && fits64Bits ? value : String(value);
}

export const bigint = (_shape: Node<BigIntForm>): Kind => ({
  placeholder: () => "int",
  expected: () => "an integer",
  read(written) {
    const text = withoutSeparators(written);
    return text.length <= MAX_DIGITS && INTEGER.test(text) ? BigInt(text) : new Misread("an integer");
  },
  convert: (data) => (Number.isSafeInteger(data) ? BigInt(Number(data)) : new Misread("an integer")),
  holds: (value) => typeof value === "bigint",
  write: String,
  toData: bigintToData,
});
