import { readBoolean } from "../../kinds/boolean.js";
import { kindOf } from "../../kinds/index.js";
import { type Entry, entry, type Provider } from "../../model/entry.js";
import type { Node } from "../../model/node.js";
import type { FieldFlag } from "./flags.js";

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

/** An inverted flag says the opposite. A word that is no boolean stays, to be refused when it is read. */
function opposite(word: string): string {
  const value = readBoolean(word);
  return value === undefined ? word : String(!value);
}

/** The entry of a counted flag, which has been used `before` times. A value sets the count. */
export function countEntry(
  { path, node }: FieldFlag,
  [value]: readonly string[],
  provider: Provider,
  before: number,
): { entry: Entry; total: number } {
  const total = value === undefined ? before + 1 : kindOf(node).read(value);
  return {
    entry: entry(path, value ?? String(total), "word", provider),
    total: typeof total === "number" ? total : 0,
  };
}

/** The entries of one use of a flag, which has the right number of words. */
export function entriesOfFlag(flag: FieldFlag, values: readonly string[], provider: Provider): Entry[] {
  const { path, node, arity, isNegation } = flag;
  if (isNegation && arity.negated !== false) return [entry(path, [], "data", provider)];
  const isBare = values.length === 0 && !isNegation;
  if (isBare && arity.alone?.syntax !== "word") return [entry(path, arity.alone?.value, "data", provider)];
  // In a union, the word "true" could be taken for a string.
  if (node.kind === "union" && (isNegation || isBare)) return [entry(path, !isNegation, "data", provider)];
  const implied = isNegation ? "false" : String(arity.alone?.value);
  const words = isNegation || isBare ? [implied] : values;
  return entriesOfWords(path, node, node.hints.invert ? words.map(opposite) : words, provider);
}
