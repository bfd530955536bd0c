import { lineEnd, skip } from "../positions.js";

/** A part of a text, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const BLANK = /[^\S\n]+/y;

export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;

export const skipBlanks = (text: string, offset: number): number => skip(text, offset, BLANK);

/** The indent of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

export const startsLine = (text: string, offset: number): boolean =>
  skipBlanks(text, lineStart(text, offset)) >= offset;

/** The file's own step of indentation. */
export const indentUnit = (text: string): string => /^[ \t]+(?=[^\s#/*])/m.exec(text)?.[0] ?? "  ";

/** A line that has to stay at the top: a shebang, or the schema of an editor. */
const DIRECTIVE = /^#[!:]/;

/** The start of the comments directly above the line that holds `offset`, since they belong to it. */
export function aboveComments(text: string, offset: number): number {
  let start = lineStart(text, offset);
  while (start > 0) {
    const above = lineStart(text, start - 1);
    const line = text.slice(above, lineEnd(text, above)).trimStart();
    if (!/^[#;]/.test(line) || DIRECTIVE.test(line)) break;
    start = above;
  }
  return start;
}

/** The `=` of a new pair, spaced as that of its neighbour, whose value starts at `valueStart`. */
export const equalsLike = (text: string, valueStart: number): string =>
  /\S=$/.test(text.slice(Math.max(0, valueStart - 2), valueStart)) ? "=" : " = ";
