import { cached, once } from "../model/data.js";
import { type Form, isContainer, type Node } from "../model/node.js";
import { messageOf } from "../model/problem.js";
import { boolean } from "./boolean.js";
import { choice } from "./choice.js";
import { date } from "./date.js";
import { type Arity, type FullKind, type Kind, type KindOf, Misread, ONE_WORD } from "./kind.js";
import { list, tuple } from "./list.js";
import { bigint, number } from "./number.js";
import { string } from "./string.js";
import { object, record, variants } from "./table.js";
import { union } from "./union.js";
import { any, opaque } from "./untyped.js";

type Forms = { [F in Form as F["kind"]]: F };

const KINDS: { [Name in keyof Forms]: (node: Node<Forms[Name]>, of: KindOf) => Kind } = {
  string,
  number,
  bigint,
  boolean,
  date,
  choice,
  list,
  tuple,
  record,
  object,
  variants,
  union,
  any,
  opaque,
};

const plainKind = <Name extends keyof Forms>(name: Name, node: Node<Forms[Name]>): Kind =>
  KINDS[name](node, kindOf);

/** A field's own reader and writer, over those of its kind. */
function withOwnText(kind: Kind, node: Node): Kind {
  const { fromText, toText } = node.hints;
  const written = toText ? { ...kind, write: toText } : kind;
  if (!fromText) return written;
  // A string in a file goes through the reader, unless the field takes strings.
  const isPlainData = ["string", "number", "boolean"].includes(node.kind) || isContainer(node);
  return {
    ...written,
    arity: node.kind === "boolean" ? kind.arity : undefined,
    placeholder: isContainer(node) ? () => "value" : kind.placeholder,
    choices: () => node.suggested ?? [],
    read(text) {
      try {
        return fromText(text);
      } catch (error) {
        return new Misread("", messageOf(error));
      }
    },
    toData: isPlainData ? kind.toData : written.write,
  };
}

/** What a flag means with none of the words that it may take. */
function valueAlone({ hints, kind, nullable }: Node): unknown {
  if (hints.implicit !== undefined) return hints.implicit;
  if (kind === "list") return [];
  return nullable ? null : undefined;
}

function arityOf(kind: Kind, node: Node): Arity {
  const { nargs, count, implicit } = node.hints;
  if (count) return { min: 0, max: 0 };
  const natural = (!node.recursive && kind.arity?.()) || ONE_WORD;
  if (nargs === undefined) return natural;
  const { negated } = natural;
  if (typeof nargs === "number") return { min: nargs, max: nargs, negated };
  if (nargs === "+") return { min: 1, max: Infinity, negated };
  const alone = (implicit === undefined && natural.alone) || { value: valueAlone(node), syntax: "data" };
  return { min: 0, max: nargs === "*" ? Infinity : 1, alone, negated };
}

/** How values of this node are named, read and written. */
export const kindOf: KindOf = cached((node: Node): FullKind => {
  const kind = withOwnText(plainKind(node.kind, node), node);
  const expected = (): string => (node.recursive && node.kind === "union" ? "JSON" : kind.expected());
  return {
    arity: once(() => arityOf(kind, node)),
    placeholder: () => node.hints.metavar ?? (node.recursive ? "json" : kind.placeholder()),
    expected,
    choices: () => (!node.recursive && kind.choices?.()) || [],
    read: kind.read,
    convert: kind.convert ?? (() => new Misread(expected())),
    holds: (value) =>
      value === undefined ? node.optional : (value === null && node.nullable) || kind.holds(value),
    // Text that a preprocessor got unread goes back as it came.
    write: (value) =>
      value === null || (node.preprocess && typeof value === "string") ? String(value) : kind.write(value),
    toData(value, target) {
      const isNative = target === "bson" && (value instanceof Date || value instanceof Uint8Array);
      return value === null || value === undefined || isNative || !kind.toData
        ? value
        : kind.toData(value, target);
    },
  };
});
