import { kindOf } from "../kinds/index.js";
import { Misread } from "../kinds/kind.js";
import type { Entry } from "../model/entry.js";
import { isEqual } from "../model/equal.js";
import { isContainer, type Node, type UnionForm } from "../model/node.js";
import { mayAccept, mayAcceptScalar } from "./accepts.js";
import { entriesFor, possibleOptions } from "./options.js";
import type { Misreading, Resolve, Resolved } from "./resolved.js";
import { type Scope, type Slot, slotWith } from "./slot.js";

/** How many levels a trial looks down. Any more, and nested unions would take exponential time. */
const TRIAL_DEPTH = 2;

/** What counts against an option. */
const COST = {
  /** A string in typed data that would have to be read as something else. */
  reread: 0.01,
  unknownKey: 1,
  invalid: 1,
  misread: 2,
  /** An unknown key from a higher layer than the others, which has chosen another option. */
  overruled: 100,
};

/** How an option does with the entries. */
interface Trial {
  readonly option: Node;
  readonly resolved: Resolved;
  cost: number;
  /** Zod would refuse it. */
  isInvalid: boolean;
}

function isInvalid({ node, input, winner, children }: Resolved, hasDefault: boolean): boolean {
  if (input === undefined) return !winner && !node.optional && !hasDefault;
  if (isContainer(node)) return children !== undefined && node.kind === "tuple" && !kindOf(node).holds(input);
  return input !== null && !node.preprocess && kindOf(node).holds(input) && !mayAcceptScalar(node, input);
}

/** Adds up what is wrong with `resolved`. A member of a group that has a default is not missed. */
function tally(
  trial: Trial,
  resolved: Resolved,
  overrulingRank: number | undefined,
  hasDefault = false,
): void {
  const { declared, input, winner, children, diagnostics, misread } = resolved;
  if (resolved.isUnknown) return;
  for (const { code, entry, key, isWarning } of diagnostics) {
    if (isWarning && (key === undefined || code === "deprecated")) continue;
    trial.cost += entry.rank === overrulingRank ? COST.overruled : COST.unknownKey;
    trial.isInvalid ||= !isWarning;
  }
  if (misread || isInvalid(resolved, hasDefault)) {
    trial.cost += misread ? COST.misread : COST.invalid;
    trial.isInvalid = true;
  } else if (winner?.syntax === "data" && typeof winner.value === "string" && typeof input !== "string") {
    trial.cost += COST.reread;
  }
  for (const child of children?.kept.values() ?? [])
    tally(trial, child, overrulingRank, hasDefault || declared.fallback !== undefined);
}

function slotFor(slot: Slot<Node<UnionForm>>, option: Node, changes?: Partial<Scope>): Slot {
  const { node, given, scope } = slot;
  const union = { node, topRank: given.at(-1)?.rank ?? 0 };
  return slotWith(slot, option, entriesFor(option, given), { ...scope, union, ...changes });
}

/** The first option that costs least. A trial calls no default's function, which a parse calls once. */
function cheapest(
  slot: Slot<Node<UnionForm>>,
  options: readonly Node[],
  resolve: Resolve,
): Trial | undefined {
  const { given, depth, scope } = slot;
  const maxDepth = Math.min(scope.maxDepth ?? Infinity, depth + TRIAL_DEPTH);
  const topRank = given.at(-1)?.rank;
  let best: Trial | undefined;
  for (const option of options) {
    const resolved = resolve(slotFor(slot, option, { maxDepth, mergesDefaults: false }));
    const trial: Trial = { option, resolved, cost: 0, isInvalid: false };
    tally(trial, resolved, given[0]?.rank === topRank ? undefined : topRank);
    if (!best || trial.cost < best.cost) best = trial;
    if (trial.cost === 0) break;
  }
  return best;
}

/** Whether `other` leaves alone every value that the option in `standing` takes as it is. */
function agrees(standing: Resolved, other: Resolved | undefined): boolean {
  if (standing.isUnknown || standing.given.length === 0) return true;
  if (!standing.children) return other !== undefined && isEqual(standing.input, other.input);
  return [...standing.children.kept].every(([key, child]) => agrees(child, other?.children?.kept.get(key)));
}

/**
 * Typed data stays as it is if Zod would take it so. Another option is preferred only if it
 * makes use of keys that would otherwise be dropped.
 */
function bestForData(
  slot: Slot<Node<UnionForm>>,
  options: readonly Node[],
  data: unknown,
  resolve: Resolve,
): Node | undefined {
  const accepting = options.filter((option) => mayAccept(option, data));
  const standing = cheapest(slot, accepting, resolve);
  if (standing?.cost === 0) return standing.option;
  const rival = cheapest(
    slot,
    options.filter((option) => !accepting.includes(option)),
    resolve,
  );
  if (!standing || !rival) return (standing ?? rival)?.option;
  const isBetter =
    !rival.isInvalid && rival.cost < standing.cost && agrees(standing.resolved, rival.resolved);
  return isBetter ? rival.option : standing.option;
}

function bestOption(slot: Slot<Node<UnionForm>>, resolve: Resolve): Node | undefined {
  const options = [...new Set(possibleOptions(slot))];
  if (options.length < 2) return options[0];
  const [only, second] = slot.given;
  const isData = only?.syntax === "data" && only.path.length === 0 && !second;
  return isData ? bestForData(slot, options, only.value, resolve) : cheapest(slot, options, resolve)?.option;
}

/** The slot as the option that reads its entries best. Undefined if no option has their form. */
export function chooseOption(slot: Slot<Node<UnionForm>>, resolve: Resolve): Slot | undefined {
  const option = bestOption(slot, resolve);
  return option && slotFor(slot, option);
}

/** Names all that the union takes, with the advice of the option that came closest. */
export const misreadUnion = (node: Node, entry: Entry, closest: Resolved | undefined): Misreading => ({
  entry,
  failure: new Misread(kindOf(node).expected(), closest?.misread?.failure.advice),
});
