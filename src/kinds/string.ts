import type { Node, StringForm } from "../model/node.js";
import { type Kind, Misread } from "./kind.js";

const SHOWN_FORMATS =
  /^(?:email|url|uuid|date|time|datetime|duration|ipv[46]|cidrv[46]|hostname|base64|hex|jwt)$/;

export const string = ({ format, hints, coerces }: Node<StringForm>): Kind => ({
  placeholder() {
    if (hints.path) return hints.path === true ? "path" : hints.path;
    return format !== undefined && SHOWN_FORMATS.test(format) ? format : "text";
  },
  expected: () => "a string",
  read: (text) => text,
  convert(data) {
    if (coerces) return data;
    return new Misread("a string", typeof data === "object" ? undefined : "put it in quotes");
  },
  holds: (value) => typeof value === "string",
  // What is no string came out of a transform, and its plain text is the best guess at the input.
  write: (value) => (value instanceof Date ? value.toISOString() : String(value)),
  toData: (value) => (value instanceof Date ? value.toISOString() : String(value)),
});
