import { cached, once } from "../model/data.js";
import { type Form, isContainer, type Node, type ScalarForm, type ScalarForms } from "../model/node.js";
import { messageOf } from "../model/problem.js";
import { bigint } from "./bigint.js";
import { boolean } from "./boolean.js";
import { choice } from "./choice.js";
import { date } from "./date.js";
import {
  type Arity,
  type FullKind,
  type Kind,
  type KindOf,
  Misread,
  ONE_WORD,
  type ScalarKind,
} from "./kind.js";
import { list, tuple } from "./list.js";
import { number } from "./number.js";
import { string } from "./string.js";
import { object, record, variants } from "./table.js";
import { union } from "./union.js";
import { any, opaque } from "./untyped.js";

const SCALARS: { [Name in keyof ScalarForms]: (node: Node<ScalarForms[Name]>) => ScalarKind } = {
  string,
  number,
  bigint,
  boolean,
  date,
  choice,
  any,
  opaque,
};

type CompoundForms = { [F in Exclude<Form, ScalarForm> as F["kind"]]: F };

const COMPOUNDS: { [Name in keyof CompoundForms]: (node: Node<CompoundForms[Name]>, of: KindOf) => Kind } = {
  list,
  tuple,
  record,
  object,
  variants,
  union,
};

const scalarNamed = <Name extends keyof ScalarForms>(name: Name, node: Node<ScalarForms[Name]>): ScalarKind =>
  SCALARS[name](node);

const compoundNamed = <Name extends keyof CompoundForms>(name: Name, node: Node<CompoundForms[Name]>): Kind =>
  COMPOUNDS[name](node, kindOf);

const isScalar = (node: Node): node is Node<ScalarForm> => node.kind in SCALARS;

/** A scalar's kind as it is without its node's hints. */
export const scalarKindOf = (node: Node<ScalarForm>): ScalarKind => scalarNamed(node.kind, node);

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
  const kind = withOwnText(isScalar(node) ? scalarKindOf(node) : compoundNamed(node.kind, node), node);
  const expected = (): string => (node.recursive && node.kind === "union" ? "JSON" : kind.expected());
  const isWord = kind.isWord ?? false;
  // A field's own reader gets its text exactly, and a choice may have a space of its own.
  const trims = (text: string): boolean => isWord && !node.hints.fromText && !kind.choices?.().includes(text);
  const coerced = (value: unknown): unknown =>
    node.coerces && kind.coerce && !kind.holds(value) ? kind.coerce(value) : value;
  return {
    isWord,
    arity: once(() => arityOf(kind, node)),
    placeholder: () => node.hints.metavar ?? (node.recursive ? "json" : kind.placeholder()),
    expected,
    choices: () => (!node.recursive && kind.choices?.()) || [],
    read: (text) => kind.read(trims(text) ? text.trim() : text),
    convert: kind.convert ?? (() => new Misread(expected())),
    holds: (value) =>
      value === undefined ? node.optional : (value === null && node.nullable) || kind.holds(value),
    // Text that a preprocessor got unread goes back as it came.
    write: (value) =>
      value === null || (node.preprocess && typeof value === "string")
        ? String(value)
        : kind.write(coerced(value)),
    toData(value, target) {
      const isNative = target === "bson" && (value instanceof Date || value instanceof Uint8Array);
      if (value === null || value === undefined || isNative) return value;
      return kind.toData ? kind.toData(coerced(value), target) : coerced(value);
    },
  };
});
