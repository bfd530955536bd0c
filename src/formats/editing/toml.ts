import { DateText, isTable } from "../../model/data.js";
import { tomlKey, tomlValue } from "../toml.js";
import { appendItem, removeItem } from "./brackets.js";
import type { Draft } from "./draft.js";
import { type Editor, isSame, type Keys, nested, sharedLength, startsWith } from "./editor.js";
import { aboveComments, equalsLike, indentAt } from "./lines.js";
import { outlineToml, type Pair, type Section, type Statement } from "./toml-outline.js";

const dotted = (keys: Keys): string => keys.map(tomlKey).join(".");

/** A date that is moved from one key to another keeps its spelling. */
const write = (value: unknown): string => (value instanceof DateText ? value.text : tomlValue(value));

/** The pair or the item whose value is at `keys`, or else the innermost one whose value would hold it. */
function innermost(pairs: readonly Pair[], keys: Keys): Pair | undefined {
  const pair = pairs.find(({ path }) => startsWith(keys, path));
  return pair && (innermost(pair.value.items, keys) ?? pair);
}

const pairsOf = (sections: readonly Section[]): Pair[] => sections.flatMap(({ pairs }) => pairs);

/** A string stays in single quotes if it can, and a list keeps its lines. */
function writeLike(text: string, { value: old }: Pair, value: unknown): string {
  const isLiteral = text[old.start] === "'" && !text.startsWith("'''", old.start);
  if (isLiteral && typeof value === "string" && !/['\p{Cc}]/u.test(value)) return `'${value}'`;
  const first = old.items[0];
  const isTall = first && text[old.start] === "[" && text.slice(old.start, first.start).includes("\n");
  if (!isTall || !Array.isArray(value) || value.length === 0) return write(value);
  const lines = value.map((item) => `${indentAt(text, first.start)}${write(item)},\n`);
  return `[\n${lines.join("")}${indentAt(text, old.start)}]`;
}

function setInside(draft: Draft, pair: Pair, keys: Keys, value: unknown): void {
  const rest = keys.slice(pair.path.length);
  const opener = rest.length > 0 ? draft.text[pair.value.start] : undefined;
  if (opener === "{") appendItem(draft, pair.value, `${dotted(rest)} = ${write(value)}`);
  else if (opener === "[") appendItem(draft, pair.value, write(nested(rest.slice(1), value)));
  else draft.replace(pair.value, writeLike(draft.text, pair, nested(rest, value)));
}

/** The last of those that have the most keys in common with `keys`. */
function closest<T extends { path: Keys }>(candidates: readonly T[], keys: Keys): T | undefined {
  const most = candidates.reduce((max, { path }) => Math.max(max, sharedLength(path, keys)), 0);
  return candidates.findLast(({ path }) => sharedLength(path, keys) === most);
}

/** Where a section ends: above the next header and its comments. */
function endOf(text: string, sections: readonly Section[], section: Section): number {
  const next = sections[sections.indexOf(section) + 1]?.header;
  if (!next) return text.length;
  // The last line of a string may look like a comment.
  const last = section.pairs.at(-1) ?? section.header;
  return Math.max(aboveComments(text, next.start), last ? text.indexOf("\n", last.end) + 1 : 0);
}

/** A header's keys leave out the indexes of the lists of tables on the way. */
function headerKeys(sections: readonly Section[], keys: Keys): Keys {
  const relative = closest(sections, keys)?.header;
  const shared = relative ? sharedLength(relative.path, keys) : 0;
  return keys.filter(
    (_, index) => index >= shared || relative?.parts.some(({ depth }) => depth === index + 1),
  );
}

function addSection(draft: Draft, sections: readonly Section[], path: Keys, lines: readonly string[]): void {
  const before = closest(sections, path);
  draft.insertParagraph(before ? endOf(draft.text, sections, before) : draft.text.length, lines.join("\n"));
}

function isListOfTables(sections: readonly Section[], keys: Keys): boolean {
  return sections.some(
    ({ header }) =>
      header?.path.length === keys.length + 1 &&
      startsWith(header.path, keys) &&
      header.parts.at(-1)?.depth === keys.length,
  );
}

function add(draft: Draft, sections: readonly Section[], keys: Keys, value: unknown): void {
  const { text } = draft;
  const parent = keys.slice(0, -1);
  if (isListOfTables(sections, parent)) {
    const pairs = Object.entries(isTable(value) ? value : {}).map(
      ([key, item]) => `${tomlKey(key)} = ${write(item)}`,
    );
    addSection(draft, sections, parent, [`[[${dotted(headerKeys(sections, parent))}]]`, ...pairs]);
    return;
  }
  const enclosing = sections.filter(({ path }) => startsWith(parent, path));
  const section = closest(enclosing, parent);
  if (!section) return;
  const rest = keys.slice(section.path.length);
  const neighbour = closest(section.pairs, parent);
  // A table that dotted keys have made may not get a header too.
  const isDotted = neighbour && sharedLength(neighbour.path, parent) > section.path.length;
  if (rest.length > 1 && !isDotted) {
    const pair = `${dotted(keys.slice(-1))} = ${write(value)}`;
    addSection(draft, sections, parent, [`[${dotted(headerKeys(sections, parent))}]`, pair]);
    return;
  }
  const line = dotted(rest) + (neighbour ? equalsLike(text, neighbour.value.start) : " = ") + write(value);
  const above = neighbour ?? section.header;
  if (above) draft.insertBelow(above.end, indentAt(text, above.start) + line);
  else draft.insertParagraph(endOf(text, sections, section), line);
}

function remove(draft: Draft, keys: Keys): void {
  const sections = outlineToml(draft.text);
  const parent = keys.slice(0, -1);
  const holder = innermost(pairsOf(sections), parent);
  const isBelow = ({ path }: Statement): boolean => startsWith(path, keys);
  if (!holder) {
    const statements = sections.flatMap(({ header, pairs }) => (header ? [header, ...pairs] : pairs));
    for (const statement of statements.filter(isBelow).reverse()) draft.removeLines(statement);
    return;
  }
  const indexes = holder.value.items.flatMap((item, index) => (isBelow(item) ? index : []));
  for (const index of indexes.reverse())
    removeItem(draft, (innermost(pairsOf(outlineToml(draft.text)), parent) ?? holder).value, index);
}

function set(draft: Draft, keys: Keys, value: unknown): void {
  const holder = innermost(pairsOf(outlineToml(draft.text)), keys);
  if (holder && isSame(holder.path, keys)) {
    setInside(draft, holder, keys, value);
    return;
  }
  // Headers or dotted keys may have made a table there.
  remove(draft, keys);
  const sections = outlineToml(draft.text);
  const outer = innermost(pairsOf(sections), keys);
  if (outer) setInside(draft, outer, keys, value);
  else add(draft, sections, keys, value);
}

const withInner = (pair: Pair): Statement[] => [pair, ...pair.value.items.flatMap(withInner)];

function rename(draft: Draft, keys: Keys, name: string): void {
  const parts = outlineToml(draft.text)
    .flatMap(({ header, pairs }) => [...(header ? [header] : []), ...pairs.flatMap(withInner)])
    .filter(({ path }) => startsWith(path, keys))
    .flatMap((statement) => statement.parts.filter(({ depth }) => depth === keys.length));
  for (const part of parts.reverse()) draft.replace(part, tomlKey(name));
}

export const tomlEditor: Editor = { set, remove, rename };
