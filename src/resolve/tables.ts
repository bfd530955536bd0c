import { append, cached, emptyTable, type Table } from "../model/data.js";
import { type Entry, originOf, withPath } from "../model/entry.js";
import { type Node, type ObjectForm, type RecordForm, untyped } from "../model/node.js";
import type { Note, Trace } from "../model/trace.js";
import { matcher } from "../text/case.js";
import { showOrigin, showPath } from "../text/show.js";
import { closest, didYouMean } from "../text/suggest.js";
import type { Part, Split } from "./parts.js";
import { branch, mergeChild, type Site } from "./site.js";

const NONE: readonly Entry[] = [];

/** A key matches exactly, else ignoring case, `-` and `_`. */
export const memberMatcher = cached((node: Node<ObjectForm>) => matcher(node.members().keys()));

/** Zod would take what every object inherits for the value of a member named `toString`. */
const needsBareTable = cached((node: Node<ObjectForm>) =>
  [...node.members().keys()].some((key) => key in Object.prototype),
);

const prototypeNote = ({ key, entry }: Part): Note => ({
  code: "unknown_key",
  message: "no object can have this key, so it is left out",
  entry,
  key,
  isWarning: true,
});

function winnerAmong(children: ReadonlyMap<string, Trace>, whole: Entry | undefined): Entry | undefined {
  let top = whole;
  for (const { winner } of children.values()) {
    if (winner && (!top || winner.rank > top.rank || (winner.rank === top.rank && top !== whole)))
      top = winner;
  }
  return top;
}

/** `"db.port" = 1` and INI's `db.port = 1` mean the member of a group. */
function asNested(node: Node<ObjectForm>, part: Part): Part | undefined {
  const [head = "", ...path] = part.key.split(".");
  if (node.rest() || memberMatcher(node)(head) === undefined) return undefined;
  return { key: head, entry: withPath(part.entry, [...path, ...part.entry.path]) };
}

function unknownKey(site: Site<Node<ObjectForm>>, { key, entry }: Part): Note {
  const { node, options } = site;
  const names = (): string[] => [...node.members().keys(), ...(options.namesNear?.(node) ?? [])];
  return {
    code: "unknown_key",
    message: (suggests) => `unknown key${didYouMean(suggests ? closest(key, names()) : undefined)}`,
    entry,
    key,
    isWarning: !node.strict,
  };
}

/** The entries of each key that the object keeps. */
function sortParts(
  site: Site<Node<ObjectForm>>,
  parts: readonly Part[],
  notes: Note[],
): Map<string, Entry[]> {
  const { node } = site;
  const memberNamed = memberMatcher(node);
  const byKey = new Map<string, Entry[]>();
  const lastParts = new Map<string, Part>();
  for (const written of parts) {
    const exact = memberNamed(written.key);
    const part = (exact === undefined && written.key.includes(".") && asNested(node, written)) || written;
    const { key, entry } = part;
    const member = part === written ? exact : memberNamed(key);
    if (member !== undefined) {
      const last = lastParts.get(member);
      if (
        last &&
        last.key !== key &&
        last.entry.provider === entry.provider &&
        last.entry.rank === entry.rank
      ) {
        const other = `${showPath([last.key])} (${showOrigin(originOf(last.entry, "key"))})`;
        notes.push({ code: "conflict", message: `is another spelling of ${other}; keep one`, entry, key });
      }
      lastParts.set(member, part);
      append(byKey, member, entry);
    } else if (key === "__proto__" && !node.strict) {
      notes.push(prototypeNote(part));
    } else if (key === "$schema") {
      if (node.rest()?.kind === "any") append(byKey, key, entry);
    } else if (node.rest()) {
      append(byKey, key, entry);
    } else if (node.preprocess) {
      // It may be an old name that the preprocessor knows, so only a likely slip is worth a word.
      append(byKey, key, entry);
      if (closest(key, [...node.members().keys()]))
        notes.push({ ...unknownKey(site, part), isWarning: true });
    } else {
      notes.push(unknownKey(site, part));
    }
  }
  return byKey;
}

/** The highest layer's choice replaces lower ones. Turning a member off chooses nothing. */
function keepOneChoice(site: Site, children: Map<string, Trace>, notes: Note[]): void {
  const chosen = [...children].flatMap(([key, child]) =>
    child.winner && child.input !== false ? { key, child, entry: child.winner } : [],
  );
  const top = Math.max(...chosen.map(({ entry }) => entry.rank));
  const first = chosen.find(({ entry }) => entry.rank === top);
  for (const { key, child, entry } of chosen) {
    if (entry.rank < top) {
      children.set(key, mergeChild(site, child.union ?? child.node, NONE));
    } else if (first && key !== first.key && entry.provider.origin.layer !== "default") {
      const other = first.entry.provider.origin.name ?? first.key;
      notes.push({ code: "conflict", message: `cannot be used together with ${other}`, entry, key });
    }
  }
}

export function mergeObject(
  site: Site<Node<ObjectForm>>,
  { parts, whole }: Split,
  exclusive = site.node.hints.exclusive,
): Trace {
  const { node } = site;
  const notes: Note[] = [];
  const byKey = sortParts(site, parts, notes);
  const children = new Map<string, Trace>();
  for (const [key, member] of node.members())
    children.set(key, mergeChild(site, member, byKey.get(key) ?? NONE));
  for (const [key, entries] of byKey) {
    if (!children.has(key)) children.set(key, mergeChild(site, node.rest() ?? untyped(node), entries));
  }
  if (exclusive) keepOneChoice(site, children, notes);
  const input: Table = needsBareTable(node) ? emptyTable() : {};
  for (const [key, child] of children) if (child.input !== undefined) input[key] = child.input;
  return branch(site, input, winnerAmong(children, whole), children, notes);
}

/** A key is read like a value, so that `1` and `LOW` find a number and an enum's member. Zod refuses the rest. */
function readKey(site: Site, keyNode: Node, { key, entry }: Part): unknown {
  if (keyNode.kind === "string" || keyNode.kind === "any") return key;
  return mergeChild(site, keyNode, [{ ...entry, path: [], value: key, syntax: "item" }]).input;
}

export function mergeRecord(
  site: Site,
  form: Pick<RecordForm, "key" | "item" | "isMap">,
  { parts, whole }: Split,
): Trace {
  const notes: Note[] = [];
  const byName = new Map<string, Entry[]>();
  const mapKeys = new Map<string, unknown>();
  for (const part of parts) {
    if (part.key === "__proto__" && !form.isMap) {
      notes.push(prototypeNote(part));
    } else if (part.key !== "$schema" || site.depth > 0 || form.item().kind === "any") {
      const key = readKey(site, form.key(), part);
      const name = typeof key === "object" ? part.key : String(key);
      if (form.isMap) mapKeys.set(name, key);
      append(byName, name, part.entry);
    }
  }
  const children = new Map<string, Trace>();
  const pairs: [string, unknown][] = [];
  for (const [name, entries] of byName) {
    const child = mergeChild(site, form.item(), entries);
    children.set(name, child);
    if (child.input !== undefined) pairs.push([name, child.input]);
  }
  const input = form.isMap
    ? new Map(pairs.map(([name, item]) => [mapKeys.get(name), item]))
    : Object.fromEntries(pairs);
  return branch(site, input, winnerAmong(children, whole), children, notes);
}
