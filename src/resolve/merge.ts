import { kindOf } from "../kinds/index.js";
import { opensWith, readJson } from "../kinds/json-text.js";
import { Parts } from "../kinds/kind.js";
import { fallbackInput, holdsIrreversible } from "../kinds/reverse.js";
import { cached, isTable, Repeated } from "../model/data.js";
import { BY_DEFAULT, type Entry, entry, SCHEMA_RANK } from "../model/entry.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import {
  IRREVERSIBLE,
  isGroup,
  isKeyed,
  isSequence,
  type Node,
  someNode,
  startsEmpty,
  untyped,
} from "../model/node.js";
import { InputError } from "../model/problem.js";
import type { Trace } from "../model/trace.js";
import { mergeList } from "./lists.js";
import { split, spread } from "./parts.js";
import { isBlank, mergeScalar, misread, takesString, textOf } from "./scalars.js";
import { leaf, type MergeOptions, type Site, siteAs } from "./site.js";
import { mergeObject, mergeRecord } from "./tables.js";
import { mergeUnion, topTables } from "./unions.js";
import { mergeVariants } from "./variants.js";

const holdsPath = cached((node: Node) => someNode(node, (inner) => Boolean(inner.hints.path)));

function defaultEntry({ node, options }: Site): Entry | undefined {
  if (!node.fallback || options.defaults === "ignore") return undefined;
  const input = fallbackInput(node, node.fallback, options.defaults === "describe" ? "guess" : "exact");
  return input === undefined ? undefined : entry([], input, "code", BY_DEFAULT, SCHEMA_RANK);
}

/** Nothing was given. Mostly that is left to Zod, which applies a default or finds the value missing. */
function mergeUntouched(site: Site): Trace {
  const { node, options } = site;
  const isSpelledOut = node.fallback && (options.defaults !== "merge" || holdsPath(node));
  const fallback = isSpelledOut ? defaultEntry(site) : undefined;
  if (fallback && !holdsIrreversible(fallback.value)) return mergeSite(siteAs(site, node, [fallback]));
  if (startsEmpty(node)) return leaf(site, node.kind === "list" && node.isSet ? new Set() : []);
  // An empty table lets the members' own defaults apply.
  const startsAsTable =
    isGroup(node) || (node.kind === "record" && (site.depth === 0 || node.key().kind === "choice"));
  return startsAsTable && !node.optional ? mergeByKind(site) : leaf(site, undefined);
}

function mergeKeyed(site: Site): Trace {
  const { node } = site;
  const parts = split(site);
  if ("failure" in parts) return misread(site, parts.entry, parts.failure);
  if (node.kind === "object") return mergeObject(siteAs(site, node), parts);
  if (node.kind === "variants") return mergeVariants(siteAs(site, node), parts);
  const anything = untyped(node);
  return mergeRecord(
    site,
    node.kind === "record" ? node : { key: () => anything, item: () => anything, isMap: false },
    parts,
  );
}

/** Data that the schema does not describe merges by its own form. */
function mergeAny(site: Site, last: Entry): Trace {
  const { node, given } = site;
  if (last.path.length > 0 || isTable(last.value))
    return { ...mergeKeyed(siteAs(site, node, topTables(given, false))), given };
  if (!Array.isArray(last.value) || last.syntax === "code") return mergeScalar(site, last);
  const anything = untyped(node);
  const asList: Node = { ...node, kind: "list", isSet: false, bounds: {}, item: () => anything };
  return { ...mergeList(siteAs(site, asList, [last])), node, given };
}

function mergeByKind(site: Site): Trace {
  const { node } = site;
  const last = site.given.at(-1);
  if (node.kind === "union") return mergeUnion(siteAs(site, node));
  if (isSequence(node)) return mergeList(siteAs(site, node));
  if (isKeyed(node) || !last) return mergeKeyed(site);
  return node.kind === "any" ? mergeAny(site, last) : mergeScalar(site, last);
}

