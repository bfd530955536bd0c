import type { Node, StringForm } from "../model/node.js";
import { finite } from "./bounds.js";
import { Misread, type ScalarKind } from "./kind.js";

const SHOWN_FORMATS =
  /^(?:email|url|uuid|date|time|datetime|duration|ipv[46]|cidrv[46]|hostname|base64|hex|jwt)$/;

const SAMPLES: Readonly<Record<string, string>> = {
  url: "https://example.com",
  email: "name@example.com",
  hostname: "example.com",
  uuid: "00000000-0000-4000-8000-000000000000",
  guid: "00000000-0000-4000-8000-000000000000",
  date: "2000-01-01",
  time: "00:00:00",
  datetime: "2000-01-01T00:00:00Z",
  duration: "PT1H",
  ip: "192.0.2.1",
  ipv4: "192.0.2.1",
  ipv6: "2001:db8::1",
  cidrv4: "192.0.2.0/24",
  cidrv6: "2001:db8::/32",
  base64: "AAAA",
  base64url: "AAAA",
  hex: "00",
};

export const string = ({ format, hints, coerces, bounds }: Node<StringForm>): ScalarKind => ({
  placeholder() {
    if (hints.path) return hints.path === true ? "path" : hints.path;
    return format !== undefined && SHOWN_FORMATS.test(format) ? format : "text";
  },
  expected: () => "a string",
  read: (text) => text,
  convert(data) {
    const isSingle = typeof data !== "object" || data instanceof Date;
    if (coerces && isSingle) return data;
    return new Misread("a string", typeof data === "object" ? undefined : "put it in quotes");
  },
  holds: (value) => typeof value === "string",
  // What is no string came out of a transform, and its plain text is the best guess at the input.
  write: (value) => (value instanceof Date ? value.toISOString() : String(value)),
  toData: (value) => (value instanceof Date ? value.toISOString() : String(value)),
  sample(isSecret) {
    // A made-up secret that passed the checks could end up in use.
    if (isSecret) return "";
    const { min = 0, max = Infinity } = bounds;
    return (
      SAMPLES[format ?? ""] ?? (hints.path ? "path" : "text").padEnd(Number(min), "x").slice(0, Number(max))
    );
  },
  jsonSchema: () => [
    coerces ? {} : { type: "string", minLength: finite(bounds.min), maxLength: finite(bounds.max) },
  ],
});
