import { itemsOf, pairsOf } from "../model/data.js";
import type { Node, UntypedForm } from "../model/node.js";
import { bigintToData } from "./bigint.js";
import { writeJson } from "./json-text.js";
import { type DataFormat, Misread, type ScalarKind } from "./kind.js";

const base64Of = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

function toData(value: unknown, target: DataFormat): unknown {
  if (typeof value === "bigint") return bigintToData(value, target);
  if (value instanceof Date) return target === "json" ? value.toISOString() : value;
  if (value instanceof Uint8Array && target !== "bson") return base64Of(value);
  const pairs = pairsOf(value)?.filter(([, item]) => item !== undefined);
  if (pairs) return Object.fromEntries(pairs.map(([key, item]) => [String(key), toData(item, target)]));
  return itemsOf(value)?.map((item) => toData(item, target)) ?? value;
}

export const any = ({ suggested }: Node<UntypedForm>): ScalarKind => ({
  placeholder: () => "value",
  expected: () => "a value",
  read: (text) => text,
  holds: () => true,
  write: (value) => (typeof value === "string" ? value : writeJson(toData, value)),
  toData,
  sample: () => suggested?.[0] ?? "",
  jsonSchema: () => [{}],
});

const FROM_CODE = "a value that only code can give";

export const opaque = (node: Node<UntypedForm>): ScalarKind => ({
  ...any(node),
  expected: () => FROM_CODE,
  read: () => new Misread(FROM_CODE),
  jsonSchema: () => [{ not: {} }],
  holds: (value) =>
    typeof value === "function" || typeof value === "symbol" || (typeof value === "object" && value !== null),
});
