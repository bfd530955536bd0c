import { cached, isTable, Repeated } from "../model/data.js";
import { BY_DEFAULT, type Entry, entry, SCHEMA_RANK } from "../model/entry.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { Refusal } from "../model/problem.js";
import {
  IRREVERSIBLE,
  isGroup,
  isKeyed,
  isSequence,
  type Shape,
  someShape,
  startsEmpty,
  untyped,
} from "../model/shape.js";
import type { Trace } from "../model/trace.js";
import { kindOf } from "../values/index.js";
import { opensWith, readJson } from "../values/json-text.js";
import { Parts } from "../values/kind.js";
import { fallbackInput, holdsIrreversible } from "../values/reverse.js";
import { mergeList } from "./lists.js";
import { split, spread } from "./parts.js";
import { isBlank, mergeScalar, misread, takesString, textOf } from "./scalars.js";
import { leaf, type MergeOptions, type Site, siteAs } from "./site.js";
import { mergeObject, mergeRecord } from "./tables.js";
import { mergeUnion, topTables } from "./unions.js";
import { mergeVariants } from "./variants.js";

const holdsPath = cached((shape: Shape) => someShape(shape, (inner) => Boolean(inner.hints.path)));

function defaultEntry({ shape, options }: Site): Entry | undefined {
  if (!shape.fallback || options.defaults === "ignore") return undefined;
  const input = fallbackInput(shape, shape.fallback, options.defaults === "describe" ? "guess" : "exact");
  return input === undefined ? undefined : entry([], input, "code", BY_DEFAULT, SCHEMA_RANK);
}

/** Nothing was given. Mostly that is left to Zod, which applies a default or finds the value missing. */
function mergeUntouched(site: Site): Trace {
  const { shape, options } = site;
  const isSpelledOut = shape.fallback && (options.defaults !== "merge" || holdsPath(shape));
  const fallback = isSpelledOut ? defaultEntry(site) : undefined;
  if (fallback && !holdsIrreversible(fallback.value)) return mergeSite(siteAs(site, shape, [fallback]));
  if (startsEmpty(shape)) return leaf(site, shape.kind === "list" && shape.isSet ? new Set() : []);
  // An empty table lets the members' own defaults apply.
  const startsAsTable =
    isGroup(shape) || (shape.kind === "record" && (site.depth === 0 || shape.key().kind === "choice"));
  return startsAsTable && !shape.optional ? mergeByKind(site) : leaf(site, undefined);
}

function mergeKeyed(site: Site): Trace {
  const { shape } = site;
  const parts = split(site);
  if ("failure" in parts) return misread(site, parts.entry, parts.failure);
  if (shape.kind === "object") return mergeObject(siteAs(site, shape), parts);
  if (shape.kind === "variants") return mergeVariants(siteAs(site, shape), parts);
  const anything = untyped(shape);
  return mergeRecord(
    site,
    shape.kind === "record" ? shape : { key: () => anything, item: () => anything, isMap: false },
    parts,
  );
}

/** Data that the schema does not describe merges by its own form. */
function mergeAny(site: Site, last: Entry): Trace {
  const { shape, given } = site;
  if (last.path.length > 0 || isTable(last.value))
    return { ...mergeKeyed(siteAs(site, shape, topTables(given, false))), given };
  if (!Array.isArray(last.value) || last.syntax === "code") return mergeScalar(site, last);
  const anything = untyped(shape);
  const asList: Shape = { ...shape, kind: "list", isSet: false, bounds: {}, item: () => anything };
  return { ...mergeList(siteAs(site, asList, [last])), shape, given };
}

function mergeByKind(site: Site): Trace {
  const { shape } = site;
  const last = site.given.at(-1);
  if (shape.kind === "union") return mergeUnion(siteAs(site, shape));
  if (isSequence(shape)) return mergeList(siteAs(site, shape));
  if (isKeyed(shape) || !last) return mergeKeyed(site);
  return shape.kind === "any" ? mergeAny(site, last) : mergeScalar(site, last);
}

