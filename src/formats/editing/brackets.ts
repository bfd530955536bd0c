import { lineEnd } from "../positions.js";
import type { Draft } from "./draft.js";
import { indentAt, indentUnit, lineStart, type Span, skipBlanks, startsLine } from "./lines.js";

export interface Item extends Span {
  /** Where the comma after it is, if there is one. */
  readonly comma: number | undefined;
}

/** Items between brackets, with commas: a list or a table of JSON, or an inline one of TOML or YAML. */
export interface Brackets extends Span {
  readonly items: readonly Item[];
}

const endWithComma = ({ end, comma }: Item): number => (comma === undefined ? end : comma + 1);

/** Whether only comments follow on the line, and all of them end with it. */
function endsLine(text: string, offset: number): boolean {
  let at = skipBlanks(text, offset);
  const end = lineEnd(text, at);
  while (at < end && text.startsWith("/*", at)) at = skipBlanks(text, text.indexOf("*/", at + 2) + 2);
  return at === end || (at < end && (text[at] === "#" || text.startsWith("//", at)));
}

/** The indent of an item that `appendItem` would put on a line of its own, else undefined. */
export function indentOfNext(text: string, { start, end, items }: Brackets): string | undefined {
  const last = items.at(-1);
  if (last) return startsLine(text, last.start) ? indentAt(text, last.start) : undefined;
  return startsLine(text, end - 1) ? indentAt(text, start) + indentUnit(text) : undefined;
}

/** Adds an item at the end, laid out as the last one is. */
export function appendItem(draft: Draft, brackets: Brackets, item: string): void {
  const { text } = draft;
  const last = brackets.items.at(-1);
  const indent = indentOfNext(text, brackets);
  if (!last) {
    const isBareTable = text.startsWith("{}", brackets.start);
    if (indent === undefined) draft.insert(brackets.start + 1, isBareTable ? ` ${item} ` : item);
    else draft.insertLines(lineStart(text, brackets.end - 1), indent + item);
  } else if (indent !== undefined && endsLine(text, endWithComma(last))) {
    draft.insertBelow(endWithComma(last), indent + item + (last.comma === undefined ? "" : ","));
    if (last.comma === undefined) draft.insert(last.end, ",");
  } else {
    draft.insert(last.end, indent === undefined ? `, ${item}` : `,\n${indent}${item}`);
  }
}

function removeComma(draft: Draft, comma: number | undefined): void {
  if (comma !== undefined) draft.replace({ start: comma, end: comma + 1 }, "");
}

/** Removes an item and one comma. Of the comments, only one that shared just its lines goes too. */
export function removeItem(draft: Draft, { items }: Brackets, index: number): void {
  const item = items[index];
  if (!item) return;
  // The last item has taken the comma before it, unless it has a trailing one.
  const commaBefore = item.comma === undefined ? items[index - 1]?.comma : undefined;
  removeComma(draft, item.comma);
  const { text } = draft;
  const isAlone = startsLine(text, item.start);
  if (isAlone && endsLine(text, item.end)) {
    draft.removeLines(item);
  } else if (item.comma !== undefined && !endsLine(text, item.end)) {
    draft.replace({ start: item.start, end: skipBlanks(text, item.end) }, "");
  } else {
    let { start } = item;
    while (!isAlone && (text[start - 1] === " " || text[start - 1] === "\t")) start--;
    draft.replace({ start, end: item.end }, "");
  }
  removeComma(draft, commaBefore);
}
