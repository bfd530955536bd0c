import { isTable } from "../../model/data.js";
import { stringifyJson } from "../../text/json.js";
import { closingQuote, skip } from "../positions.js";
import { appendItem, type Brackets, type Item, indentOfNext, removeItem } from "./brackets.js";
import type { Draft } from "./draft.js";
import { type Editor, type Keys, nested } from "./editor.js";
import { indentAt, indentUnit } from "./lines.js";

const SPACE_OR_COMMENT = /\s+|\/\/[^\n]*|\/\*.*?\*\//sy;
const SCALAR = /[\w.+-]+/y;

/** A scalar has no items. */
interface Value extends Brackets {
  readonly items: readonly Member[];
}

interface Member extends Item {
  readonly key: string;
  readonly keyEnd: number;
  readonly value: Value;
}

function nextToken(text: string, offset: number): number {
  let at = offset;
  for (let next = skip(text, at, SPACE_OR_COMMENT); next > at; next = skip(text, at, SPACE_OR_COMMENT))
    at = next;
  return at;
}

function scanValue(text: string, start: number): Value {
  const opener = text[start];
  if (opener === '"') return { start, end: closingQuote(text, start) + 1, items: [] };
  if (opener !== "{" && opener !== "[") return { start, end: skip(text, start, SCALAR), items: [] };
  const items: Member[] = [];
  let at = nextToken(text, start + 1);
  while (at < text.length && text[at] !== "}" && text[at] !== "]") {
    const hasKey = opener === "{";
    const keyEnd = hasKey ? closingQuote(text, at) + 1 : at;
    const key: string = hasKey ? JSON.parse(text.slice(at, keyEnd)) : String(items.length);
    const value = scanValue(text, hasKey ? nextToken(text, nextToken(text, keyEnd) + 1) : at);
    const after = nextToken(text, value.end);
    const comma = text[after] === "," ? after : undefined;
    items.push({ start: at, end: value.end, comma, key, keyEnd, value });
    at = comma === undefined ? after : nextToken(text, after + 1);
  }
  return { start, end: at + 1, items };
}

/** The deepest value on the way to `keys`, and the keys that are left. Of repeated keys, the last counts. */
function descend(text: string, keys: Keys): { value: Value; rest: Keys } {
  let value = scanValue(text, nextToken(text, 0));
  for (const [index, key] of keys.entries()) {
    const member = value.items.findLast((each) => each.key === key);
    if (!member) return { value, rest: keys.slice(index) };
    value = member.value;
  }
  return { value, rest: [] };
}

const isFlatList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && !value.some((item) => isTable(item) || Array.isArray(item));

/** With a margin, the value may take several lines. */
function write(text: string, value: unknown, margin: string | undefined): string {
  if (margin !== undefined) return stringifyJson(value, indentUnit(text), margin);
  return isFlatList(value)
    ? `[${value.map((item) => stringifyJson(item)).join(", ")}]`
    : stringifyJson(value);
}

function replace(draft: Draft, old: Value, value: unknown): void {
  const { text } = draft;
  const wasMultiline = text.slice(old.start, old.end).includes("\n");
  const isMultiline = wasMultiline || (isTable(value) && text.trim().includes("\n")) || old.start === 0;
  draft.replace(old, write(text, value, isMultiline ? indentAt(text, old.start) : undefined));
}

function set(draft: Draft, keys: Keys, value: unknown): void {
  const { text } = draft;
  if (nextToken(text, 0) === text.length) {
    draft.insertLines(text.length, write(text, nested(keys, value), ""));
    return;
  }
  const { value: parent, rest } = descend(text, keys);
  const [key, ...below] = rest;
  const opener = text[parent.start];
  if (key === undefined || (opener !== "{" && opener !== "[") || text.startsWith("{}", parent.start)) {
    replace(draft, parent, nested(rest, value));
    return;
  }
  const added = nested(below, value);
  const written = write(text, added, isFlatList(added) ? undefined : indentOfNext(text, parent));
  appendItem(draft, parent, opener === "{" ? `${JSON.stringify(key)}: ${written}` : written);
}

function remove(draft: Draft, keys: Keys): void {
  const { value: parent } = descend(draft.text, keys.slice(0, -1));
  const indexes = parent.items.flatMap(({ key }, index) => (key === keys.at(-1) ? index : []));
  for (const index of indexes.reverse())
    removeItem(draft, descend(draft.text, keys.slice(0, -1)).value, index);
}

function rename(draft: Draft, keys: Keys, name: string): void {
  const members = descend(draft.text, keys.slice(0, -1)).value.items.filter(({ key }) => key === keys.at(-1));
  for (const { start, keyEnd } of members.reverse())
    draft.replace({ start, end: keyEnd }, JSON.stringify(name));
}

export const jsonEditor: Editor = { set, remove, rename };
