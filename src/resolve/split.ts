import { kindOf } from "../kinds/index.js";
import { opensWith } from "../kinds/json-text.js";
import { Misread } from "../kinds/kind.js";
import { readPairs } from "../kinds/table.js";
import { itemsOf, pairsOf } from "../model/data.js";
import { childEntry, type Entry, isText, withPath } from "../model/entry.js";
import { IRREVERSIBLE, type Node } from "../model/node.js";
import type { Misreading } from "./resolved.js";
import { isPermitted } from "./select.js";
import type { Slot } from "./slot.js";
import { givesNull, opened } from "./text.js";

/** What one entry says about one key of a table. */
export interface Part {
  /** As it was written. */
  readonly key: string;
  readonly entry: Entry;
  /** The key is a piece of a flag's or a variable's name. */
  readonly isSegment?: boolean;
}

export interface Split {
  readonly parts: readonly Part[];
  /** The highest entry that gave the table as a whole. */
  readonly whole: Entry | undefined;
}

/** The entries at the top that are tables, and so merge. A table replaces anything else. */
export function topTables(given: readonly Entry[], readsText: boolean): Entry[] {
  const isTableText = ({ value, syntax }: Entry): boolean =>
    typeof value === "string" && syntax !== "data" && (opensWith(value, "{") || value.includes("="));
  const isTableLike = (entry: Entry): boolean =>
    entry.path.length > 0 || pairsOf(entry.value) !== undefined || (readsText && isTableText(entry));
  return given.slice(given.findLastIndex((entry) => !isTableLike(entry)) + 1);
}

function openedTable(node: Node, entry: Entry): Entry | Misread {
  if (node.kind !== "record" || node.hints.fromText) return opened(node, entry);
  // A flag gives one pair, whatever commas it holds; `nargs` and `key[]` give several.
  const words = isText(entry) ? itemsOf(entry.value)?.map(String) : undefined;
  if (words) return opened(node, { ...entry, value: "" }, () => readPairs(words, false));
  const isPair = (text: string): boolean => entry.syntax === "word" && !opensWith(text, "{");
  return opened(node, entry, (text) => (isPair(text) ? readPairs([text], false) : kindOf(node).read(text)));
}

const keyText = (node: Node, key: unknown): string =>
  typeof key !== "string" && node.kind === "record" ? kindOf(node.key()).write(key) : String(key);

/** Cuts a table's entries by key. Tables merge, so all of them count, down to the highest null. */
export function split({ node, given, scope }: Slot): Split | Misreading {
  const parts: Part[] = [];
  let whole: Entry | undefined;
  for (const entry of given) {
    const [key] = entry.path;
    if (key !== undefined) {
      parts.push({ key, entry: withPath(entry, entry.path.slice(1)), isSegment: true });
    } else if (entry.value === IRREVERSIBLE || givesNull(node, entry)) {
      parts.length = 0;
    } else {
      const table = openedTable(node, entry);
      if (table instanceof Misread) return { entry, failure: table };
      const pairs = pairsOf(table.value);
      if (!pairs) return { entry, failure: new Misread("a table") };
      for (const [written, value] of pairs) {
        const name = keyText(node, written);
        parts.push({ key: name, entry: childEntry(table, name, value) });
      }
      if (isPermitted(scope, entry)) whole = entry;
    }
  }
  return { parts, whole };
}
