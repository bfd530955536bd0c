import { isMap, isNode, isScalar, isSeq, type Scalar } from "yaml";
import type { FormatWarning, Locate } from "../../model/format.js";
import { positionsIn } from "../positions.js";
import { startOf } from "./failure.js";

interface Part {
  readonly key: unknown;
  readonly value: unknown;
}

/** A map's pairs, or a sequence's items under their indexes. */
function partsOf(node: unknown): readonly Part[] {
  if (isMap(node)) return node.items;
  return isSeq(node) ? node.items.map((value, key) => ({ key, value })) : [];
}

const nameOf = (key: unknown): string => String(isScalar(key) ? key.value : key);

const isMergeKey = (key: unknown): boolean => isScalar(key) && key.source === "<<" && key.type === "PLAIN";

/** Where a map has a key for the second time. The library's own check takes quadratic time. */
export function repeatedKeyAt(node: unknown): number | undefined {
  const seen = new Set<string>();
  for (const { key, value } of partsOf(node)) {
    if (isScalar(key) && !isMergeKey(key)) {
      if (seen.has(nameOf(key))) return startOf(key);
      seen.add(nameOf(key));
    }
    const inner = isScalar(value) ? undefined : repeatedKeyAt(value);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

/** YAML 1.1 reads `0644` as octal, and YAML 1.2 as decimal. */
function octalWarning({ source = "", value }: Scalar): Omit<FormatWarning, "line" | "column"> | undefined {
  const digits = typeof value === "bigint" ? /^[+-]?0+([1-7][0-7]+)$/.exec(source)?.[1] : undefined;
  if (digits === undefined || Math.abs(Number(value)) !== Number(digits)) return undefined;
  const octal = source.startsWith("-") ? `-${Number.parseInt(digits, 8)}` : `0o${digits}`;
  return {
    message:
      "a number with a leading zero is decimal; start it with 0o for octal, or put it in quotes for text",
    messageWithValue: `${source} is read as ${value}; write ${octal} for octal, or ${value} for decimal`,
  };
}

export function octalWarnings(text: string, root: unknown): FormatWarning[] {
  const warnings: FormatWarning[] = [];
  const positionAt = positionsIn(text);
  const visit = (node: unknown, path: readonly string[]): void => {
    const warning = isScalar(node) ? octalWarning(node) : undefined;
    if (warning) warnings.push({ ...warning, ...positionAt(startOf(node) ?? 0), path });
    for (const { key, value } of partsOf(node)) visit(value, [...path, nameOf(key)]);
  };
  if (/(?<![\w.])0\d\d/.test(text)) visit(root, []);
  return warnings;
}

/** Finds keys in the tree itself, through aliases and merge keys, to the line that has the value. */
export function locatorIn(text: string, root: unknown): Locate {
  const positionAt = positionsIn(text);
  const indexes = new Map<unknown, Map<string, Part>>();

  function partsByName(node: unknown): Map<string, Part> {
    const known = indexes.get(node);
    if (known) return known;
    const byName = new Map<string, Part>();
    for (const part of partsOf(node)) {
      if (!isMergeKey(part.key)) byName.set(nameOf(part.key), part);
      else
        for (const merged of isSeq(part.value) ? part.value.items : [part.value])
          for (const [name, inner] of partsByName(merged)) byName.set(name, byName.get(name) ?? inner);
    }
    indexes.set(node, byName);
    return byName;
  }

  return (path, wanted) => {
    let found: Part | undefined;
    for (const key of path) {
      const part = partsByName(found ? found.value : root).get(key);
      if (!part) break;
      found = part;
    }
    const node =
      found && (wanted === "key" ? [found.key, found.value] : [found.value, found.key]).find(isNode);
    const offset = startOf(node);
    return offset === undefined ? undefined : positionAt(offset);
  };
}
