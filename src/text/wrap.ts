const ZERO_WIDTH = /[\u0300-\u036f\u200b-\u200d]|[\ufe00-\ufe0f]/;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3fffd}]/u;

function widthOfChar(char: string): number {
  if (char < "\u0300") return 1;
  if (ZERO_WIDTH.test(char)) return 0;
  return DOUBLE_WIDTH.test(char) ? 2 : 1;
}

/** The columns that text takes on a terminal. */
export const widthOf = (text: string): number => [...text].reduce((sum, char) => sum + widthOfChar(char), 0);

/** Fills lines with pieces, a space between each two. A piece is never cut. */
export function fill<T>(pieces: readonly T[], width: number, textOf: (piece: T) => string): T[][] {
  const lines: T[][] = [];
  let used = 0;
  for (const piece of pieces) {
    const size = widthOf(textOf(piece));
    const line = lines.at(-1);
    if (line && used + 1 + size <= width) {
      line.push(piece);
      used += 1 + size;
    } else {
      lines.push([piece]);
      used = size;
    }
  }
  return lines;
}

/** Wraps at spaces, and keeps the author's own line breaks and indents. */
export function wrap(text: string, width: number): string[] {
  return text.split(/\r\n?|\n/).flatMap((line) => {
    if (widthOf(line) <= width) return line.trimEnd();
    const indent = line.slice(0, line.length - line.trimStart().length);
    return fill(line.trim().split(/\s+/), width - indent.length, String).map(
      (words) => indent + words.join(" "),
    );
  });
}
