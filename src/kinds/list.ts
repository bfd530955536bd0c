import { itemsOf } from "../model/data.js";
import { isContainer, itemAt, type ListForm, type Node, type TupleForm, untyped } from "../model/node.js";
import { opensWith, readJson, splitItems, writeJson } from "./json-text.js";
import { type Arity, type DataFormat, type Kind, type KindOf, ONE_WORD, Parts } from "./kind.js";

const PLAIN_ITEM = /^[\w./:@+*-]+$/;
const IPV6_HOST = /^\[[\da-f]*:[\da-f:.]*\]/i;

function readItems(text: string): unknown {
  if (opensWith(text, "[") && !IPV6_HOST.test(text)) return readJson(text, "a list");
  // `"a, b", "c"` is a list of quoted items, which JSON reads best.
  const quoted = text.startsWith('"') ? readJson(`[${text}]`, "a list") : undefined;
  return quoted instanceof Parts ? quoted : new Parts(text.trim() === "" ? [] : splitItems(text), "item");
}

function sequence(node: Node<ListForm | TupleForm>, of: KindOf): Omit<Kind, "placeholder"> {
  const nodeAt = (index: number): Node => itemAt(node, index) ?? untyped(node);
  const toData = (value: unknown, target: DataFormat): unknown =>
    itemsOf(value)?.map((item, index) => of(nodeAt(index)).toData(item, target)) ?? value;
  return {
    expected: () => "a list",
    read: readItems,
    holds: (value) => itemsOf(value)?.every((item, index) => of(nodeAt(index)).holds(item)) ?? false,
    write(value) {
      const texts = (itemsOf(value) ?? []).map((item, index) => {
        const itemNode = nodeAt(index);
        const isTyped = itemNode.kind !== "union" && itemNode.kind !== "any" && !itemNode.nullable;
        return isTyped && !isContainer(itemNode) ? of(itemNode).write(item) : "";
      });
      const isPlain = texts.length > 0 && texts.every((text) => PLAIN_ITEM.test(text) && text !== "null");
      // A preprocessor would get the commas, and may split at something else.
      return isPlain && !node.preprocess ? texts.join(",") : writeJson(toData, value);
    },
    toData,
  };
}

export const list = (node: Node<ListForm>, of: KindOf): Kind => ({
  ...sequence(node, of),
  arity(): Arity {
    const { min, max } = node.item().kind === "tuple" ? of(node.item()).arity() : ONE_WORD;
    return { min, max, negated: [] };
  },
  placeholder: () => (node.item().kind === "list" ? "list" : of(node.item()).placeholder()),
  choices: () => (node.item().recursive ? [] : of(node.item()).choices()),
});

export const tuple = (node: Node<TupleForm>, of: KindOf): Kind => ({
  ...sequence(node, of),
  arity(): Arity {
    const min = node.items().findLastIndex((item) => !item.optional) + 1;
    const max = node.rest() ? Infinity : node.items().length;
    return min === 0 ? { min, max, alone: { value: [], syntax: "code" }, negated: [] } : { min, max };
  },
  placeholder: () => "value",
});
