import { emptyTable, isTable, Repeated, type Table } from "../model/data.js";
import type { Document, Format, FormatWarning } from "../model/format.js";
import { MAX_DEPTH, tooDeep } from "../model/limits.js";
import { InputError } from "../model/problem.js";
import { stringifyJson } from "../text/json.js";
import { unicodeEscape } from "../text/show.js";
import { type IniPair, type IniSection, readIniLines, startsLikeWindowsPath, unquote } from "./ini-lines.js";
import { locator, type Offsets, offsetsIn, positionsIn } from "./positions.js";
import { type SectionSyntax, writeSections } from "./sections.js";

/** `[a.b]` and `[a "b"]` both give a, b. */
export function pathOf({ name, at }: IniSection): string[] {
  if (name === undefined || name === "DEFAULT") return [];
  const quoteAt = name.endsWith('"') ? name.search(/(?<=^|\s)"/) : -1;
  const dotted = quoteAt < 0 ? name : name.slice(0, quoteAt).trimEnd();
  const path = dotted === "" ? [] : dotted.split(".", MAX_DEPTH + 1).map((part) => part.trim());
  if (quoteAt >= 0) path.push(unquote(name.slice(quoteAt)));
  if (path.length >= MAX_DEPTH) throw tooDeep(at);
  return path;
}

function textOf({ lines }: IniPair): string | true {
  if (lines.length === 0) return true;
  return lines.length === 1 ? unquote(lines[0] ?? "") : lines.filter(Boolean).join("\n");
}

/** What a key holds so far, as a list that may be added to. */
function valuesOf(held: unknown): unknown[] {
  if (held instanceof Repeated) return held.values;
  if (Array.isArray(held)) return held;
  return held === undefined ? [] : [held];
}

function setPair(table: Table, offsets: Offsets | undefined, pair: IniPair): void {
  const earlier = table[pair.key];
  if (isTable(earlier)) throw new InputError("syntax", "this key is also the name of a section", pair.keyAt);
  const isList = pair.isItem || Array.isArray(earlier);
  const values = valuesOf(earlier);
  values.push(textOf(pair));
  if (isList) table[pair.key] = values;
  else table[pair.key] = values.length > 1 ? new Repeated(values) : values[0];
  if (!offsets) return;
  const own = offsetsIn(offsets, pair.key, pair.keyAt);
  const here = { key: pair.keyAt, value: pair.valueAt };
  if (values.length === 2 && !own.children) offsetsIn(own, "0", own.value);
  if (isList || values.length > 1) Object.assign(offsetsIn(own, String(values.length - 1), pair.keyAt), here);
  Object.assign(own, here);
}

function build(sections: readonly IniSection[], rootOffsets?: Offsets): Table {
  const root = emptyTable();
  const holdsValue = (path: readonly string[]): boolean => {
    let node: unknown = root;
    for (const key of path) node = isTable(node) ? node[key] : node;
    return node !== undefined && !isTable(node);
  };
  // Outer sections go first, so that it is known which names hold a value.
  const placed = sections.map((section) => ({ section, path: pathOf(section) }));
  for (const { section, path } of placed.sort((a, b) => a.path.length - b.path.length)) {
    const keys = holdsValue(path) ? [section.name ?? ""] : path;
    let [table, offsets] = [root, rootOffsets];
    for (const key of keys) {
      const inner = table[key] ?? emptyTable();
      if (!isTable(inner)) throw new InputError("syntax", "this section has the name of a key", section.at);
      table[key] = inner;
      [table, offsets] = [inner, offsets && offsetsIn(offsets, key, section.at)];
    }
    for (const pair of section.pairs) setPair(table, offsets, pair);
  }
  return root;
}

function parse(text: string): Document {
  const positionAt = positionsIn(text);
  const warnings: FormatWarning[] = [];
  const sections = readIniLines(text, (at, message) => warnings.push({ ...positionAt(at), message }));
  const locate = locator(text, () => {
    const root: Offsets = { key: 0, value: 0 };
    build(sections, root);
    return root;
  });
  return { data: build(sections), untyped: true, warnings, locate };
}

function quoted(text: string): string {
  const literal = JSON.stringify(text);
  // An escape right after "C:" would be taken for a folder's name.
  return startsLikeWindowsPath(literal.slice(1))
    ? `"${unicodeEscape(literal.charAt(1))}${literal.slice(2)}`
    : literal;
}

export function iniValue(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "string") return stringifyJson(value);
  return /^$|^\s|\s$|["'“”‘’„;#\\]|[^ -~\u00a0-\ud7ff]/.test(value) ? quoted(value) : value;
}

const isPlain = (key: string): boolean => /^[\w-]+$/.test(key);

export const iniSyntax: SectionSyntax = {
  header: (path) => `[${path.join(".")}]`,
  pair: (key, value) => `${isPlain(key) ? key : quoted(key)} = ${iniValue(value)}`,
  canHead: (key) => isPlain(key) && key !== "DEFAULT",
};

export const ini: Format = {
  hasHashComments: true,
  extensions: [".ini", ".cfg", ".conf"],
  parse,
  stringify: (data) => writeSections(data, iniSyntax),
};
