import type { DateForm, Node } from "../model/node.js";
import { type Kind, Misread } from "./kind.js";

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const EXPECTED = "an ISO 8601 date, such as 2024-03-01 or 2024-03-01T10:00:00Z";

export function readDate(text: string): Date | Misread {
  const match = ISO.exec(text);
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

export const date = (_shape: Node<DateForm>): Kind => ({
  placeholder: () => "date",
  expected: () => EXPECTED,
  read: readDate,
  holds: (value) => value instanceof Date,
  write,
  // TOML's years have four digits.
  toData: (value, target) =>
    target === "bson" || (target === "toml" && /^\d/.test(write(value))) ? value : write(value),
});
