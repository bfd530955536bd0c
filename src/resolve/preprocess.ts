import { kindOf } from "../kinds/index.js";
import { opensWith, readJson } from "../kinds/json-text.js";
import { Parts } from "../kinds/kind.js";
import { childOf, isTable, plainCopy } from "../model/data.js";
import type { Entry } from "../model/entry.js";
import { isSequence, type Node } from "../model/node.js";
import type { Children } from "./resolved.js";
import { takesString } from "./text.js";

/** What a node's preprocessor makes of a copy of `input`. Undefined if it has none, or if that throws. */
export function preprocessed({ preprocess }: Node, input: unknown): unknown {
  try {
    return preprocess?.(plainCopy(input));
  } catch {
    return undefined;
  }
}

export function fitsOnceProcessed(node: Node, input: unknown): boolean {
  const result = preprocessed(node, input);
  return result !== undefined && kindOf(node).holds(result);
}

/** A preprocessor that makes a fitting value out of text was written for text, and gets it unread. */
export function preprocessesText(node: Node, { value }: Entry): boolean {
  if (!node.preprocess || takesString(node) || typeof value !== "string") return false;
  // One that splits at commas would tear a JSON array apart.
  const json = isSequence(node) && opensWith(value, "[") && readJson(value, "a list");
  if (json instanceof Parts && fitsOnceProcessed(node, json.value)) return false;
  return fitsOnceProcessed(node, value);
}

/**
 * A group that nothing sets starts as an empty table. That must not take the place of one
 * that the object's preprocessor would make, as from an old key.
 */
export function withoutPreempted(node: Node, children: Children, input: unknown): unknown {
  if (!node.preprocess || !isTable(input)) return input;
  const isMadeUp = ([key]: [string, unknown]): boolean => children.kept.get(key)?.given.length === 0;
  const pairs = Object.entries(input);
  if (!pairs.some(isMadeUp)) return input;
  const made = preprocessed(node, Object.fromEntries(pairs.filter((pair) => !isMadeUp(pair))));
  return Object.fromEntries(pairs.filter((pair) => !isMadeUp(pair) || childOf(made, pair[0]) === undefined));
}
