import { type Entry, entry, type Giver } from "../../model/entry.js";
import { Refusal } from "../../model/problem.js";
import type { Shape } from "../../model/shape.js";
import { plural } from "../../text/show.js";
import { readBoolean } from "../../values/boolean.js";
import { kindOf } from "../../values/index.js";
import type { Arity } from "../../values/kind.js";
import type { FieldFlag } from "./flags.js";
import { isSecret, type Use } from "./tokens.js";

/** The entries for the words that a flag or a positional got. */
export function entriesOfWords(
  path: readonly string[],
  shape: Shape,
  words: readonly string[],
  giver: Giver,
): Entry[] {
  if (shape.hints.fromText) return words.map((word) => entry(path, word, "word", giver));
  if (shape.kind === "tuple" && !shape.recursive) return [entry(path, words, "item", giver)];
  const isOneTuple =
    shape.kind === "list" &&
    shape.item().kind === "tuple" &&
    shape.hints.nargs === undefined &&
    !shape.hints.positional &&
    !shape.item().recursive;
  return isOneTuple
    ? [entry(path, words, "word", giver)]
    : words.map((word) => entry(path, word, "word", giver));
}

/** What is wrong with the number of words that a flag got, if anything is. */
export function countMistake(use: Use, { min, max }: Arity): string | undefined {
  const { name, values, nextFlag } = use;
  if (values.length > max) return "takes no value";
  if (values.length >= min) return undefined;
  if (min > 1) return `needs ${plural(min, "value")} (got ${values.length})`;
  if (nextFlag === undefined) return "needs a value";
  const [shown = ""] = isSecret(use) ? ["VALUE"] : nextFlag.split("=");
  return `needs a value; for one that starts with a dash, write ${name}=${shown}`;
}

/** An inverted flag says the opposite. A word that is no boolean stays, to be refused when it is read. */
function opposite(word: string): string {
  const value = readBoolean(word);
  return value === undefined ? word : String(!value);
}

/** The entries of one use of a field's flag. `counts` has the running total of each counted flag. */
export function entriesOfUse(use: Use, flag: FieldFlag, giver: Giver, counts: Map<Shape, number>): Entry[] {
  const { path, shape, arity, isNegation } = flag;
  const { values } = use;
  const { count, invert } = shape.hints;
  if (count) {
    const total = values[0] === undefined ? (counts.get(shape) ?? 0) + 1 : kindOf(shape).read(values[0]);
    counts.set(shape, typeof total === "number" ? total : 0);
    return [entry(path, values[0] ?? String(total), "word", giver)];
  }
  const mistake = countMistake(use, isNegation ? { min: 0, max: 0 } : arity);
  if (mistake) return [entry(path, new Refusal("missing_value", mistake), "word", giver)];
  if (isNegation && arity.negated !== false) return [entry(path, [], "data", giver)];
  const isBare = values.length === 0 && !isNegation;
  if (isBare && arity.alone?.syntax !== "word") return [entry(path, arity.alone?.value, "data", giver)];
  // In a union, the word "true" could be taken for a string.
  if (shape.kind === "union" && (isNegation || isBare)) return [entry(path, !isNegation, "data", giver)];
  const implied = isNegation ? "false" : String(arity.alone?.value);
  const words = isNegation || isBare ? [implied] : values;
  return entriesOfWords(path, shape, invert ? words.map(opposite) : words, giver);
}
