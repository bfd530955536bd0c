import { type Alias, isAlias, isCollection, isNode, isPair, isScalar, type Node } from "yaml";
import { MAX_BYTES, MAX_DEPTH, tooDeep } from "../../model/limits.js";
import { failure, startOf } from "./failure.js";

/** What a value counts for besides its text, so that a flood of empty ones is stopped too. */
const BYTES_PER_VALUE = 8;

/** A node with its aliases expanded, which is known before anything is copied. */
interface Expanded {
  readonly node: unknown;
  readonly size: number;
  readonly height: number;
}

/**
 * Puts each anchor's node in the place of its aliases. The library would limit how often an
 * anchor is used, and search the whole document for each use; this limits the size that they add.
 */
export function resolveAliases(text: string, root: unknown): void {
  const anchors = new Map<string, Expanded | "unfinished">();
  let addedSize = 0;

  function resolve(alias: Alias, depth: number): Expanded {
    const refuse = (message: string): Error => failure(text, startOf(alias) ?? 0, message);
    const target = anchors.get(alias.source);
    if (!target) throw refuse("an alias has no anchor; put a value that starts with * in quotes");
    if (target === "unfinished") throw refuse("an alias is inside its own anchor");
    if (depth + target.height > 2 * MAX_DEPTH) throw refuse(tooDeep().message);
    addedSize += target.size;
    if (addedSize > MAX_BYTES) throw refuse("aliases expand too far: past the limit of 16 MiB");
    return target;
  }

  function expandInside(node: Node, depth: number): Expanded {
    let size = BYTES_PER_VALUE + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    let height = 0;
    const expandPart = (part: unknown): unknown => {
      const expanded = expand(part, depth + 1);
      size += expanded.size;
      height = Math.max(height, expanded.height + 1);
      return expanded.node;
    };
    const items: unknown[] = isCollection(node) ? node.items : [];
    items.forEach((item, index) => {
      if (isPair(item)) {
        item.key = expandPart(item.key);
        item.value = expandPart(item.value);
      } else {
        items[index] = expandPart(item);
      }
    });
    return { node, size, height };
  }

  function expand(node: unknown, depth: number): Expanded {
    if (isAlias(node)) return resolve(node, depth);
    if (!isNode(node)) return { node, size: BYTES_PER_VALUE, height: 0 };
    const { anchor } = node;
    if (anchor) anchors.set(anchor, "unfinished");
    const expanded = expandInside(node, depth);
    // An anchor of the same name inside it comes later in the text, and so stays in force.
    if (anchor && anchors.get(anchor) === "unfinished") anchors.set(anchor, expanded);
    return expanded;
  }

  expand(root, 0);
}
