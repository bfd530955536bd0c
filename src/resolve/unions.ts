import { kindOf } from "../kinds/index.js";
import { opensWith } from "../kinds/json-text.js";
import { isWithinBounds, Misread } from "../kinds/kind.js";
import { DateText, itemsOf, pairsOf } from "../model/data.js";
import { type Entry, isText } from "../model/entry.js";
import { isContainer, isKeyed, isSequence, type Node, type UnionForm } from "../model/node.js";
import type { Trace } from "../model/trace.js";
import { isIndex } from "./lists.js";
import { misread, textOf } from "./scalars.js";
import type { Site } from "./site.js";

/** How many levels a trial looks down. Any more, and nested unions would take exponential time. */
const TRIAL_DEPTH = 2;

/** The weight of a key that an option has no place for, when a higher layer than the others gave it. */
const OVERRULING = 100;

const isAny = (node: Node): boolean => node.kind === "any";
const isStringy = (node: Node): boolean => node.kind === "string" || isAny(node);

/** The entries at the top that are tables, and so merge. A table replaces anything else. */
export function topTables(given: readonly Entry[], readsText: boolean): Entry[] {
  const isTableLike = ({ path, value, syntax }: Entry): boolean =>
    path.length > 0 ||
    pairsOf(value) !== undefined ||
    (readsText &&
      typeof value === "string" &&
      syntax !== "data" &&
      (opensWith(value, "{") || value.includes("=")));
  return given.slice(given.findLastIndex((entry) => !isTableLike(entry)) + 1);
}

/** Beside a string, a typed reading wins only if it prints back as the same text. */
function candidatesForText(options: readonly Node[], text: string): Node[] {
  const printsBack = (option: Node): boolean => {
    const value = kindOf(option).read(text);
    return (
      !(value instanceof Misread) &&
      kindOf(option).write(value) === text &&
      (option.kind !== "boolean" || /^(?:true|false)$/.test(text))
    );
  };
  const typed = options.filter((option) => !isStringy(option) && !isContainer(option));
  return [
    ...options.filter((option) =>
      isSequence(option) ? opensWith(text, "[") : isKeyed(option) && opensWith(text, "{"),
    ),
    ...typed.filter(printsBack),
    ...options.filter(isStringy),
    ...typed,
    ...options.filter(isContainer),
  ];
}

/** The options that could take what was given, best first. */
function candidates({ node, given }: Site<Node<UnionForm>>): readonly Node[] {
  const options = node.options();
  const [last, before] = [given.at(-1), given.at(-2)];
  if (!last) return options;
  const those = (test: (option: Node) => boolean): Node[] =>
    options.filter((option) => test(option) || isAny(option));
  if (last.path.length > 0)
    return those((option) => isKeyed(option) || (isSequence(option) && isIndex(last.path[0])));
  if (itemsOf(last.value)) return those(isSequence);
  if (pairsOf(last.value)) return those(isKeyed);
  const isRepeated = last.syntax === "word" && before?.syntax === "word" && before.rank === last.rank;
  if ((isRepeated || node.hints.merge) && options.some(isSequence)) return options.filter(isSequence);
  if (last.value instanceof DateText) return [...those((option) => option.kind === "date"), ...options];
  const text = textOf(node, last);
  if (text !== undefined) return candidatesForText(options, text);
  return [
    ...options.filter((option) => kindOf(option).holds(last.value)),
    ...options.filter((option) => !isContainer(option)),
  ];
}

function isOutOfBounds({ node, input }: Trace): boolean {
  if (typeof input === "string") return node.kind === "string" && !isWithinBounds(input.length, node.bounds);
  if (typeof input !== "number" || node.kind !== "number") return false;
  return (node.integer && !Number.isInteger(input)) || !isWithinBounds(input, node.bounds);
}

function faultsOf(trace: Trace, topRank: number | undefined): number {
  const isMissing = !trace.winner && trace.input === undefined && !trace.node.optional;
  const isWrongLength =
    trace.node.kind === "tuple" && trace.children && !kindOf(trace.node).holds(trace.input);
  let faults =
    (trace.misread ? 2 : 0) +
    (trace.notes ?? []).reduce((sum, { entry }) => sum + (entry.rank === topRank ? OVERRULING : 1), 0) +
    (isMissing || isWrongLength || isOutOfBounds(trace) ? 1 : 0);
  for (const child of trace.children?.values() ?? []) faults += faultsOf(child, topRank);
  return faults;
}

function entriesFor(option: Node, given: readonly Entry[]): readonly Entry[] {
  const last = given.at(-1);
  if (!last || !isContainer(option)) return given;
  if (isKeyed(option)) return topTables(given, true).length > 0 ? topTables(given, true) : [last];
  // A lone word is no item here but a whole list, or the union could not tell `[a]` from `a`.
  const isLone =
    given.at(-2)?.rank !== last.rank &&
    isText(last) &&
    typeof last.value === "string" &&
    opensWith(last.value, "[");
  return isLone && last.path.length === 0 ? [...given.slice(0, -1), { ...last, syntax: "item" }] : given;
}

/** Picks the option that reads the entries best. Which one is valid is still for Zod to say. */
export function mergeUnion(site: Site<Node<UnionForm>>): Trace {
  const { node, given } = site;
  const mergeAs = (option: Node, horizon: number): Trace =>
    site.merge({ ...site, node: option, given: entriesFor(option, given), horizon });
  const possible = [...new Set(candidates(site))];
  const horizon = possible.length === 1 ? site.horizon : Math.min(site.horizon, site.depth + TRIAL_DEPTH);
  const [first, last] = [given[0], given.at(-1)];
  const topRank = first?.rank === last?.rank ? undefined : last?.rank;
  let best: { option: Node; trace: Trace; faults: number } | undefined;
  for (const option of possible) {
    const trace = mergeAs(option, horizon);
    const faults = possible.length === 1 ? 0 : faultsOf(trace, topRank);
    if (!best || faults < best.faults) best = { option, trace, faults };
    if (faults === 0) break;
  }
  if (last && (!best || best.trace.misread)) {
    return misread(site, last, new Misread(kindOf(node).expected(), best?.trace.misread?.advice));
  }
  if (!best) return { node, given, input: undefined, winner: undefined };
  const trace =
    best.trace.children && horizon !== site.horizon ? mergeAs(best.option, site.horizon) : best.trace;
  return { ...trace, given, union: node };
}
