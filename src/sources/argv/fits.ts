import { kindOf } from "../../kinds/index.js";
import { Misread, Parts } from "../../kinds/kind.js";
import { DefinitionError } from "../../model/errors.js";
import { isContainer, itemAt, type Node } from "../../model/node.js";
import { runSync } from "../../model/run.js";
import { dialectOf } from "../../schema/dialect.js";
import { validate } from "../../schema/validate.js";

/** Whether the author's own refinements and readers may be called for the answer. */
export type Rigour = "with refinements" | "without refinements";

/** Transforms are never run, since they may have effects. */
function passesChecks({ core, hints }: Node, value: unknown, rigour: Rigour): boolean {
  // A refinement on a path expects it to be absolute.
  if (dialectOf(core).runsCode(core) && (rigour === "without refinements" || hints.path)) return true;
  try {
    return runSync(validate(core, value, false)).issues === undefined;
  } catch (error) {
    if (error instanceof DefinitionError) return true;
    throw error;
  }
}

function fitsWord(node: Node, word: string, rigour: Rigour): boolean {
  if (node.catches || node.preprocess || node.recursive || (node.nullable && word === "null")) return true;
  if (node.hints.fromText && rigour === "without refinements") return true;
  if (!node.hints.fromText) {
    if (node.kind === "union") return node.options().some((option) => fitsWord(option, word, rigour));
    if (node.kind === "list") return fitsWord(node.item(), word, rigour);
    if (node.kind === "record" && /^[^{=]+=/.test(word))
      return fitsWord(node.item(), word.slice(word.indexOf("=") + 1), rigour);
  }
  const value = kindOf(node).read(word);
  if (value instanceof Misread) return false;
  return value instanceof Parts || isContainer(node) || passesChecks(node, value, rigour);
}

/** Whether a field would take these words. Where only the whole parse can tell, the answer is yes. */
export function fitsWords(node: Node, words: readonly string[], rigour: Rigour): boolean {
  const inner = node.kind === "list" && node.item().kind === "tuple" ? node.item() : node;
  if (inner.kind !== "tuple" || node.hints.fromText)
    return words.every((word) => fitsWord(node, word, rigour));
  return words.every((word, index) => fitsWord(itemAt(inner, index) ?? inner, word, rigour));
}
