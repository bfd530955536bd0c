import { cached } from "./data.js";
import type { Hints } from "./hints.js";
import type { Schema } from "./schema.js";

/** Stands where an output cannot be turned back into input. */
export const IRREVERSIBLE: unique symbol = Symbol("irreversible");

/** Takes an output back through one codec or transform. */
export interface Reversal {
  /** The far side of a pipe, which is reversed first. */
  readonly through?: () => Node;
  reverse(output: unknown): unknown;
}

/** A schema's default, with the reversals that lead from it to an input. */
export interface Fallback {
  /** Undefined if the default's function throws. */
  read(): unknown;
  throws(): boolean;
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
  /** Made with `z.coerce`, so that it takes values of other types too. */
  readonly coerces: boolean;
  /** Its output comes from a transform or a pipe, and so may have any shape. */
  readonly transforms: boolean;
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
  /** The range of a sized number such as `int32`, which is too wide to be worth showing in help. */
  readonly capacity?: readonly [min: number, max: number];
}

export type Literal = string | number | bigint | boolean | null;

export interface StringForm {
  readonly kind: "string";
  readonly format: string | undefined;
  readonly bounds: Bounds;
}

export interface NumberForm {
  readonly kind: "number";
  readonly integer: boolean;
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

/** The forms that have no parts, by name. A kind's own file may add one, as that of `bigint` does. */
export interface ScalarForms {
  string: StringForm;
  number: NumberForm;
  boolean: BooleanForm;
  date: DateForm;
  choice: ChoiceForm;
  any: UntypedForm;
  opaque: UntypedForm;
}

export type ScalarForm = ScalarForms[keyof ScalarForms];

// Children are functions, since a schema may hold itself.

export interface ListForm {
  readonly kind: "list";
  readonly isSet: boolean;
  readonly bounds: Bounds;
  item(): Node;
}

export interface TupleForm {
  readonly kind: "tuple";
  items(): readonly Node[];
  rest(): Node | undefined;
}

export interface RecordForm {
  readonly kind: "record";
  readonly isMap: boolean;
  key(): Node;
  item(): Node;
  /** Where the key decides what its value is, as in a loose record. */
  readonly itemFor?: ((key: string) => Node) | undefined;
}

export interface ObjectForm {
  readonly kind: "object";
  readonly strict: boolean;
  members(): ReadonlyMap<string, Node>;
  /** The node of undeclared keys, where the object keeps them. */
  rest(): Node | undefined;
  /** In place of `rest`, where the key decides what its value is. */
  readonly itemFor?: ((key: string) => Node) | undefined;
}

export interface Variant {
  /** Undefined for a variant that is chosen only by leaving the discriminator out. */
  readonly tag: Literal | undefined;
  /** An object, or more variants under another discriminator. */
  readonly node: Node;
  /** The discriminator's own schema in this variant. */
  readonly tagNode: Node;
}

export interface VariantsForm {
  readonly kind: "variants";
  readonly discriminator: string;
  variants(): readonly Variant[];
  /** The discriminator as one field, with every tag as a choice. */
  tag(): Node;
}

export interface UnionForm {
  readonly kind: "union";
  /** `z.xor`: a value that fits two options is refused. */
  readonly isExclusive?: boolean | undefined;
  options(): readonly Node[];
}

export type Form = ScalarForm | ListForm | TupleForm | RecordForm | ObjectForm | VariantsForm | UnionForm;

/** What a schema takes as input, free of Zod's internals. */
export type Node<F extends Form = Form> = Traits & F;

export const isSequence = (node: Node): node is Node<ListForm | TupleForm> =>
  node.kind === "list" || node.kind === "tuple";

export const isKeyed = (node: Node): node is Node<RecordForm | ObjectForm | VariantsForm> =>
  node.kind === "record" || node.kind === "object" || node.kind === "variants";

export const isContainer = (node: Node): boolean => isSequence(node) || isKeyed(node);

/** Whether the members of this node get flags and variables of their own. */
export function isGroup(node: Node): boolean {
  if (node.recursive || node.hints.fromText) return false;
  if (node.kind === "union") return node.options().every(isGroup);
  return node.kind === "object" || node.kind === "variants";
}

/** A positional list takes the words that are left, which may be none. */
export function startsEmpty(node: Node): boolean {
  const { positional, nargs = "*" } = node.hints;
  return node.kind === "list" && Boolean(positional) && nargs === "*" && !node.bounds.min && !node.optional;
}

export const optionsOf = (node: Node): readonly Node[] => (node.kind === "union" ? node.options() : [node]);

/** The variant for a discriminator's value. With none, it is the default one, or the one that needs none. */
export function variantTagged(node: Node<VariantsForm>, tag: unknown): Variant | undefined {
  const wanted = tag === undefined ? node.tag().fallback?.read() : tag;
  return node.variants().find((each) => (wanted === undefined ? each.tagNode.optional : each.tag === wanted));
}

export function itemAt(node: Node<ListForm | TupleForm>, index: number): Node | undefined {
  return node.kind === "list" ? node.item() : (node.items()[index] ?? node.rest());
}

/** The node of what is under `key`. Undefined for a key that an object neither declares nor keeps. */
export function memberAt(node: Node<ObjectForm | RecordForm>, key: string): Node | undefined {
  if (node.kind === "record") return node.itemFor?.(key) ?? node.item();
  return node.members().get(key) ?? node.itemFor?.(key) ?? node.rest();
}

/** A plain `any`, for data that `near` passes on without describing it. */
export const untyped = cached(
  (near: Node): Node => ({
    kind: "any",
    schema: near.schema,
    core: near.core,
    hints: {},
    optional: true,
    nullable: false,
    catches: false,
    coerces: false,
    transforms: false,
    recursive: false,
    fallback: undefined,
    reversals: [],
    preprocess: undefined,
    suggested: undefined,
  }),
);

function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "list":
    case "record":
      return [node.item()];
    case "tuple":
      return [...node.items(), node.rest()];
    case "object":
      return [...node.members().values(), node.rest()];
    case "variants":
      return node.variants().map((variant) => variant.node);
    case "union":
      return node.options();
    default:
      return [];
  }
}

/** Whether `node`, or any node inside it, passes `test`. */
export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  return !node.recursive && childrenOf(node).some((child) => child !== undefined && someNode(child, test));
}
