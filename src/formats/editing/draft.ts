import { withLineFeeds } from "../encoding.js";
import { lineEnd } from "../positions.js";
import { lineStart, type Span } from "./lines.js";

/**
 * A text that is being edited. Editors see `\n` line ends, as the readers do, and each
 * change is also made in the text as it is stored, whose other line ends stay as they are.
 */
export class Draft {
  text: string;
  stored: string;
  /** Whether a comment stays when the key on its line is removed. */
  keepsComments = false;
  private readonly newline: string;

  constructor(stored: string, newline: string) {
    this.stored = stored;
    this.text = withLineFeeds(stored);
    this.newline = newline;
  }

  replace({ start, end }: Span, replacement: string): void {
    const before = this.stored.slice(0, this.storedOffset(start));
    const after = this.stored.slice(this.storedOffset(end));
    this.stored = before + replacement.replaceAll("\n", this.newline) + after;
    this.text = this.text.slice(0, start) + replacement + this.text.slice(end);
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** Inserts lines at the start of a line, or at the end. A text with no final newline gets none. */
  insertLines(offset: number, lines: string): void {
    const isAfterOpenLine = offset > 0 && this.text[offset - 1] !== "\n";
    this.insert(offset, isAfterOpenLine ? `\n${lines}` : `${lines}\n`);
  }

  /** Inserts lines below the one that holds `offset`. */
  insertBelow(offset: number, lines: string): void {
    this.insertLines(Math.min(lineEnd(this.text, offset) + 1, this.text.length), lines);
  }

  /** Inserts lines as `insertLines` does, with an empty line between them and their neighbours. */
  insertParagraph(offset: number, lines: string): void {
    const followsText = offset > 0 && !this.text.endsWith("\n\n", offset);
    const precedesText = offset < this.text.length && this.text[offset] !== "\n";
    this.insertLines(offset, (followsText ? "\n" : "") + lines + (precedesText ? "\n" : ""));
  }

  /** Removes something that has its lines to itself, but for a comment after it. */
  removeLines({ start, end }: Span): void {
    const last = lineEnd(this.text, end);
    const comment = this.text.slice(end, last).trimStart();
    if (this.keepsComments && comment !== "") {
      this.replace({ start, end: last - comment.length }, "");
      return;
    }
    const first = lineStart(this.text, start);
    const isOpenLine = last === this.text.length;
    this.replace(
      isOpenLine ? { start: Math.max(0, first - 1), end: last } : { start: first, end: last + 1 },
      "",
    );
  }

  private storedOffset(offset: number): number {
    let stored = offset;
    let pair = this.stored.indexOf("\r\n");
    while (pair >= 0 && pair < stored) {
      stored++;
      pair = this.stored.indexOf("\r\n", pair + 2);
    }
    return stored;
  }
}
