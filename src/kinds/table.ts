import { childOf, emptyTable, isTable, pairsOf, Repeated } from "../model/data.js";
import {
  memberAt,
  type Node,
  type ObjectForm,
  type RecordForm,
  untyped,
  type VariantsForm,
  variantTagged,
} from "../model/node.js";
import { opensWith, readJson, splitItems, writeJson } from "./json-text.js";
import { type DataFormat, type Kind, type KindOf, Misread, Parts } from "./kind.js";

const PAIRS = "key=value pairs or a JSON object";
const OBJECT = "a JSON object";

/** Splits `key=value` at the first `=`. */
export function readPairs(items: readonly string[], trim: boolean): Parts | Misread {
  const table = emptyTable();
  for (const item of items) {
    const split = item.indexOf("=");
    if (split < 1) return new Misread(PAIRS);
    const [key, value] = [item.slice(0, split), item.slice(split + 1)];
    const [name, text] = trim ? [key.trimEnd(), value.trimStart()] : [key, value];
    const earlier = table[name];
    if (earlier instanceof Repeated) earlier.values.push(text);
    else table[name] = earlier === undefined ? text : new Repeated([earlier, text]);
  }
  return new Parts(table, trim ? "item" : "word");
}

type Convert = (key: unknown, item: unknown) => [string, unknown];

function mapPairs(value: unknown, convert: Convert): unknown {
  const pairs = pairsOf(value)?.filter(([, item]) => item !== undefined);
  return pairs ? Object.fromEntries(pairs.map(([key, item]) => convert(key, item))) : value;
}

export function record(node: Node<RecordForm>, of: KindOf): Kind {
  const nodeOf = (key: unknown): Node => node.itemFor?.(String(key)) ?? node.item();
  const toData = (value: unknown, target: DataFormat): unknown =>
    mapPairs(value, (key, item) => [
      node.isMap ? of(node.key()).write(key) : String(key),
      of(nodeOf(key)).toData(item, target),
    ]);
  return {
    placeholder: () => `key=${node.item().kind === "string" ? "value" : of(node.item()).placeholder()}`,
    expected: () => "a table",
    read: (text) => (opensWith(text, "{") ? readJson(text, PAIRS) : readPairs(splitItems(text), true)),
    holds: (value) => pairsOf(value)?.every(([key, item]) => of(nodeOf(key)).holds(item)) ?? false,
    write: (value) => writeJson(toData, value),
    toData,
  };
}

const asJson = (toData: NonNullable<Kind["toData"]>): Omit<Kind, "holds"> => ({
  placeholder: () => "json",
  expected: () => "a table",
  read: (text) => (opensWith(text, "{") ? readJson(text, OBJECT) : new Misread(OBJECT)),
  write: (value) => writeJson(toData, value),
  toData,
});

export function object(node: Node<ObjectForm>, of: KindOf): Kind {
  const nodeOf = (key: string): Node => memberAt(node, key) ?? untyped(node);
  return {
    ...asJson((value, target) =>
      mapPairs(value, (key, item) => [String(key), of(nodeOf(String(key))).toData(item, target)]),
    ),
    holds: (value) =>
      isTable(value) &&
      [...node.members()].every(([key, member]) => of(member).holds(childOf(value, key))) &&
      (node.rest() !== undefined || Object.keys(value).every((key) => node.members().has(key))),
  };
}

/** The variant that a value is of. */
export function variantOf(node: Node<VariantsForm>, value: unknown): Node | undefined {
  return variantTagged(node, childOf(value, node.discriminator))?.node;
}

export function variants(node: Node<VariantsForm>, of: KindOf): Kind {
  return {
    ...asJson((value, target) => of(variantOf(node, value) ?? untyped(node)).toData(value, target)),
    holds(value) {
      const variant = variantOf(node, value);
      return variant !== undefined && of(variant).holds(value);
    },
  };
}
