import { isTable } from "../model/data.js";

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
