import { isIndex } from "../model/data.js";
import type { Locate } from "../model/format.js";
import { closingQuote, type Offsets, positionsIn, skip } from "./positions.js";

const GAP = /[\s,:]+|\/\/[^\n]*|\/\*.*?\*\//sy;
const WORD = /[\w.+-]+/y;

/** The next offset that is not white space, punctuation between values, or a comment. */
function nextToken(text: string, offset: number): number {
  let at = offset;
  for (let next = skip(text, at, GAP); next > at; next = skip(text, at, GAP)) at = next;
  return at;
}

const isOpening = (char: string | undefined): boolean => char === "{" || char === "[";
const isClosing = (char: string | undefined): boolean => char === "}" || char === "]";

/** The offset just past the value that starts at `start`. */
function valueEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; ; at = nextToken(text, at)) {
    if (isOpening(text[at])) depth++;
    else if (isClosing(text[at])) depth--;
    at = text[at] === '"' ? closingQuote(text, at) + 1 : Math.max(at + 1, skip(text, at, WORD));
    if (depth === 0) return at;
  }
}

type FindPart = (key: string) => Offsets | undefined;

/** Scans one container, and not those inside it. A list may have millions of items, so each costs one number. */
function partsAt(text: string, start: number): FindPart {
  const starts: number[] = [];
  for (let at = nextToken(text, start + 1); !isClosing(text[at]); at = nextToken(text, valueEnd(text, at)))
    starts.push(at);
  if (text[start] === "[") {
    return (key) => {
      const item = isIndex(key) ? starts[Number(key)] : undefined;
      return item === undefined ? undefined : { key: item, value: item };
    };
  }
  const members = new Map<string, Offsets>();
  for (let index = 0; index < starts.length; index += 2) {
    const [key = 0, value = 0] = starts.slice(index, index + 2);
    members.set(JSON.parse(text.slice(key, valueEnd(text, key))), { key, value });
  }
  return (key) => members.get(key);
}

/** Finds keys in a text that has been read without an error. Only the containers on the way are scanned. */
export function jsonLocator(text: string): Locate {
  const positionAt = positionsIn(text);
  const containers = new Map<number, FindPart>();

  function partOf(start: number, key: string): Offsets | undefined {
    if (!isOpening(text[start])) return undefined;
    const find = containers.get(start) ?? partsAt(text, start);
    containers.set(start, find);
    return find(key);
  }

  return (path, part) => {
    let found: Offsets | undefined;
    for (const key of path) {
      const inner = partOf(found?.value ?? nextToken(text, 0), key);
      if (!inner) break;
      found = inner;
    }
    return found && positionAt(found[part]);
  };
}
