import type { Origin } from "../model/problem.js";
import { maskCredentials } from "./credentials.js";

const MAX_LENGTH = 200;
const MAX_LISTED = 20;

export const MASK = "[secret]";

export const unicodeEscape = (char: string): string =>
  `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Escapes what could move a terminal's cursor or reorder its text. */
export function escapeControls(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (char) =>
    char < " " ? JSON.stringify(char).slice(1, -1) : unicodeEscape(char),
  );
}

/** The lines of an author's text, with no control characters left in them. */
export const printableLines = (text: string): string[] =>
  text.split(/\r\n?|\n/).map((line) => escapeControls(line.replaceAll("\t", " ")));

export const shorten = (text: string, length = MAX_LENGTH): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

export const quote = (text: string): string => JSON.stringify(shorten(maskCredentials(text)));

/** A scalar as messages show it. A container is only named, since it may hold a secret. */
export function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid date" : value.toISOString();
  if (Array.isArray(value) || value instanceof Set) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "a table" : String(value);
}

export function showPath(path: readonly (string | number)[]): string {
  return path
    .map((key) => (/^[^\s."]+$/.test(String(key)) ? shorten(String(key)) : quote(String(key))))
    .join(".");
}

export function showOrigin({ layer, name, file, line, column }: Origin): string {
  const place = [file && maskCredentials(file), line, column].filter((part) => part !== undefined).join(":");
  // A folder of secrets names each file after its variable.
  if (place && name && !place.endsWith(name)) return `${place}: ${name}`;
  return place || name || (layer === "argv" ? "the command line" : layer);
}

/** `a`, `a or b`, `a, b or c`. */
export function either(words: readonly string[]): string {
  if (words.length > MAX_LISTED) {
    return `${words.slice(0, MAX_LISTED).join(", ")} or ${words.length - MAX_LISTED} more`;
  }
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

export const plural = (count: number | bigint, noun: string): string =>
  `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

/** The text as UTF-8 carries it, with half a surrogate pair replaced. */
export const wellFormed = (text: string): string => text.replace(/[\ud800-\udfff]/gu, "\ufffd");
