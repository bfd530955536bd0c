import { kindOf } from "../kinds/index.js";
import { DateText } from "../model/data.js";
import type { Entry } from "../model/entry.js";
import { isContainer, optionsOf } from "../model/node.js";
import { holdsSecret } from "../schema/secrecy.js";
import { mayHaveLostHints } from "../schema/trial.js";
import { resemblesCredential } from "../text/credentials.js";
import { plural, shorten, show } from "../text/show.js";
import type { Place } from "./place.js";

/** A number, a choice or a date as people mistype them. Another variable that has run into it has an `=`. */
const SHORT_WORD = /^(?:[\w\u00c0-\u1fff\u3040-\ud7af\uff10-\uff19.,:+/%-]{1,24}|[\d.:+TZ -]{1,35})$/;

export const isShortWord = (value: unknown): boolean =>
  typeof value !== "string" || SHORT_WORD.test(value.trim());

/** The text of a list or a table may have a secret inside. */
function mayHoldSecret({ resolved, secrecy }: Place, text: string): boolean {
  if (!optionsOf(resolved.node).some(isContainer)) return false;
  return holdsSecret(secrecy) || (shorten(text).match(/[\w-]+/g) ?? []).some(resemblesCredential);
}

/** A message quotes an argument, which the user has just typed, and one short word given for a number or the like. */
export function isQuotable(place: Place, entry: Entry | undefined, value: unknown): boolean {
  const { node } = place.resolved;
  if (place.isSecret || entry?.provider.isSecret) return false;
  if (entry?.provider.origin.layer !== "argv")
    return optionsOf(node).some((option) => kindOf(option).isWord) && isShortWord(value);
  if (typeof value !== "string") return true;
  return !mayHoldSecret(place, value) && !(node.kind === "string" && mayHaveLostHints(node));
}

/** What is odd about a text, and may be why it was refused. */
function oddity(text: string): string | undefined {
  if (/^(["']).*\1$/s.test(text.trim())) return "in quotes";
  if (/\n./s.test(text.trim())) return "of several lines";
  if (text.endsWith("\n")) return "with a final newline";
  return text === text.trim() ? undefined : "with white space around it";
}

function description(value: unknown, tellsLength: boolean): string | undefined {
  if (value instanceof Date || value instanceof DateText) return "a date";
  if (typeof value === "number" || typeof value === "bigint") return "a number";
  if (typeof value !== "string") return typeof value === "boolean" ? "a boolean" : show(value);
  if (value === "") return tellsLength ? undefined : "empty text";
  const odd = oddity(value);
  if (tellsLength) return [plural(value.length, "character"), odd].filter(Boolean).join(", ");
  return odd && `text ${odd}`;
}

/** ` (got …)`: the value if it may be quoted, else what can safely be said of it. */
export function got(place: Place, entry: Entry | undefined, value: unknown, isAboutLength = false): string {
  if (value === undefined) return "";
  if (isQuotable(place, entry, value))
    return ` (got ${value instanceof DateText ? value.text : show(value)})`;
  const isHidden = place.isSecret || entry?.provider.isSecret;
  const said =
    isHidden && typeof value !== "string" ? undefined : description(value, isAboutLength && !isHidden);
  return said === undefined || (isHidden && value === "") ? "" : ` (got ${said})`;
}
