import { childOf, emptyTable, isTable, pairsOf, Repeated } from "../model/data.js";
import {
  type ObjectForm,
  type RecordForm,
  type Shape,
  untyped,
  type VariantsForm,
  variantTagged,
} from "../model/shape.js";
import { opensWith, readJson, splitItems, writeJson } from "./json-text.js";
import { type Kind, type KindOf, Misread, Parts, type Target } from "./kind.js";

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

export function record(shape: Shape<RecordForm>, of: KindOf): Kind {
  const toData = (value: unknown, target: Target): unknown =>
    mapPairs(value, (key, item) => [
      shape.isMap ? of(shape.key()).write(key) : String(key),
      of(shape.item()).toData(item, target),
    ]);
  return {
    placeholder: () => `key=${shape.item().kind === "string" ? "value" : of(shape.item()).placeholder()}`,
    expected: () => "a table",
    read: (text) => (opensWith(text, "{") ? readJson(text, PAIRS) : readPairs(splitItems(text), true)),
    holds: (value) => pairsOf(value)?.every(([, item]) => of(shape.item()).holds(item)) ?? false,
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

export function object(shape: Shape<ObjectForm>, of: KindOf): Kind {
  const shapeOf = (key: string): Shape => shape.members().get(key) ?? shape.rest() ?? untyped(shape);
  return {
    ...asJson((value, target) =>
      mapPairs(value, (key, item) => [String(key), of(shapeOf(String(key))).toData(item, target)]),
    ),
    holds: (value) =>
      isTable(value) &&
      [...shape.members()].every(([key, member]) => of(member).holds(childOf(value, key))) &&
      (shape.rest() !== undefined || Object.keys(value).every((key) => shape.members().has(key))),
  };
}

/** The variant that a value is of. */
export function variantOf(shape: Shape<VariantsForm>, value: unknown): Shape | undefined {
  const tag = childOf(value, shape.discriminator) ?? shape.tag().fallback?.read() ?? null;
  return variantTagged(shape, tag)?.shape;
}

export function variants(shape: Shape<VariantsForm>, of: KindOf): Kind {
  return {
    ...asJson((value, target) => of(variantOf(shape, value) ?? untyped(shape)).toData(value, target)),
    holds(value) {
      const variant = variantOf(shape, value);
      return variant !== undefined && of(variant).holds(value);
    },
  };
}
