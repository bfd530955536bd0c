import { kindOf } from "../kinds/index.js";
import { opensWith } from "../kinds/json-text.js";
import { Misread } from "../kinds/kind.js";
import { readPairs } from "../kinds/table.js";
import { itemsOf, pairsOf, Repeated } from "../model/data.js";
import { childEntry, type Entry, withPath } from "../model/entry.js";
import { IRREVERSIBLE, type Node } from "../model/node.js";
import { opened, textOf } from "./scalars.js";
import type { Site } from "./site.js";

/** What one entry says about one key of a table. */
export interface Part {
  /** As it was written. */
  readonly key: string;
  readonly entry: Entry;
}

export interface Split {
  readonly parts: readonly Part[];
  /** The highest entry that gave the table as a whole. Even an empty one makes the table present. */
  readonly whole: Entry | undefined;
}

export interface Unsplittable {
  readonly failure: Misread;
  readonly entry: Entry;
}

/** A key that INI repeats is like a flag that is repeated. */
export function spread(entry: Entry): Entry[] {
  if (!(entry.value instanceof Repeated) || entry.path.length > 0) return [entry];
  return entry.value.values.map((value, index) => childEntry(entry, String(index), value, "word"));
}

function openedTable(node: Node, entry: Entry): Entry | Misread {
  if (node.kind !== "record" || node.hints.fromText) return opened(node, entry);
  // A flag gives one pair, whatever commas it holds; `nargs` and `key[]` give several.
  const words =
    entry.syntax === "data" || entry.syntax === "code" ? undefined : itemsOf(entry.value)?.map(String);
  if (words) return opened(node, { ...entry, value: "" }, () => readPairs(words, false));
  const isPair = (text: string): boolean => entry.syntax === "word" && !opensWith(text, "{");
  return opened(node, entry, (text) => (isPair(text) ? readPairs([text], false) : kindOf(node).read(text)));
}

const keyText = (node: Node, key: unknown): string =>
  typeof key !== "string" && node.kind === "record" ? kindOf(node.key()).write(key) : String(key);

/** Cuts a table's entries by key. Tables merge, so all of them count, down to the highest null. */
export function split({ node, given }: Site): Split | Unsplittable {
  const parts: Part[] = [];
  let whole: Entry | undefined;
  for (const entry of given) {
    const key = entry.path[0];
    if (key !== undefined) {
      parts.push({ key, entry: withPath(entry, entry.path.slice(1)) });
    } else if (
      entry.value === IRREVERSIBLE ||
      (node.nullable && (entry.value === null || textOf(node, entry) === "null"))
    ) {
      parts.length = 0;
    } else {
      const table = openedTable(node, entry);
      if (table instanceof Misread) return { failure: table, entry };
      const pairs = pairsOf(table.value);
      if (!pairs) return { failure: new Misread("a table"), entry };
      for (const [written, value] of pairs) {
        const name = keyText(node, written);
        parts.push({ key: name, entry: childEntry(table, name, value) });
      }
      whole = entry;
    }
  }
  return { parts, whole };
}
