import { kindOf } from "../kinds/index.js";
import type { Node } from "../model/node.js";

/** A word that a field takes. */
export interface Choice {
  readonly text: string;
  /** A numeric enum's name for it, which may be typed in its place. */
  readonly name: string | undefined;
}

function namedValues(node: Node): [string, string | undefined][] {
  if (node.recursive || node.hints.fromText) return [];
  if (node.kind === "list") return namedValues(node.item());
  if (node.kind === "union") return node.options().flatMap(namedValues);
  return node.kind === "choice"
    ? node.values.map((value, index) => [String(value), node.names?.[index]])
    : [];
}

export function choicesOf(node: Node): Choice[] {
  const names = new Map(namedValues(node));
  return kindOf(node)
    .choices()
    .map((text) => ({ text, name: names.get(text) === text ? undefined : names.get(text) }));
}
