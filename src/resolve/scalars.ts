import { readDate } from "../kinds/date.js";
import { kindOf } from "../kinds/index.js";
import { Misread, Parts } from "../kinds/kind.js";
import { toInput } from "../kinds/reverse.js";
import { DateText } from "../model/data.js";
import { type Entry, isText, withValue } from "../model/entry.js";
import { type Node, optionsOf } from "../model/node.js";
import type { Trace } from "../model/trace.js";
import { leaf, type Site } from "./site.js";

export const takesString = (node: Node): boolean =>
  optionsOf(node).some(
    (option) => option.kind === "string" || (option.kind === "any" && !node.hints.fromText),
  );

/** The text of an entry, where that is to be read. A string in typed data is text too, unless the field takes it. */
export function textOf(node: Node, entry: Entry): string | undefined {
  const { value, syntax } = entry;
  if (entry.path.length > 0 || syntax === "code") return undefined;
  if (value instanceof DateText) return value.text;
  if (typeof value !== "string") return undefined;
  return isText(entry) || !(takesString(node) || kindOf(node).holds(value)) ? value : undefined;
}

/** An empty variable counts as unset, except for a string that may well be empty. */
export function isBlank(node: Node, entry: Entry): boolean {
  if (entry.path.length === 0 && entry.value === undefined) return true;
  if (entry.value !== "" || (entry.syntax !== "variable" && entry.syntax !== "data")) return false;
  const takesEmpty = (option: Node): boolean =>
    option.kind === "any" ||
    (option.kind === "string" && !option.format && !option.bounds.min && !option.hints.path);
  return textOf(node, entry) === "" && !optionsOf(node).some(takesEmpty);
}

/** Zod still gets what was given, so that its author's message or `catch` applies. */
export function misread(site: Site, entry: Entry, { expected, advice }: Misread): Trace {
  const input = entry.value instanceof DateText ? entry.value.text : entry.value;
  return {
    node: site.node,
    given: site.given,
    input,
    winner: site.given.at(-1),
    misread: { expected, advice, entry },
  };
}

function readScalar(node: Node, entry: Entry): unknown {
  const { value } = entry;
  const kind = kindOf(node);
  if (entry.path.length > 0) return new Misread(kind.expected());
  if (entry.syntax === "code") return value;
  const text = textOf(node, entry);
  if (text !== undefined) {
    // Where the schema names no type, a TOML date is a date, and a time of day is its text.
    return value instanceof DateText && node.kind === "any" && text.includes("-")
      ? readDate(text)
      : kind.read(text);
  }
  if (kind.holds(value)) return value;
  if (isText(entry) && value === true)
    return node.kind === "boolean" ? kind.read("true") : new Misread("a value after the key");
  // BSON and sources can hold dates and bytes, which a codec takes as text.
  const encoded =
    value instanceof Date || value instanceof Uint8Array ? toInput(node, value, "guess") : value;
  return encoded !== value && kind.holds(encoded) ? encoded : kind.convert(value);
}

/** Only the winning entry is read, so a flag can rescue a bad value in a file. */
export function mergeScalar(site: Site, winner: Entry): Trace {
  const { node, options } = site;
  const value = readScalar(node, winner);
  if (value instanceof Misread) return misread(site, winner, value);
  // A lone dash is stdin by habit, and no file's name.
  const isPath = node.hints.path && typeof value === "string" && value !== "" && value !== "-";
  return leaf(site, isPath && options.absolute ? options.absolute(value, winner.provider.folder) : value);
}

/** An entry for a container, with any text in it cut into parts. */
export function opened(node: Node, entry: Entry, read = kindOf(node).read): Entry | Misread {
  const text = textOf(node, entry);
  if (text === undefined) return entry;
  const reading = read(text);
  if (reading instanceof Misread) return reading;
  return reading instanceof Parts
    ? withValue(entry, reading.value, reading.syntax)
    : withValue(entry, reading, "code");
}
