import type { Table } from "../model/data.js";
import type { Syntax } from "../model/entry.js";
import type { Node } from "../model/node.js";

/** How a flag takes its words. */
export interface Arity {
  readonly min: number;
  readonly max: number;
  /** Whether it wants a word beyond the `min` it needs. By default it does. */
  readonly takes?: (word: string) => boolean;
  /** What it means with no word. */
  readonly alone?: { readonly value: unknown; readonly syntax: Syntax };
  /** What `--no-x` means; undefined if it has no such form. */
  readonly negated?: false | readonly never[];
}

export const ONE_WORD: Arity = { min: 1, max: 1 };

/** Text or data that is not of the kind. The message is `expected …`, then what it got, then the advice. */
export class Misread {
  readonly expected: string;
  readonly advice: string | undefined;

  constructor(expected: string, advice?: string) {
    this.expected = expected;
    this.advice = advice;
  }
}

/** A container's text, cut into parts that are still to be read. */
export class Parts {
  readonly value: unknown;
  readonly syntax: Syntax;

  constructor(value: unknown, syntax: Syntax) {
    this.value = value;
    this.syntax = syntax;
  }
}

/** What plain data is meant for: BSON holds dates, long integers and bytes, TOML the first two, JSON none. */
export type DataFormat = "json" | "toml" | "bson";

/** All that is particular to one kind of value. Its values are the schema's inputs. */
export interface Kind {
  /** Its text is one word: white space around it is dropped, and a message may quote it. */
  readonly isWord?: boolean;
  arity?(): Arity;
  /** Stands for one word in help. */
  placeholder(): string;
  /** Completes "expected …". */
  expected(): string;
  choices?(): readonly string[];
  /** Gives the value, `Parts` or a `Misread`. */
  read(text: string): unknown;
  /** Takes typed data that `holds` refused, such as a number for a bigint. Gives the value or a `Misread`. */
  convert?(data: unknown): unknown;
  /** What `z.coerce` makes of a number, a boolean or null. */
  coerce?(data: unknown): unknown;
  holds(value: unknown): boolean;
  write(value: unknown): string;
  /** By default a value is plain data as it is. */
  toData?(value: unknown, target: DataFormat): unknown;
}

/** A kind whose values have no parts. */
export interface ScalarKind extends Kind {
  /** A value that is likely to be valid, for a template. */
  sample(isSecret: boolean): unknown;
  /** The forms that a file may give it in, each as a JSON Schema. Keywords may be undefined. */
  jsonSchema(isSecret: boolean): Table[];
}

/** A kind with the gaps filled in, and with its node's hints applied. */
export type FullKind = Required<Omit<Kind, "coerce">>;

/** Containers get this to reach the kinds of their parts. */
export type KindOf = (node: Node) => FullKind;