/** A table, or a list that appends, has its default as its lowest layer. */
function mergeOverDefault(site: Site): Trace {
  const { shape, given } = site;
  const merges = isKeyed(shape) || shape.hints.merge || (shape.kind === "union" && isGroup(shape));
  if (!merges || given[0]?.rank === SCHEMA_RANK) return mergeByKind(site);
  const fallback = defaultEntry(site);
  const trace = mergeByKind(
    fallback && fallback.value !== IRREVERSIBLE ? siteAs(site, shape, [fallback, ...given]) : site,
  );
  // Empty variables and stray keys set nothing, and must not make an optional group present.
  const isTouched = trace.winner !== undefined && trace.winner.rank !== SCHEMA_RANK;
  return isTouched || !shape.optional
    ? trace
    : { ...mergeUntouched(siteAs(site, shape, [])), notes: trace.notes };
}

function isNull({ shape, given }: Site, last: Entry): boolean {
  if (!shape.nullable) return false;
  const isOneOfSeveralItems = isSequence(shape) && last.syntax === "word" && given.at(-2)?.rank === last.rank;
  return last.value === null || (textOf(shape, last) === "null" && !isOneOfSeveralItems);
}

function fitsOnceProcessed(shape: Shape, input: unknown): boolean {
  try {
    const result = shape.preprocess?.(input);
    return result !== undefined && kindOf(shape).holds(result);
  } catch {
    return false;
  }
}

/** A preprocessor that makes a fitting value out of text was written for text, and gets it unread. */
function preprocessesText({ shape, given }: Site, last: Entry): boolean {
  if (!shape.preprocess || takesString(shape) || typeof last.value !== "string") return false;
  if (last.syntax === "word" && isSequence(shape) && given.at(-2)?.rank === last.rank) return false;
  // One that splits at commas would tear a JSON array apart.
  const json = isSequence(shape) && opensWith(last.value, "[") && readJson(last.value, "a list");
  if (json instanceof Parts && fitsOnceProcessed(shape, json.value)) return false;
  return fitsOnceProcessed(shape, last.value);
}

/** Whether a group's default has a value here that cannot be turned back into input. */
const isLost = (shape: Shape, { rank, value }: Entry): boolean =>
  rank === SCHEMA_RANK && (isKeyed(shape) ? value === IRREVERSIBLE : holdsIrreversible(value));

/** The program's own scalars, which may be instances that only Zod can judge. */
function needsNoReading(shape: Shape, { syntax, value }: Entry): boolean {
  if (syntax !== "code" || isTable(value) || Array.isArray(value)) return false;
  return !isKeyed(shape) && !shape.hints.merge && !holdsPath(shape);
}

function refused(site: Site, last: Entry, { code, message }: Refusal): Trace {
  return { ...leaf(site, undefined), notes: [{ code, message, entry: last }] };
}

function mergeSite(unfiltered: Site): Trace {
  const { shape, given: all } = unfiltered;
  if (all.length === 0) return mergeUntouched(unfiltered);
  const isClean = !all.some((each) => each.value instanceof Repeated || isBlank(shape, each));
  const site = isClean
    ? unfiltered
    : siteAs(
        unfiltered,
        shape,
        all.flatMap(spread).filter((each) => !isBlank(shape, each)),
      );
  const last = site.given.at(-1);
  if (!last) return mergeUntouched(site);
  if (site.depth > site.horizon) return leaf(site, last.value);
  if (site.depth > MAX_DEPTH) return refused(site, last, tooDeep());
  if (last.path.length > 0) return mergeOverDefault(site);

  if (last.value instanceof Refusal) return refused(site, last, last.value);
  if (isLost(shape, last)) return { ...leaf(site, undefined), isLost: true };
  if (isNull(site, last)) return leaf(site, null);
  if (shape.hints.fromText && textOf(shape, last) !== undefined) return mergeScalar(site, last);
  if (preprocessesText(site, last)) return leaf(site, last.value);
  return needsNoReading(shape, last) ? leaf(site, last.value) : mergeOverDefault(site);
}

/** Merges entries, lowest first, into the schema's input, and keeps where each part came from. */
export function merge(shape: Shape, given: readonly Entry[], options: MergeOptions): Trace {
  return mergeSite({ shape, given, options, depth: 0, horizon: Infinity, merge: mergeSite });
}
