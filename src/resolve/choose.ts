import type { Node, UnionForm, VariantsForm } from "../model/node.js";
import { mayAccept } from "./accepts.js";
import { chooseOption, misreadUnion } from "./choose-option.js";
import { chooseVariant } from "./choose-variant.js";
import { misread } from "./read.js";
import { type Diagnostic, leaf, type Resolve, type Resolved, withDiagnostics } from "./resolved.js";
import { type Slot, slotWith } from "./slot.js";

function resolveVariants(slot: Slot<Node<VariantsForm>>, resolve: Resolve): Resolved {
  const choice = chooseVariant(slot, resolve);
  if ("failure" in choice) return misread(slot, choice);
  const resolved = resolve(choice.slot);
  // Of another variant's key, the choice has more to say than that it is unknown.
  const isExplained = ({ key }: Diagnostic): boolean => choice.diagnostics.some((each) => each.key === key);
  const diagnostics = resolved.diagnostics.filter((each) => !isExplained(each));
  return withDiagnostics({ ...resolved, diagnostics }, choice.diagnostics);
}

function resolveUnion(slot: Slot<Node<UnionForm>>, resolve: Resolve): Resolved {
  const chosen = chooseOption(slot, resolve);
  const resolved = chosen && resolve(chosen);
  const last = slot.given.at(-1);
  if (last && (!resolved || resolved.misread)) return misread(slot, misreadUnion(slot.node, last, resolved));
  if (!resolved) return leaf(slot, undefined);
  const isRival = (option: Node): boolean => option !== chosen?.node && mayAccept(option, resolved.input);
  const isAmbiguous =
    resolved.children !== undefined && slot.scope.maxDepth === undefined && slot.node.options().some(isRival);
  return isAmbiguous ? { ...resolved, isAmbiguous, needsReport: true } : resolved;
}

/** Resolves a union as the option that its entries are meant for. Which one is valid is still for Zod to say. */
export function choose(slot: Slot<Node<UnionForm | VariantsForm>>, resolve: Resolve): Resolved {
  const { node, given } = slot;
  const resolved =
    node.kind === "union"
      ? resolveUnion(slotWith(slot, node), resolve)
      : resolveVariants(slotWith(slot, node), resolve);
  return { ...resolved, declared: node, given };
}
