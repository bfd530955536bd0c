import { kindOf } from "../kinds/index.js";
import { Misread, Parts } from "../kinds/kind.js";
import { DateText } from "../model/data.js";
import { type Entry, isText, withValue } from "../model/entry.js";
import { type Node, optionsOf } from "../model/node.js";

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

/** Whether an entry gives null, as a value or as the word. */
export const givesNull = (node: Node, entry: Entry): boolean =>
  node.nullable &&
  (entry.value === null || textOf(node, entry)?.trim() === "null") &&
  !keepsSpaces(node, entry);

/** `" null"` is a string where the field takes one. */
const keepsSpaces = (node: Node, { value }: Entry): boolean =>
  typeof value === "string" && value !== "null" && takesString(node);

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
