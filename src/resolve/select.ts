import { kindOf } from "../kinds/index.js";
import { cached, ExpandedText, Repeated } from "../model/data.js";
import { childEntry, type Entry, withValue } from "../model/entry.js";
import type { LayerName } from "../model/hints.js";
import { isContainer, type Node, optionsOf, someNode } from "../model/node.js";
import { either } from "../text/show.js";
import { fitsOnceProcessed } from "./preprocess.js";
import { type Diagnostic, NO_DIAGNOSTICS } from "./resolved.js";
import { type Scope, type Slot, slotWith } from "./slot.js";
import { textOf } from "./text.js";

/** The entries that a file's reader has packed into one value. */
function unpacked(entry: Entry): Entry[] {
  const { path, value, provider } = entry;
  if (path.length > 0) return [entry];
  // A key that INI repeats is like a flag that is repeated.
  if (value instanceof Repeated)
    return value.values.flatMap((each, index) => unpacked(childEntry(entry, String(index), each, "word")));
  if (!(value instanceof ExpandedText)) return [entry];
  const text = withValue(entry, value.text, entry.syntax === "word" ? "word" : "variable");
  return [value.isSecret ? { ...text, provider: { ...provider, isSecret: true } } : text];
}

const isPacked = ({ value }: Entry): boolean => value instanceof Repeated || value instanceof ExpandedText;

function takesEmptyText(node: Node): boolean {
  if (node.kind === "choice") return node.values.includes("");
  return (
    node.kind === "any" || (node.kind === "string" && !node.format && !node.bounds.min && !node.hints.path)
  );
}

/** An empty variable counts as unset, except for a string that may well be empty. So does an empty YAML section. */
function isBlank(node: Node, entry: Entry): boolean {
  const { path, value, syntax, provider } = entry;
  if (path.length > 0) return false;
  if (value === null)
    return provider.nullIsEmpty === true && !node.nullable && optionsOf(node).every(isContainer);
  if (typeof value !== "string") return value === undefined;
  if (syntax !== "variable" && syntax !== "data") return false;
  const isEmpty = value === "" || (kindOf(node).isWord && !node.hints.fromText && value.trim() === "");
  if (!isEmpty || textOf(node, entry) === undefined || optionsOf(node).some(takesEmptyText)) return false;
  return !(syntax === "data" && fitsOnceProcessed(node, value));
}

const LAYER_WORDS: Readonly<Record<LayerName, string>> = {
  argv: "the command line",
  env: "a variable",
  source: "a source",
  file: "a config file outside the project",
  project: "a file of the project",
};

/** Whether a `layers` hint lets this entry through. Defaults, and the words of subcommands, always pass. */
export function isPermitted({ layers }: Scope, { provider, syntax }: Entry): boolean {
  const { layer } = provider.origin;
  if (!layers || layer === "default" || syntax === "code") return true;
  if (provider.isProject) return layers.includes("project");
  return layers.includes(layer === "prompt" ? "argv" : layer);
}

/** Whether a node, or one inside it, has a `layers` hint. */
export const restrictsLayers = cached((node: Node) =>
  someNode(node, ({ hints }) => hints.layers !== undefined),
);

/** A member's own hint beats its group's, so such a group leaves the decision to its members. */
const leavesItToMembers = cached((node: Node) =>
  someNode(node, (inner) => inner !== node && inner.hints.layers !== undefined),
);

function refusal({ layers = [] }: Scope, entry: Entry): Diagnostic {
  const where = either(layers.map((name) => LAYER_WORDS[name])) || "the program";
  return { code: "unused", message: `is not used: only ${where} may set it`, entry, isWarning: true };
}

function scopeOf({ node, scope }: Slot): Scope {
  const { layers = scope.layers } = node.hints;
  const isPreprocessed = scope.isPreprocessed || node.preprocess !== undefined;
  const isSame = layers === scope.layers && isPreprocessed === Boolean(scope.isPreprocessed);
  return isSame ? scope : { ...scope, layers, isPreprocessed };
}

/** Keeps the entries that count: those that hold something, from a layer that may set the slot. */
export function select(slot: Slot): { slot: Slot; diagnostics: readonly Diagnostic[] } {
  const { node, given } = slot;
  const scope = scopeOf(slot);
  const counts = (entry: Entry): boolean =>
    !isPacked(entry) && !isBlank(node, entry) && isPermitted(scope, entry);
  if (scope === slot.scope && given.every(counts)) return { slot, diagnostics: NO_DIAGNOSTICS };

  const present = given.flatMap(unpacked).filter((entry) => !isBlank(node, entry));
  const passes = (entry: Entry): boolean =>
    isPermitted(scope, entry) || (leavesItToMembers(node) && entry.value !== null);
  return {
    slot: slotWith(slot, node, present.filter(passes), scope),
    diagnostics: slot.isUnknown
      ? []
      : present.filter((entry) => !passes(entry)).map((entry) => refusal(scope, entry)),
  };
}
