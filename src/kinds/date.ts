import type { DateForm, Node } from "../model/node.js";
import { numberWithin } from "./bounds.js";
import { Misread, type ScalarKind } from "./kind.js";

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const EXPECTED = "an ISO 8601 date, such as 2024-03-01 or 2024-03-01T10:00:00Z";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

/** The spellings that leave no doubt about day and month: `2024/3/4`, `4 March 2024` and `Mar 4, 2024`. */
const SPELLINGS = [
  /^(?<year>\d{4})[/.](?<month>\d\d?)[/.](?<day>\d\d?)(?<time>[T ].*)?$/i,
  /^(?:[a-z]{3,9},? )?(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4}),?(?<time> .*)?$/i,
  /^(?:[a-z]{3,9},? )?(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4}),?(?<time> .*)?$/i,
];

/** Such a date in ISO 8601. Any other text stays as it is. */
function asIso(text: string): string {
  const groups = SPELLINGS.map((spelling) => spelling.exec(text)?.groups).find(Boolean);
  const { year, month = "", day = "", time = "" } = groups ?? {};
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  if (!groups || number === 0) return text;
  const clock = time.replace(/ ?(?:GMT|UTC)$/i, "Z").replace(/(?<=\d) (?=[+-])/, "");
  return `${year}-${String(number).padStart(2, "0")}-${day.padStart(2, "0")}${clock}`;
}

export function readDate(text: string): Date | Misread {
  const match = ISO.exec(text) ?? ISO.exec(asIso(text));
  if (!match) {
    const isAmbiguous = /^\d\d?[/.-]\d\d?[/.-]\d{2,4}\b/.test(text);
    return new Misread(EXPECTED, isAmbiguous ? "the order of day and month is ambiguous" : undefined);
  }
  const [, year, month, day, hour, minute = "00", second = "00", fraction = "", zone] = match;
  const clock = `${year}-${month}-${day}T${hour ?? "00"}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  // JavaScript rolls 31 February over, and moves a time that daylight saving skips.
  if (new Date(`${clock}Z`).getUTCDate() !== Number(day)) return new Misread("a date that exists");
  if (hour !== undefined && zone === undefined) {
    const local = new Date(clock);
    const exists = local.getHours() === Number(hour) && local.getMinutes() === Number(minute);
    return exists ? local : new Misread("a time that exists in this time zone");
  }
  const offset =
    zone && zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
  const date = new Date(clock + offset);
  return Number.isNaN(date.getTime()) ? new Misread("a date that exists") : date;
}

const write = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

export const date = ({ bounds, coerces }: Node<DateForm>): ScalarKind => ({
  isWord: true,
  placeholder: () => "date",
  expected: () => EXPECTED,
  read: readDate,
  coerce: (data) => (typeof data === "number" || typeof data === "boolean" ? new Date(Number(data)) : data),
  holds: (value) => value instanceof Date,
  write,
  // TOML's years have four digits.
  toData: (value, target) =>
    target === "bson" || (target === "toml" && /^\d/.test(write(value))) ? value : write(value),
  sample: () => new Date(numberWithin(bounds)),
  // Every spelling has a year.
  jsonSchema: () => [{ type: "string", pattern: "[0-9]{4}" }, ...(coerces ? [{ type: "number" }] : [])],
});
