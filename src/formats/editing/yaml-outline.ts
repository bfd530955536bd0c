import type { CST, Pair, ParsedNode } from "yaml";
import { skip } from "../positions.js";
import type { YamlLibrary } from "../yaml-library.js";
import type { Brackets, Item } from "./brackets.js";
import type { Span } from "./lines.js";

const SPACE_AND_COMMENTS = /(?:\s|#[^\n]*)+/y;

/** A scalar and an alias have no items. An empty value starts and ends after its colon or dash. */
export interface Value extends Brackets {
  readonly kind: "scalar" | "alias" | "map" | "list";
  /** It is laid out by indents, on lines of its own. */
  readonly isBlock: boolean;
  readonly items: readonly Member[];
}

/** A pair of a map, or an item of a list with its dash. */
export interface Member extends Item {
  readonly key: string;
  readonly keySpan: Span | undefined;
  /** Just past its colon or dash, if it has one. */
  readonly afterMark: number | undefined;
  readonly value: Value;
}

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

const markIn = (tokens: readonly CST.SourceToken[] | undefined, type: string): number | undefined =>
  tokens?.find((token) => token.type === type)?.offset;

/** The library's ranges run on over comments and line ends, so the ends are worked out here. */
export function outlineYaml(library: YamlLibrary, text: string): Value | undefined {
  const nextToken = (offset: number): number => skip(text, offset, SPACE_AND_COMMENTS);
  const empty = (at: number): Value => ({ kind: "scalar", isBlock: false, start: at, end: at, items: [] });

  function member(key: string, start: number, value: Value, afterMark?: number, keySpan?: Span): Member {
    const after = nextToken(value.end);
    const comma = text[after] === "," ? after : undefined;
    return { key, keySpan, afterMark, value, start, end: value.end, comma };
  }

  function pairOf({ key, value, srcToken }: ParsedPair): Member {
    const [start, end] = key.range;
    const colon = markIn(srcToken?.sep, "map-value-ind");
    const afterMark = colon === undefined ? undefined : colon + 1;
    const name = library.isScalar(key) ? String(key.value ?? "") : String(key);
    const first = srcToken?.start.find(({ type }) => ["anchor", "tag", "explicit-key-ind"].includes(type));
    return member(name, first?.offset ?? start, outline(value, afterMark ?? end), afterMark, { start, end });
  }

  function itemsOf(nodes: readonly ParsedNode[], token: CST.Token | undefined, start: number): Member[] {
    const lines = token?.type === "block-seq" ? token.items : [];
    const dashes = lines.flatMap((line) => markIn(line.start, "seq-item-ind") ?? []);
    let afterComma = start + 1;
    return nodes.map((node, index) => {
      const dash = dashes[index];
      if (dash !== undefined) return member(String(index), dash, outline(node, dash + 1), dash + 1);
      const item = member(String(index), nextToken(afterComma), outline(node, afterComma));
      afterComma = (item.comma ?? item.end) + 1;
      return item;
    });
  }

  function outline(node: ParsedNode | null, afterMark: number): Value {
    if (!node) return empty(afterMark);
    const [start, end] = node.range;
    if (library.isAlias(node)) return { kind: "alias", isBlock: false, start, end, items: [] };
    if (library.isScalar(node)) {
      if (start === end) return empty(afterMark + text.slice(afterMark, start).trimEnd().length);
      const isBlock = node.srcToken?.type === "block-scalar";
      const source = text.slice(start, end);
      // With `+`, the empty lines at the end are part of the value.
      const content = /^[|>]\d?\+/.test(source) ? source.replace(/\n$/, "") : source.replace(/\n\s*$/, "");
      return { kind: "scalar", isBlock, start, end: start + content.length, items: [] };
    }
    const kind = library.isMap(node) ? "map" : "list";
    const items = library.isMap(node) ? node.items.map(pairOf) : itemsOf(node.items, node.srcToken, start);
    if (node.flow) return { kind, isBlock: false, start, end, items };
    return { kind, isBlock: true, start: items[0]?.start ?? start, end: items.at(-1)?.end ?? end, items };
  }

  const { contents } = library.parseDocument(text, {
    keepSourceTokens: true,
    uniqueKeys: false,
    intAsBigInt: true,
  });
  return contents ? outline(contents, contents.range[0]) : undefined;
}
