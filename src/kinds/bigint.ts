import type { Bounds, Node } from "../model/node.js";
import { numberWithin, rangeKeywords } from "./bounds.js";
import { type DataFormat, Misread, type ScalarKind } from "./kind.js";
import { INTEGER, MAX_DIGITS, withoutSeparators } from "./number.js";

interface BigIntForm {
  readonly kind: "bigint";
  readonly bounds: Bounds;
}

declare module "../model/node.js" {
  interface ScalarForms {
    bigint: BigIntForm;
  }
}

export function bigintToData(value: unknown, target: DataFormat): unknown {
  const fits64Bits = typeof value === "bigint" && BigInt.asIntN(64, value) === value;
  return target !== "json" && fits64Bits ? value : String(value);
}

export const bigint = ({ bounds }: Node<BigIntForm>): ScalarKind => ({
  isWord: true,
  placeholder: () => "int",
  expected: () => "an integer",
  read(written) {
    const text = withoutSeparators(written);
    return text.length <= MAX_DIGITS && INTEGER.test(text) ? BigInt(text) : new Misread("an integer");
  },
  convert: (data) => (Number.isSafeInteger(data) ? BigInt(Number(data)) : new Misread("an integer")),
  coerce: (data) => (typeof data === "boolean" ? BigInt(data) : data),
  holds: (value) => typeof value === "bigint",
  write: String,
  toData: bigintToData,
  sample: () => BigInt(Math.trunc(numberWithin(bounds))),
  jsonSchema: () => [
    { type: "integer", ...rangeKeywords(bounds) },
    { type: "string", pattern: "^[+-]?[0-9]+$" },
  ],
});
