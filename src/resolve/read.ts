import { readDate } from "../kinds/date.js";
import { kindOf } from "../kinds/index.js";
import { Misread } from "../kinds/kind.js";
import { holdsIrreversible, toInput } from "../kinds/reverse.js";
import { DateText, isTable, plainCopy } from "../model/data.js";
import { type Entry, isFromDefault, isText, originOf, SCHEMA_RANK } from "../model/entry.js";
import { isEqual } from "../model/equal.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { IRREVERSIBLE, isKeyed, isSequence, type Node } from "../model/node.js";
import { InputError } from "../model/problem.js";
import { coerced } from "../schema/trial.js";
import { showOrigin } from "../text/show.js";
import { holdsPath } from "./defaults.js";
import { preprocessesText } from "./preprocess.js";
import { type Diagnostic, leaf, type Misreading, NO_DIAGNOSTICS, type Resolved } from "./resolved.js";
import type { Slot } from "./slot.js";
import { givesNull, textOf } from "./text.js";

/** Zod still gets what was given, so that its author's message or `catch` applies. */
export function misread(slot: Slot, misreading: Misreading): Resolved {
  return { ...leaf(slot, plainCopy(misreading.entry.value)), misread: misreading, needsReport: true };
}

const isCoercible = (value: unknown): boolean =>
  value === null || typeof value === "number" || typeof value === "boolean";

/** Gives the value, or a `Misread`. */
function readEntry(node: Node, entry: Entry): unknown {
  const { value } = entry;
  const kind = kindOf(node);
  if (entry.path.length > 0) return new Misread(kind.expected());
  if (entry.syntax === "code") return value;
  const text = textOf(node, entry);
  if (text !== undefined) {
    // Where the schema names no type, a TOML date is a date, and a time of day is its text.
    const isUntypedDate = value instanceof DateText && node.kind === "any" && text.includes("-");
    return isUntypedDate ? readDate(text) : kind.read(text);
  }
  if (kind.holds(value)) return value;
  if (isText(entry) && value === true)
    return node.kind === "boolean" ? kind.read("true") : new Misread("a value after the key");
  if (node.coerces && isCoercible(value)) return value;
  // BSON and sources can hold dates and bytes, which a codec takes as text.
  const encoded =
    value instanceof Date || value instanceof Uint8Array ? toInput(node, value, "guess") : value;
  return encoded !== value && kind.holds(encoded) ? encoded : kind.convert(value);
}

/** What may be wrong with a value that was read without an error. */
function doubtAbout({ node, given }: Slot, entry: Entry, value: unknown): Diagnostic["message"] | undefined {
  if (value === null && node.coerces)
    return "is null, which z.coerce turns into a value; leave the key out to unset it";
  if (value === "" && entry.provider.origin.layer === "env") {
    const lower = given.findLast((each) => each.value !== "" && !isFromDefault(each));
    const advice = "unset the variable to use that one";
    if (lower)
      return ({ isSecret }) =>
        isSecret
          ? `is empty, and hides the secret from ${showOrigin(originOf(lower))}; ${advice}`
          : undefined;
  }
  const isNumber = typeof value === "number" || typeof value === "bigint";
  const digits = isNumber && typeof entry.value === "string" && /^\s*0([0-7]{2,})\s*$/.exec(entry.value)?.[1];
  if (!digits || node.hints.fromText || Number.parseInt(digits, 8) === Number(value)) return undefined;
  return ({ isSecret }) =>
    isSecret
      ? "is read as a decimal number; start it with 0o for octal, or drop the zero"
      : `is read as ${value}; write 0o${digits} for octal, or drop the zero`;
}

/** In a union, Zod might give what we made of a string to another option than it gives the string. */
function isLeftToCoercion({ node, scope }: Slot, { syntax, value }: Entry, reading: unknown): boolean {
  const isString = syntax === "data" && typeof value === "string" && typeof reading !== "string";
  return isString && scope.union !== undefined && isEqual(coerced(node, value), reading);
}

/** Only the winning entry is read, so a flag can rescue a bad value in a file. */
export function readScalar(slot: Slot, entry: Entry): Resolved {
  const { node, scope } = slot;
  const value = readEntry(node, entry);
  if (value instanceof Misread) return misread(slot, { entry, failure: value });
  if (isLeftToCoercion(slot, entry, value)) return leaf(slot, entry.value);
  const message = doubtAbout(slot, entry, value);
  const diagnostics = message ? [{ code: "ambiguous", message, entry, isWarning: true }] : NO_DIAGNOSTICS;
  // A lone dash is stdin by habit, and no file's name.
  const isPath = node.hints.path && typeof value === "string" && value !== "" && value !== "-";
  return leaf(
    slot,
    isPath && scope.absolute ? scope.absolute(value, entry.provider.folder) : value,
    diagnostics,
  );
}

const refused = (slot: Slot, entry: Entry, { code, message }: InputError): Resolved =>
  leaf(slot, undefined, [{ code, message, entry }]);

/** Whether a group's default has a value here that cannot be turned back into input. */
const isLost = (node: Node, { rank, value }: Entry): boolean =>
  rank === SCHEMA_RANK && (isKeyed(node) ? value === IRREVERSIBLE : holdsIrreversible(value));

/** The program's own scalars, which may be instances that only Zod can check. */
function needsNoReading(node: Node, { syntax, value }: Entry): boolean {
  if (syntax !== "code" || isTable(value) || Array.isArray(value)) return false;
  return !isKeyed(node) && !node.hints.merge && !holdsPath(node);
}

/** The result, if the highest entry settles the slot by itself, whatever its kind. */
export function readWhole(slot: Slot, last: Entry): Resolved | undefined {
  const { node, given, depth, scope } = slot;
  if (depth > (scope.maxDepth ?? Infinity)) return leaf(slot, last.value);
  if (depth > MAX_DEPTH) return refused(slot, last, tooDeep());
  if (last.path.length > 0) return undefined;
  if (last.value instanceof InputError) return refused(slot, last, last.value);
  if (isLost(node, last)) return { ...leaf(slot, undefined), isLost: true, needsReport: true };
  const isOneOfSeveralItems = isSequence(node) && last.syntax === "word" && given.at(-2)?.rank === last.rank;
  if (!isOneOfSeveralItems && givesNull(node, last)) return leaf(slot, null);
  if (node.hints.fromText && textOf(node, last) !== undefined) return readScalar(slot, last);
  const isForZod = needsNoReading(node, last) || (!isOneOfSeveralItems && preprocessesText(node, last));
  return isForZod ? leaf(slot, last.value) : undefined;
}
