import { isTable, once } from "../model/data.js";
import { type Entry, isFromDefault, SCHEMA_RANK } from "../model/entry.js";
import { isContainer, isGroup, isSequence, type Node, startsEmpty } from "../model/node.js";
import { choose } from "./choose.js";
import { overDefault, pathDefault, startsAsTable } from "./defaults.js";
import { standsAsItIs } from "./fits.js";
import { mergeList } from "./merge-list.js";
import { mergeObject } from "./merge-object.js";
import { mergeRecord } from "./merge-record.js";
import { withoutPreempted } from "./preprocess.js";
import { misread, readScalar, readWhole } from "./read.js";
import { checkRelations } from "./relations.js";
import {
  Children,
  type Diagnostic,
  isMissing,
  leaf,
  type Merged,
  type Misreading,
  type Resolved,
  someKept,
  withDiagnostics,
} from "./resolved.js";
import { select } from "./select.js";
import { type Scope, type Slot, slotWith } from "./slot.js";

/** A list or a record with more parts than this keeps only those that need a report. */
const MAX_KEPT = 1000;

/** Turns the entries of a slot into the schema's input: it selects, chooses an option, merges, and reads. */
export function resolve(unselected: Slot): Resolved {
  const { slot, diagnostics } = select(unselected);
  const last = slot.given.at(-1);
  const resolved = last ? (readWhole(slot, last) ?? resolveOverDefault(slot)) : resolveUnset(slot);
  const checked = withDiagnostics(withDiagnostics(resolved, deprecation(resolved)), diagnostics);
  return unselected.isUnknown ? { ...checked, isUnknown: true, needsReport: false } : checked;
}

/** Nothing was given. Mostly that is left to Zod, which applies a default or finds the value missing. */
function resolveUnset(slot: Slot): Resolved {
  const { node } = slot;
  const fallback = pathDefault(slot);
  if (fallback) return resolve(slotWith(slot, node, [fallback]));
  if (startsEmpty(node)) return leaf(slot, node.kind === "list" && node.isSet ? new Set() : []);
  return startsAsTable(slot) ? resolveByKind(slot) : leaf(slot, undefined);
}

function resolveOverDefault(slot: Slot): Resolved {
  const layered = overDefault(slot);
  const resolved = resolveByKind(layered);
  // Empty variables and stray keys set nothing, and must not make an optional group present.
  const isSet = resolved.winner !== undefined && resolved.winner.rank !== SCHEMA_RANK;
  if (isSet || !slot.node.optional || slot.given[0]?.rank === SCHEMA_RANK) return resolved;
  const unset = resolveUnset(slotWith(slot, slot.node, []));
  return withDiagnostics(unset, diagnosticsUnder(resolved));
}

/** The diagnostics of a container that is dropped. Those of its parts are about keys that were left unused. */
function diagnosticsUnder({ diagnostics, children }: Resolved): Diagnostic[] {
  const parts = [...(children?.kept ?? [])].filter(([, child]) => child.needsReport);
  return [
    ...diagnostics.map((each) => ({ ...each, isLeftToZod: false })),
    ...parts.flatMap(([key, child]) =>
      diagnosticsUnder(child).map((each) => ({ ...each, key: String(key) })),
    ),
  ];
}

function resolveByKind(slot: Slot): Resolved {
  const { node } = slot;
  if (node.kind === "union" || node.kind === "variants") return choose(slotWith(slot, node), resolve);
  const last = slot.given.at(-1);
  if (last && !isContainer(node) && !holdsParts(node, last)) return readScalar(slot, last);
  if (last && standsAsItIs(slot, last)) {
    const mergedLater = once((): Merged => {
      const merged = merge(slot);
      if ("failure" in merged) throw new Error("data that fits its node could not be merged");
      return merged;
    });
    return { ...leaf(slot, last.value), children: new Children(mergedLater, resolve) };
  }
  const merged = merge(slot);
  return "failure" in merged ? misread(slot, merged) : resolveParts(slot, merged);
}

/** Data that the schema does not describe is a container by its own form. */
const holdsParts = ({ kind }: Node, { path, value, syntax }: Entry): boolean =>
  kind === "any" && (path.length > 0 || isTable(value) || (Array.isArray(value) && syntax !== "code"));

function merge(slot: Slot): Merged | Misreading {
  const { node, given } = slot;
  const last = given.at(-1);
  const isUntypedList = node.kind === "any" && last?.path.length === 0 && Array.isArray(last.value);
  if (isSequence(node) || isUntypedList) return mergeList(slot);
  return node.kind === "object" ? mergeObject(slotWith(slot, node)) : mergeRecord(slot, resolve);
}

function resolveParts(slot: Slot, merged: Merged): Resolved {
  const { node } = slot;
  const children = new Children(() => merged, resolve);
  const keepsAll = merged.size <= MAX_KEPT || node.kind === "object";
  let inputs: unknown[] = [];
  let winner = merged.whole;
  for (const [key, child] of children) {
    if (keepsAll || child.needsReport) children.kept.set(key, child);
    if (!child.isUnknown) winner = higherOf(winner, child.winner, merged.whole);
    inputs.push(child.input);
  }
  const diagnostics = [...merged.diagnostics];
  if (node.kind === "object") {
    diagnostics.push(...checkRelations(slotWith(slot, node), children));
    inputs = Array.from(children.kept.values(), (child) => child.input);
  }
  const input = withoutPreempted(node, children, merged.build(inputs));
  const needsReport =
    diagnostics.length > 0 || [...children.kept.values()].some((child) => child.needsReport);
  return { ...leaf(slot, input, diagnostics), winner, children, needsReport };
}

/** Within one layer, the entry that gave the container as a whole stands for it. */
function higherOf(
  best: Entry | undefined,
  next: Entry | undefined,
  whole: Entry | undefined,
): Entry | undefined {
  if (!best || !next) return best ?? next;
  return next.rank > best.rank || (next.rank === best.rank && best !== whole) ? next : best;
}

function deprecation({ declared, winner, diagnostics }: Resolved): Diagnostic[] {
  const { deprecated } = declared.hints;
  if (!deprecated || !winner || isFromDefault(winner)) return [];
  if (diagnostics.some(({ code, key }) => code === "deprecated" && key === undefined)) return [];
  const message = deprecated === true ? "is deprecated" : `is deprecated: ${deprecated}`;
  return [{ code: "deprecated", message, entry: winner, isWarning: true }];
}

/** Resolves a whole schema. */
export function resolveRoot(node: Node, given: readonly Entry[], scope: Scope): Resolved {
  const slot: Slot = { node, given, depth: 0, scope };
  if (!node.optional || node.fallback || !isGroup(node)) return resolve(slot);
  // An optional root still gets its members' defaults, unless nothing at all was given and that is too little.
  const present = resolve(slotWith(slot, { ...node, optional: false }));
  return present.winner || !someKept(present, isMissing) ? present : resolve(slot);
}
