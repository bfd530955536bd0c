import { parseJsonText } from "../formats/json-reader.js";
import { InputError } from "../model/problem.js";
import { stringifyJson } from "../text/json.js";
import { type Kind, Misread, Parts } from "./kind.js";

/** A container written as JSON. */
export function readJson(text: string, expected: string): Parts | Misread {
  try {
    return new Parts(parseJsonText(text), "data");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new Misread(
      expected,
      `the JSON is wrong at character ${(error.offset ?? 0) + 1}: ${error.message}`,
    );
  }
}

export const writeJson = (toData: NonNullable<Kind["toData"]>, value: unknown): string =>
  stringifyJson(toData(value, "json"));

export const opensWith = (text: string, bracket: "[" | "{"): boolean => text.trimStart().startsWith(bracket);

/** The items of text that is not JSON: one a line if there are several lines, else one between commas. */
export function splitItems(text: string): string[] {
  const trimmed = text.trim();
  if (!trimmed.includes("\n"))
    return trimmed
      .replace(/,$/, "")
      .split(",")
      .map((item) => item.trim());
  return trimmed
    .split("\n")
    .map((line) => line.trim().replace(/,$/, "").trimEnd())
    .filter(Boolean);
}