/** A table, or a list that appends, has its default as its lowest layer. */
function mergeOverDefault(site: Site): Trace {
  const { node, given } = site;
  const merges = isKeyed(node) || node.hints.merge || (node.kind === "union" && isGroup(node));
  if (!merges || given[0]?.rank === SCHEMA_RANK) return mergeByKind(site);
  const fallback = defaultEntry(site);
  const trace = mergeByKind(
    fallback && fallback.value !== IRREVERSIBLE ? siteAs(site, node, [fallback, ...given]) : site,
  );
  // Empty variables and stray keys set nothing, and must not make an optional group present.
  const isTouched = trace.winner !== undefined && trace.winner.rank !== SCHEMA_RANK;
  return isTouched || !node.optional
    ? trace
    : { ...mergeUntouched(siteAs(site, node, [])), notes: trace.notes };
}

function isNull({ node, given }: Site, last: Entry): boolean {
  if (!node.nullable) return false;
  const isOneOfSeveralItems = isSequence(node) && last.syntax === "word" && given.at(-2)?.rank === last.rank;
  return last.value === null || (textOf(node, last) === "null" && !isOneOfSeveralItems);
}

function fitsOnceProcessed(node: Node, input: unknown): boolean {
  try {
    const result = node.preprocess?.(input);
    return result !== undefined && kindOf(node).holds(result);
  } catch {
    return false;
  }
}

/** A preprocessor that makes a fitting value out of text was written for text, and gets it unread. */
function preprocessesText({ node, given }: Site, last: Entry): boolean {
  if (!node.preprocess || takesString(node) || typeof last.value !== "string") return false;
  if (last.syntax === "word" && isSequence(node) && given.at(-2)?.rank === last.rank) return false;
  // One that splits at commas would tear a JSON array apart.
  const json = isSequence(node) && opensWith(last.value, "[") && readJson(last.value, "a list");
  if (json instanceof Parts && fitsOnceProcessed(node, json.value)) return false;
  return fitsOnceProcessed(node, last.value);
}

/** Whether a group's default has a value here that cannot be turned back into input. */
const isLost = (node: Node, { rank, value }: Entry): boolean =>
  rank === SCHEMA_RANK && (isKeyed(node) ? value === IRREVERSIBLE : holdsIrreversible(value));

/** The program's own scalars, which may be instances that only Zod can judge. */
function needsNoReading(node: Node, { syntax, value }: Entry): boolean {
  if (syntax !== "code" || isTable(value) || Array.isArray(value)) return false;
  return !isKeyed(node) && !node.hints.merge && !holdsPath(node);
}

function refused(site: Site, last: Entry, { code, message }: InputError): Trace {
  return { ...leaf(site, undefined), notes: [{ code, message, entry: last }] };
}

function mergeSite(unfiltered: Site): Trace {
  const { node, given: all } = unfiltered;
  if (all.length === 0) return mergeUntouched(unfiltered);
  const isClean = !all.some((each) => each.value instanceof Repeated || isBlank(node, each));
  const site = isClean
    ? unfiltered
    : siteAs(
        unfiltered,
        node,
        all.flatMap(spread).filter((each) => !isBlank(node, each)),
      );
  const last = site.given.at(-1);
  if (!last) return mergeUntouched(site);
  if (site.depth > site.horizon) return leaf(site, last.value);
  if (site.depth > MAX_DEPTH) return refused(site, last, tooDeep());
  if (last.path.length > 0) return mergeOverDefault(site);

  if (last.value instanceof InputError) return refused(site, last, last.value);
  if (isLost(node, last)) return { ...leaf(site, undefined), isLost: true };
  if (isNull(site, last)) return leaf(site, null);
  if (node.hints.fromText && textOf(node, last) !== undefined) return mergeScalar(site, last);
  if (preprocessesText(site, last)) return leaf(site, last.value);
  return needsNoReading(node, last) ? leaf(site, last.value) : mergeOverDefault(site);
}

/** Merges entries, lowest first, into the schema's input, and keeps where each part came from. */
export function merge(node: Node, given: readonly Entry[], options: MergeOptions): Trace {
  return mergeSite({ node, given, options, depth: 0, horizon: Infinity, merge: mergeSite });
}
