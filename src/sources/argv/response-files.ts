import { lineEnd, positionsIn, skip } from "../../formats/positions.js";
import { absolute } from "../../model/host.js";
import { MAX_BYTES, MAX_RESPONSE_DEPTH } from "../../model/limits.js";
import { InputError, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { ABSENT, parseFile } from "../text-file.js";
import { originOfWord, type Word } from "./words.js";

const SPACE = /\s+/y;
const BARE = /[^\s"']+/y;
const MAX_FILES = 1000;

/** Splits at white space outside quotes. A backslash is literal, but for `\"` and `\\` in double quotes. */
function splitWords(text: string, file: string, folder: string, depth: number): Word[] {
  const positionAt = positionsIn(text);
  const words: Word[] = [];
  for (let at = skip(text, 0, SPACE); at < text.length; at = skip(text, at, SPACE)) {
    if (text[at] === "#") {
      at = lineEnd(text, at);
      continue;
    }
    const position = { file, ...positionAt(at) };
    let word = "";
    while (at < text.length && skip(text, at, SPACE) === at) {
      const start = at;
      const quote = text.charAt(at);
      at = skip(text, at, BARE);
      if (at > start) {
        word += text.slice(start, at);
        continue;
      }
      for (at++; text[at] !== quote; at++) {
        if (at >= text.length) throw new InputError("syntax", "this quote is never closed", start);
        if (quote === '"' && text[at] === "\\" && (text[at + 1] === '"' || text[at + 1] === "\\")) at++;
        word += text[at];
      }
      at++;
    }
    words.push({ text: word, from: { position, folder, depth } });
  }
  return words;
}

export const namesResponseFile = ({ text }: Word): boolean => text.startsWith("@") && text !== "@";

/** Reads the files that `@file` words name, within the limits of one parse. */
export class ResponseFiles {
  private readonly run: Run;
  private files = 0;
  private bytes = 0;
  /** A limit was passed, which has been reported. */
  isExhausted = false;

  constructor(run: Run) {
    this.run = run;
  }

  /** The words in the file, or undefined after reporting why there are none. */
  read(word: Word): Word[] | undefined {
    const { host, problems } = this.run;
    const origin = originOfWord(word, word.text);
    const depth = word.from?.depth ?? 0;
    const limit = this.limitAt(depth);
    if (limit) {
      this.isExhausted = true;
      problems.push(problem("limit", limit, origin));
      return undefined;
    }
    const name = word.text.slice(1);
    const file = word.from ? absolute(host, name, word.from.folder) : name;
    const words = parseFile(this.run, { layer: "argv", file }, (text, folder) => {
      this.files++;
      this.bytes += text.length;
      return splitWords(text, file, folder, depth + 1);
    });
    if (words !== ABSENT) return words;
    problems.push(problem("unreadable", "no such file", origin));
    return undefined;
  }

  private limitAt(depth: number): string | undefined {
    if (depth >= MAX_RESPONSE_DEPTH) return `response files are nested more than ${MAX_RESPONSE_DEPTH} deep`;
    const isTooMuch = this.files >= MAX_FILES || this.bytes > MAX_BYTES;
    return isTooMuch ? `more than ${MAX_FILES} response files, or 16 MiB of them` : undefined;
  }
}
