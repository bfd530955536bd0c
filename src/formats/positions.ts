import { once } from "../model/data.js";
import type { Locate, Position } from "../model/format.js";
import { InputError } from "../model/problem.js";

/** Where one key and its value start, as indexes into the text. */
export interface Offsets {
  key: number;
  value: number;
  children?: Map<string, Offsets>;
}

/** The offsets under `key`, which is made at `offset` if it is new. */
export function offsetsIn(parent: Offsets, key: string, offset: number): Offsets {
  parent.children ??= new Map();
  const offsets = parent.children.get(key) ?? { key: offset, value: offset };
  parent.children.set(key, offsets);
  return offsets;
}

/** Turns indexes into lines and columns. The lines are counted on first use. */
export function positionsIn(text: string): (offset: number) => Position {
  const lineStarts = once(() => {
    const starts = [0];
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
    return starts;
  });
  return (offset) => {
    const starts = lineStarts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}

/** `scan` runs only when a position is first asked for. */
export function locator(text: string, scan: () => Offsets): Locate {
  const root = once(scan);
  const positionAt = positionsIn(text);
  return (path, part) => {
    let offsets = root();
    for (const key of path) {
      const child = offsets.children?.get(key);
      if (!child) break;
      offsets = child;
    }
    return offsets === root() ? undefined : positionAt(offsets[part]);
  };
}

/** Where a sticky pattern stops matching at `offset`; `offset` itself if it does not match. */
export function skip(text: string, offset: number, pattern: RegExp): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** The index of the quote that closes the one at `start`, or -1. A backslash escapes what follows it. */
export function closingQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === text[start]) return at;
    if (text[at] === "\\") at++;
  }
  return -1;
}

const CURLY_QUOTES = "found a curly quote, as word processors write them; use straight quotes";

/** A syntax error that names a look-alike character, if one stands at the place. */
export function syntaxError(text: string, offset: number, message: string): InputError {
  const char = text.charAt(offset);
  if (text.startsWith("```", offset))
    return new InputError("syntax", "found a Markdown code fence; remove it", offset);
  if (/[“”‘’„]/.test(char)) return new InputError("syntax", CURLY_QUOTES, offset);
  if (!/[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff\u2212]/.test(char))
    return new InputError("syntax", message, offset);
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return new InputError("syntax", `found U+${code}, an invisible or look-alike character; retype it`, offset);
}

/** Bare text in curly quotes was most likely meant as a quoted value. */
export function refuseCurlyQuotes(value: string, offset: number): void {
  if (value.length > 1 && /^[“”‘’„]/.test(value) && /[“”‘’]$/.test(value)) {
    throw new InputError("syntax", `${CURLY_QUOTES} (around the curly ones, to keep them)`, offset);
  }
}
