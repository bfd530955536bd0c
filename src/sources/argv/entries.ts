import { readBoolean } from "../../kinds/boolean.js";
import { kindOf } from "../../kinds/index.js";
import type { Arity } from "../../kinds/kind.js";
import { type Entry, entry, type Provider } from "../../model/entry.js";
import type { Node } from "../../model/node.js";
import { InputError } from "../../model/problem.js";
import { plural } from "../../text/show.js";
import type { FieldFlag } from "./flags.js";
import { isSecret, type Use } from "./tokens.js";

/** The entries for the words that a flag or a positional got. */
export function entriesOfWords(
  path: readonly string[],
  node: Node,
  words: readonly string[],
  provider: Provider,
): Entry[] {
  if (node.hints.fromText) return words.map((word) => entry(path, word, "word", provider));
  if (node.kind === "tuple" && !node.recursive) return [entry(path, words, "item", provider)];
  const isOneTuple =
    node.kind === "list" &&
    node.item().kind === "tuple" &&
    node.hints.nargs === undefined &&
    !node.hints.positional &&
    !node.item().recursive;
  return isOneTuple
    ? [entry(path, words, "word", provider)]
    : words.map((word) => entry(path, word, "word", provider));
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
export function entriesOfUse(
  use: Use,
  flag: FieldFlag,
  provider: Provider,
  counts: Map<Node, number>,
): Entry[] {
  const { path, node, arity, isNegation } = flag;
  const { values } = use;
  const { count, invert } = node.hints;
  if (count) {
    const total = values[0] === undefined ? (counts.get(node) ?? 0) + 1 : kindOf(node).read(values[0]);
    counts.set(node, typeof total === "number" ? total : 0);
    return [entry(path, values[0] ?? String(total), "word", provider)];
  }
  const mistake = countMistake(use, isNegation ? { min: 0, max: 0 } : arity);
  if (mistake) return [entry(path, new InputError("missing_value", mistake), "word", provider)];
  if (isNegation && arity.negated !== false) return [entry(path, [], "data", provider)];
  const isBare = values.length === 0 && !isNegation;
  if (isBare && arity.alone?.syntax !== "word") return [entry(path, arity.alone?.value, "data", provider)];
  // In a union, the word "true" could be taken for a string.
  if (node.kind === "union" && (isNegation || isBare)) return [entry(path, !isNegation, "data", provider)];
  const implied = isNegation ? "false" : String(arity.alone?.value);
  const words = isNegation || isBare ? [implied] : values;
  return entriesOfWords(path, node, invert ? words.map(opposite) : words, provider);
}
