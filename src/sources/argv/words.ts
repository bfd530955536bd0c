import { lineEnd, positionsIn, skip } from "../../formats/positions.js";
import { absolute } from "../../model/host.js";
import { MAX_BYTES, MAX_RESPONSE_DEPTH } from "../../model/limits.js";
import { InputError, type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { ABSENT, parseFile } from "../text-file.js";

/** One argument. */
export interface Word {
  readonly text: string;
  /** Its place, if a response file gave it. */
  readonly place?: Pick<Origin, "file" | "line" | "column">;
}

const SPACE = /\s+/y;
const BARE = /[^\s"']+/y;
const MAX_FILES = 1000;

export const originOfWord = ({ place }: Word, name?: string): Origin =>
  Object.assign<Origin, Word["place"]>(
    name === undefined ? { layer: "argv" } : { layer: "argv", name },
    place,
  );

/** Splits at white space outside quotes. A backslash is literal, but for `\"` and `\\` in double quotes. */
function splitWords(text: string, file: string): Word[] {
  const positionAt = positionsIn(text);
  const words: Word[] = [];
  for (let at = skip(text, 0, SPACE); at < text.length; at = skip(text, at, SPACE)) {
    if (text[at] === "#") {
      at = lineEnd(text, at);
      continue;
    }
    const place = { file, ...positionAt(at) };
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
    words.push({ text: word, place });
  }
  return words;
}

/** The arguments, with each `@file` before `--` replaced by its words. */
export function readWords(run: Run): Word[] {
  const given = run.host.argv().map((text) => ({ text }));
  if (!run.model.settings.responseFiles) return given;
  const words: Word[] = [];
  const used = { files: 0, bytes: 0, hasEnded: false };
  const isTooMuch = (depth: number): string | false =>
    (depth >= MAX_RESPONSE_DEPTH && `response files are nested more than ${MAX_RESPONSE_DEPTH} deep`) ||
    ((used.files >= MAX_FILES || used.bytes > MAX_BYTES) &&
      `more than ${MAX_FILES} response files, or 16 MiB of them`);

  function expand(list: readonly Word[], depth: number, folder?: string): boolean {
    return list.every((word) => {
      used.hasEnded ||= word.text === "--";
      if (used.hasEnded || !word.text.startsWith("@") || word.text === "@") return words.push(word);
      const limit = isTooMuch(depth);
      if (limit) return !run.problems.push(problem("limit", limit, originOfWord(word, word.text)));
      const file = folder === undefined ? word.text.slice(1) : absolute(run.host, word.text.slice(1), folder);
      const inner = parseFile(run, { layer: "argv", file }, (text, home) => {
        used.files++;
        used.bytes += text.length;
        return { words: splitWords(text, file), home };
      });
      if (inner === ABSENT)
        return run.problems.push(problem("unreadable", "no such file", originOfWord(word, word.text)));
      return !inner || expand(inner.words, depth + 1, inner.home);
    });
  }

  expand(given, 0);
  return words;
}
