import type { Issue } from "../schema/reader.js";
import { either, plural, show } from "../text/show.js";

const TYPES: Readonly<Record<string, string>> = {
  int: "an integer",
  bigint: "an integer",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  set: "a list",
  object: "a table",
  record: "a table",
  map: "a table",
  never: "nothing",
  undefined: "nothing",
  null: "null",
  nonoptional: "a value",
};

const FORMATS: Readonly<Record<string, string>> = {
  email: "an email address",
  url: "a URL, such as https://example.com",
  datetime: "an ISO 8601 date and time, such as 2024-03-01T10:00:00Z",
  date: "an ISO 8601 date, such as 2024-03-01",
  time: "a time, such as 10:00:00",
  duration: "an ISO 8601 duration, such as PT1H30M",
  uuid: "a UUID",
  ip: "an IP address",
  ipv4: "an IPv4 address",
  ipv6: "an IPv6 address",
  lowercase: "in lower case",
  uppercase: "in upper case",
};

function formatWords({ format = "value", detail }: Issue): string {
  if (format === "starts_with") return `must start with ${show(detail)}`;
  if (format === "ends_with") return `must end with ${show(detail)}`;
  if (format === "includes") return `must contain ${show(detail)}`;
  if (format === "regex" || format === "template_literal") return `must match ${detail ?? "its pattern"}`;
  return `must be ${FORMATS[format] ?? `a valid ${format}`}`;
}

function boundWords({ code, origin, limit = 0, inclusive = true, exact }: Issue): string {
  const isMin = code === "too_small";
  const [closed, open] = isMin ? ["at least", "more than"] : ["at most", "less than"];
  const relation = (exact && "exactly") || (inclusive ? closed : open);
  if (origin === "date") {
    return `must be ${inclusive ? "at or " : ""}${isMin ? "after" : "before"} ${new Date(Number(limit)).toISOString()}`;
  }
  if (origin === "number" || origin === "int" || origin === "bigint") return `must be ${relation} ${limit}`;
  if (isMin && limit === 1 && !exact) return "must not be empty";
  return `must have ${relation} ${plural(limit, origin === "string" ? "character" : "item")}`;
}

/** Words an issue from its code: zod/mini has no messages, and Zod's own are written for programmers. */
export function wordIssue(issue: Issue): string {
  const { expected = "value", values = [] } = issue;
  switch (issue.code) {
    case "invalid_type":
      return `expected ${TYPES[expected] ?? `${/^[aeiou]/i.test(expected) ? "an" : "a"} ${expected}`}`;
    case "invalid_value":
      return expected === "stringbool" ? "expected true or false" : `expected ${either(values.map(String))}`;
    case "too_small":
    case "too_big":
      return boundWords(issue);
    case "not_multiple_of":
      return `must be a multiple of ${issue.limit}`;
    case "invalid_format":
      return formatWords(issue);
    case "unrecognized_keys":
      return "unknown key";
    case "invalid_union":
      return issue.branches?.length
        ? "fits none of the forms it may have"
        : "must fit exactly one of the forms it may have";
    default:
      return "is not valid";
  }
}
