import { cached } from "./data.js";
import type { Hints } from "./hints.js";
import type { Schema } from "./schema.js";

/** Stands where an output cannot be turned back into input. */
export const IRREVERSIBLE: unique symbol = Symbol("irreversible");

/** Takes an output back through one codec or transform. */
export interface Reversal {
  /** The far side of a pipe, which is reversed first. */
  readonly through?: () => Shape;
  reverse(output: unknown): unknown;
}

/** A schema's default, with the reversals that lead from it to an input. */
export interface Fallback {
  read(): unknown;
  /** Undefined when the default is an input already. */
  readonly reversals: readonly Reversal[] | undefined;
}

/** What a schema's wrappers say, whatever kind of value is inside. */
export interface Traits {
  /** The schema as its author wrote it, wrappers included. */
  readonly schema: Schema;
  /** The schema inside all wrappers. */
  readonly core: Schema;
  readonly hints: Hints;
  /** May be left out, with or without a default. */
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly catches: boolean;
  /** One of its own ancestors: a walk over the whole tree must stop here. */
  readonly recursive: boolean;
  readonly fallback: Fallback | undefined;
  /** Outermost first. */
  readonly reversals: readonly Reversal[];
  readonly preprocess: ((input: unknown) => unknown) | undefined;
  /** The choices that a converter names. */
  readonly suggested: readonly string[] | undefined;
}

/** Limits on a number or a date, or on the size of a string or a list. */
export interface Bounds {
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly minExcluded?: boolean;
  readonly maxExcluded?: boolean;
  readonly step?: number | bigint;
}

export type Literal = string | number | bigint | boolean | null;

export interface StringForm {
  readonly kind: "string";
  readonly format: string | undefined;
  readonly bounds: Bounds;
  readonly coerces: boolean;
}

export interface NumberForm {
  readonly kind: "number";
  readonly integer: boolean;
  readonly bounds: Bounds;
}

export interface BigIntForm {
  readonly kind: "bigint";
  readonly bounds: Bounds;
}

export interface BooleanForm {
  readonly kind: "boolean";
  /** For `z.stringbool()`, whose input is the word for a boolean. */
  readonly spell?: (value: boolean) => unknown;
}

export interface DateForm {
  readonly kind: "date";
  readonly bounds: Bounds;
}

export interface ChoiceForm {
  readonly kind: "choice";
  readonly values: readonly Literal[];
  /** The member names of a numeric enum, in the order of `values`. */
  readonly names?: readonly string[];
}

/** `any` takes whatever it is given; no text can give an `opaque` value. */
export interface UntypedForm {
  readonly kind: "any" | "opaque";
}

export type ScalarForm =
  StringForm | NumberForm | BigIntForm | BooleanForm | DateForm | ChoiceForm | UntypedForm;

// Children are functions, since a schema may hold itself.

export interface ListForm {
  readonly kind: "list";
  readonly isSet: boolean;
  readonly bounds: Bounds;
  item(): Shape;
}

export interface TupleForm {
  readonly kind: "tuple";
  items(): readonly Shape[];
  rest(): Shape | undefined;
}

export interface RecordForm {
  readonly kind: "record";
  readonly isMap: boolean;
  key(): Shape;
  item(): Shape;
}

export interface ObjectForm {
  readonly kind: "object";
  readonly strict: boolean;
  members(): ReadonlyMap<string, Shape>;
  /** The shape of undeclared keys, where the object keeps them. */
  rest(): Shape | undefined;
}

export interface Variant {
  readonly tag: Literal;
  /** An object, or more variants under another discriminator. */
  readonly shape: Shape;
  /** The discriminator's own schema in this variant. */
  readonly tagShape: Shape;
}

export interface VariantsForm {
  readonly kind: "variants";
  readonly discriminator: string;
  variants(): readonly Variant[];
  /** The discriminator as one field, with every tag as a choice. */
  tag(): Shape;
}

export interface UnionForm {
  readonly kind: "union";
  options(): readonly Shape[];
}

export type Form = ScalarForm | ListForm | TupleForm | RecordForm | ObjectForm | VariantsForm | UnionForm;

/** What a schema takes as input, free of Zod's internals. */
export type Shape<F extends Form = Form> = Traits & F;

export const isSequence = (shape: Shape): shape is Shape<ListForm | TupleForm> =>
  shape.kind === "list" || shape.kind === "tuple";

export const isKeyed = (shape: Shape): shape is Shape<RecordForm | ObjectForm | VariantsForm> =>
  shape.kind === "record" || shape.kind === "object" || shape.kind === "variants";

export const isContainer = (shape: Shape): boolean => isSequence(shape) || isKeyed(shape);

/** Whether the members of this shape get flags and variables of their own. */
export function isGroup(shape: Shape): boolean {
  if (shape.recursive || shape.hints.fromText) return false;
  if (shape.kind === "union") return shape.options().every(isGroup);
  return shape.kind === "object" || shape.kind === "variants";
}

/** A positional list takes the words that are left, which may be none. */
export function startsEmpty(shape: Shape): boolean {
  const { positional, nargs = "*" } = shape.hints;
  return (
    shape.kind === "list" && positional === true && nargs === "*" && !shape.bounds.min && !shape.optional
  );
}

export const optionsOf = (shape: Shape): readonly Shape[] =>
  shape.kind === "union" ? shape.options() : [shape];

export const variantTagged = (shape: Shape<VariantsForm>, tag: unknown): Variant | undefined =>
  shape.variants().find((variant) => variant.tag === tag);

export function itemAt(shape: Shape<ListForm | TupleForm>, index: number): Shape | undefined {
  return shape.kind === "list" ? shape.item() : (shape.items()[index] ?? shape.rest());
}

/** A plain `any`, for data that `near` passes on without describing it. */
export const untyped = cached(
  (near: Shape): Shape => ({
    kind: "any",
    schema: near.schema,
    core: near.core,
    hints: {},
    optional: true,
    nullable: false,
    catches: false,
    recursive: false,
    fallback: undefined,
    reversals: [],
    preprocess: undefined,
    suggested: undefined,
  }),
);

function childrenOf(shape: Shape): readonly (Shape | undefined)[] {
  switch (shape.kind) {
    case "list":
    case "record":
      return [shape.item()];
    case "tuple":
      return [...shape.items(), shape.rest()];
    case "object":
      return [...shape.members().values(), shape.rest()];
    case "variants":
      return shape.variants().map((variant) => variant.shape);
    case "union":
      return shape.options();
    default:
      return [];
  }
}

/** Whether `shape`, or any shape inside it, passes `test`. */
export function someShape(shape: Shape, test: (shape: Shape) => boolean): boolean {
  if (test(shape)) return true;
  return !shape.recursive && childrenOf(shape).some((child) => child !== undefined && someShape(child, test));
}
