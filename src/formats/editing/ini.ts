import { iniValue, pathOf } from "../ini.js";
import { type IniPair, type IniSection, readIniLines } from "../ini-lines.js";
import { lineEnd } from "../positions.js";
import type { Draft } from "./draft.js";
import { type Editor, isSame, type Keys, sharedLength, startsWith } from "./editor.js";
import { aboveComments, equalsLike, indentAt, type Span, skipBlanks } from "./lines.js";

interface Section extends IniSection {
  readonly path: Keys;
}

/** An item that needs no quotes, on a line of its own or between commas. */
const PLAIN_ITEM = /^[\w./:@+*-]+$/;

function outline(text: string): Section[] {
  const sections = readIniLines(text, () => {}).map((section) => ({ ...section, path: pathOf(section) }));
  const values = new Set(
    sections.flatMap(({ path, pairs }) => pairs.map(({ key }) => JSON.stringify([...path, key]))),
  );
  const passesValue = (path: Keys): boolean =>
    path.some((_, index) => values.has(JSON.stringify(path.slice(0, index + 1))));
  // As in the reader, a name stays whole if a part of it holds a value.
  return sections.map((section) =>
    passesValue(section.path) ? { ...section, path: [section.name ?? ""] } : section,
  );
}

const pairsAt = (sections: readonly Section[], keys: Keys): IniPair[] =>
  sections.flatMap(({ path, pairs }) => pairs.filter(({ key }) => isSame([...path, key], keys)));

const spanOf = ({ keyAt, end }: IniPair): Span => ({ start: keyAt, end });

const keyText = (key: string): string =>
  /^\w[\w./-]*$|^(?:@|\/\/)[\w./:@-]+$/.test(key) ? key : JSON.stringify(key);

/** Only the last key of a header can be quoted. */
function header(path: Keys): string {
  const last = path.at(-1) ?? "";
  if (/^[\w-]+$/.test(last) && !isSame(path, ["DEFAULT"])) return `[${path.join(".")}]`;
  return `[${`${path.slice(0, -1).join(".")} ${JSON.stringify(last)}`.trimStart()}]`;
}

/** A list keeps the layout of the one that it replaces, if its items allow it. */
function writeLike(text: string, old: IniPair, value: unknown): string {
  const items = Array.isArray(value) ? value.map(iniValue) : [];
  if (items.length < 2 || !items.every((item) => PLAIN_ITEM.test(item))) return iniValue(value);
  const [first = ""] = old.lines;
  if (old.lines.length === 1) return first.startsWith("[") ? iniValue(value) : items.join(", ");
  const margin = `\n${indentAt(text, old.end)}`;
  return old.lines.length === 0 ? iniValue(value) : (first === "" ? margin : "") + items.join(margin);
}

function replaceValue(draft: Draft, old: IniPair, value: unknown): void {
  const { text } = draft;
  const written = writeLike(text, old, value);
  const isEmpty = old.lines[0] === "" && !written.startsWith("\n");
  const spacing = isEmpty && /\s/.test(text.charAt(old.valueAt - 2)) ? " " : "";
  draft.replace(
    { start: old.lines.length === 0 ? old.end : old.valueAt, end: old.end },
    (old.lines.length === 0 ? " = " : spacing) + written,
  );
}

/** Writes a list as the file has it, with the key once for each item. */
function replaceRepeated(draft: Draft, old: IniPair, items: readonly unknown[]): void {
  const head = draft.text.slice(old.keyAt, old.valueAt) + (old.lines.length === 0 ? " = " : "");
  const lines = items.map((item) => head + iniValue(item));
  draft.replace(spanOf(old), lines.join(`\n${indentAt(draft.text, old.keyAt)}`));
}

function replace(draft: Draft, pairs: readonly IniPair[], last: IniPair, value: unknown): void {
  const isListed = last.isItem || pairs.length > 1;
  if (isListed && Array.isArray(value) && value.length > (last.isItem ? 0 : 1))
    replaceRepeated(draft, last, value);
  else if (last.isItem) draft.replace(spanOf(last), `${keyText(last.key)} = ${iniValue(value)}`);
  else replaceValue(draft, last, value);
  for (const pair of pairs.slice(0, -1).reverse()) draft.removeLines(spanOf(pair));
}

/** Where a section ends: above the next header and its comments. */
function endOf(text: string, sections: readonly Section[], section: Section): number {
  const next = sections[sections.indexOf(section) + 1];
  if (!next) return text.length;
  const last = section.pairs.at(-1);
  return Math.max(aboveComments(text, next.at), last ? lineEnd(text, last.end) + 1 : 0);
}

function add(draft: Draft, keys: Keys, value: unknown): void {
  const { text } = draft;
  const sections = outline(text);
  const parent = keys.slice(0, -1);
  const most = sections.reduce((max, { path }) => Math.max(max, sharedLength(path, parent)), 0);
  const own = sections.findLast(({ path }) => isSame(path, parent));
  const section = own ?? sections.findLast(({ path }) => sharedLength(path, parent) === most);
  if (!section) return;
  const last = section.pairs.at(-1);
  const pair = keyText(keys.at(-1) ?? "") + (last ? equalsLike(text, last.valueAt) : " = ") + iniValue(value);
  // A header that is indented deeper than the new pair would continue its value.
  const next = sections[sections.indexOf(section) + 1];
  const [before = "", after = ""] = [last?.keyAt, next?.at].map((at) =>
    at === undefined ? "" : indentAt(text, at),
  );
  const line = (before.length >= after.length ? before : after) + pair;
  if (!own) draft.insertParagraph(endOf(text, sections, section), `${header(parent)}\n${line}`);
  else if (last || own.name !== undefined) draft.insertBelow(last?.end ?? own.at, line);
  else draft.insertParagraph(endOf(text, sections, own), line);
}

function headerSpan(text: string, { at, name = "" }: Section): Span {
  return { start: at, end: text.indexOf("]", skipBlanks(text, at + 1) + name.length) + 1 };
}

function remove(draft: Draft, keys: Keys): void {
  const { text } = draft;
  const spans = outline(text).flatMap((section) =>
    startsWith(section.path, keys)
      ? [headerSpan(text, section), ...section.pairs.map(spanOf)]
      : pairsAt([section], keys).map(spanOf),
  );
  for (const span of spans.reverse()) draft.removeLines(span);
}

function set(draft: Draft, keys: Keys, value: unknown): void {
  const pairs = pairsAt(outline(draft.text), keys);
  const last = pairs.at(-1);
  if (last) {
    replace(draft, pairs, last, value);
  } else {
    // Sections may have made a table there.
    remove(draft, keys);
    add(draft, keys, value);
  }
}

function rename(draft: Draft, keys: Keys, name: string): void {
  const { text } = draft;
  const sections = outline(text);
  const old = keys.at(-1) ?? "";
  const pairs = pairsAt(sections, keys).filter(({ keyAt }) => text.startsWith(old, keyAt));
  for (const { keyAt } of pairs.reverse())
    draft.replace({ start: keyAt, end: keyAt + old.length }, keyText(name));
  const below = sections.filter(({ path }) => startsWith(path, keys));
  for (const section of below.reverse())
    draft.replace(headerSpan(text, section), header(section.path.with(keys.length - 1, name)));
}

export const iniEditor: Editor = { set, remove, rename };
