import { isTable } from "../../model/data.js";
import { unicodeEscape } from "../../text/show.js";

const PLAIN = /^(?:[\p{L}_/]|\.\.?\/|~\/|\d+[a-df-z][a-z\d]*$)(?:[\p{L}\d_./@+=-]|[ :](?=[\p{L}\d/]))*$/iu;
/** Those of YAML 1.1 too, which other programs may read the file with. */
const LOOKALIKE = /^(?:null|true|false|y|n|yes|no|on|off|0[xob].*)$/i;

export const doubleQuoted = (text: string): string =>
  JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);

export const yamlString = (text: string): string =>
  PLAIN.test(text) && !LOOKALIKE.test(text) ? text : doubleQuoted(text);

/** A value on one line. */
export function flowValue(value: unknown): string {
  if (typeof value === "string") return yamlString(value);
  if (Array.isArray(value)) return `[${value.map(flowValue).join(", ")}]`;
  if (value instanceof Date) return value.toISOString();
  if (!isTable(value)) return Object.is(value, -0) ? "-0.0" : String(value);
  const pairs = Object.entries(value).map(([key, item]) => `${yamlString(key)}: ${flowValue(item)}`);
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

/** The lines of a value laid out by indents, with no margin. Undefined if it is better on one line. */
export function blockLines(value: unknown, unit: string): string[] | undefined {
  if (Array.isArray(value))
    return value.some(isTable) ? value.flatMap((item) => itemLines(item, unit)) : undefined;
  const pairs = Object.entries(isTable(value) ? value : {});
  return pairs.length > 0 ? pairs.flatMap(([key, item]) => pairLines(key, item, unit)) : undefined;
}

export function itemLines(value: unknown, unit: string): string[] {
  const lines = blockLines(value, unit) ?? [flowValue(value)];
  return lines.map((line, index) => (index === 0 ? "- " : "  ") + line);
}

export function pairLines(key: string, value: unknown, unit: string): string[] {
  const lines = blockLines(value, unit);
  if (!lines) return [`${yamlString(key)}: ${flowValue(value)}`];
  return [`${yamlString(key)}:`, ...lines.map((line) => unit + line)];
}
