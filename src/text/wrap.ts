import { loadWidth } from "./library.cjs";

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** The columns that text takes on a terminal. */
export function widthOf(text: string): number {
  if (isAscii(text)) return text.length;
  // The library gives a column to invisible spaces, and two to each part of a decomposed Korean syllable.
  return loadWidth()(text.normalize().replace(/[\u200b\u200c\u2060]/g, ""));
}

/** Fills lines with pieces, `gap` columns between each two. A piece is never cut. */
export function fill<T>(pieces: readonly T[], width: number, textOf: (piece: T) => string, gap = 1): T[][] {
  const lines: T[][] = [];
  let used = 0;
  for (const piece of pieces) {
    const text = textOf(piece);
    const line = lines.at(-1);
    // Spaces at the end of a line are dropped, so they need not fit.
    if (line && used + gap + widthOf(text.trimEnd()) <= width) {
      line.push(piece);
      used += gap + widthOf(text);
    } else {
      lines.push([piece]);
      used = widthOf(text);
    }
  }
  return lines;
}

const NEVER_STARTS_LINE =
  /^[\s,.:;!?)\]}、。，．：；！？）］｝〉》」』】〕・…ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ]/;
const NEVER_ENDS_LINE = /[([{（［｛〈《「『【〔]$/;
const KOREAN = /[\u1100-\u11ff\uac00-\ud7a3]/;

/** Chinese and Japanese have no spaces, and may break at any character. Korean breaks at its spaces. */
function mayBreakBetween(before: string, after: string): boolean {
  if (NEVER_STARTS_LINE.test(after) || NEVER_ENDS_LINE.test(before)) return false;
  return [before, after].some((character) => widthOf(character) > 1 && !KOREAN.test(character));
}

const charactersOf = (text: string): string[] =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

/** The parts of a word between which a line may break. A URL or a flag stays whole, so that it can be copied. */
function partsOf(word: string, width: number): string[] {
  if (isAscii(word) || word.includes("://")) return [word];
  const parts: string[] = [];
  let previous = "";
  for (const character of charactersOf(word)) {
    if (previous === "" || mayBreakBetween(previous, character)) parts.push(character);
    else parts[parts.length - 1] += character;
    previous = character;
  }
  return parts.flatMap((part) =>
    widthOf(part.trimEnd()) > width && !isAscii(part) ? charactersOf(part) : part,
  );
}

/** Wraps text, and keeps the author's own line breaks and indents. */
export function wrap(text: string, width: number): string[] {
  return text.split(/\r\n?|\n/).flatMap((line) => {
    if (widthOf(line) <= width) return line.trimEnd();
    const indent = line.slice(0, line.length - line.trimStart().length);
    const available = width - widthOf(indent);
    const words = line.trim().split(/[ \t]+/);
    const parts = words.flatMap((word) => partsOf(`${word} `, available));
    return fill(parts, available, String, 0).map((each) => indent + each.join("").trimEnd());
  });
}
