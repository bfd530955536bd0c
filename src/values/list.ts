import { itemsOf } from "../model/data.js";
import { isContainer, itemAt, type ListForm, type Shape, type TupleForm, untyped } from "../model/shape.js";
import { opensWith, readJson, splitItems, writeJson } from "./json-text.js";
import { type Arity, type Kind, type KindOf, ONE_WORD, Parts, type Target } from "./kind.js";

const PLAIN_ITEM = /^[\w./:@+*-]+$/;
const IPV6_HOST = /^\[[\da-f]*:[\da-f:.]*\]/i;

function readItems(text: string): unknown {
  if (opensWith(text, "[") && !IPV6_HOST.test(text)) return readJson(text, "a list");
  // `"a, b", "c"` is a list of quoted items, which JSON reads best.
  const quoted = text.startsWith('"') ? readJson(`[${text}]`, "a list") : undefined;
  return quoted instanceof Parts ? quoted : new Parts(text.trim() === "" ? [] : splitItems(text), "item");
}

function sequence(shape: Shape<ListForm | TupleForm>, of: KindOf): Omit<Kind, "placeholder"> {
  const shapeAt = (index: number): Shape => itemAt(shape, index) ?? untyped(shape);
  const toData = (value: unknown, target: Target): unknown =>
    itemsOf(value)?.map((item, index) => of(shapeAt(index)).toData(item, target)) ?? value;
  return {
    expected: () => "a list",
    read: readItems,
    holds: (value) => itemsOf(value)?.every((item, index) => of(shapeAt(index)).holds(item)) ?? false,
    write(value) {
      const texts = (itemsOf(value) ?? []).map((item, index) => {
        const itemShape = shapeAt(index);
        const isTyped = itemShape.kind !== "union" && itemShape.kind !== "any" && !itemShape.nullable;
        return isTyped && !isContainer(itemShape) ? of(itemShape).write(item) : "";
      });
      const isPlain = texts.length > 0 && texts.every((text) => PLAIN_ITEM.test(text) && text !== "null");
      // A preprocessor would get the commas, and may split at something else.
      return isPlain && !shape.preprocess ? texts.join(",") : writeJson(toData, value);
    },
    toData,
  };
}

export const list = (shape: Shape<ListForm>, of: KindOf): Kind => ({
  ...sequence(shape, of),
  arity(): Arity {
    const { min, max } = shape.item().kind === "tuple" ? of(shape.item()).arity() : ONE_WORD;
    return { min, max, negated: [] };
  },
  placeholder: () => (shape.item().kind === "list" ? "list" : of(shape.item()).placeholder()),
  choices: () => (shape.item().recursive ? [] : of(shape.item()).choices()),
});

export const tuple = (shape: Shape<TupleForm>, of: KindOf): Kind => ({
  ...sequence(shape, of),
  arity(): Arity {
    const min = shape.items().findLastIndex((item) => !item.optional) + 1;
    const max = shape.rest() ? Infinity : shape.items().length;
    return min === 0 ? { min, max, alone: { value: [], syntax: "code" }, negated: [] } : { min, max };
  },
  placeholder: () => "value",
});
