import { once } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import type { Hints } from "../model/hints.js";
import type { Schema } from "../model/schema.js";
import type { Settings } from "../model/settings.js";
import {
  type Fallback,
  type Form,
  IRREVERSIBLE,
  optionsOf,
  type Reversal,
  type Shape,
  type Traits,
} from "../model/shape.js";
import { allOf, variantsForm } from "./combine.js";
import { dialectOf } from "./dialect.js";
import { hintsIn } from "./hints.js";
import type { Wrapper, ZodNode } from "./node.js";

/** A lazy schema can be new at each level, and then only its depth shows that it recurs. */
const MAX_NAMED_DEPTH = 12;

/** Where a schema stands in the whole. One schema used twice has two places, and may get other hints in each. */
interface Place {
  readonly settings: Pick<Settings, "fields" | "converters">;
  /** As the `fields` setting spells it; undefined where that cannot reach. */
  readonly path: string | undefined;
  readonly depth: number;
  readonly ancestors: readonly Schema[];
  /** Hints that a container or a union hands to what it holds. */
  readonly handedDown?: Hints | undefined;
}

type Core = Exclude<ZodNode, Wrapper>;

const ONE_WAY: Reversal = { reverse: () => IRREVERSIBLE };

/** A step that will run again on its own output is harmless if it leaves that as it is. */
const unchangedBy = (step: (value: unknown) => unknown): Reversal => ({
  reverse: (output) => (isEqual(step(output), output) ? output : IRREVERSIBLE),
});

function reversalsOf(node: ZodNode, place: Place): Reversal[] {
  const reversals = node.overwrites?.map(unchangedBy) ?? [];
  if (node.kind === "boolean" && node.spell)
    reversals.push({ reverse: (output) => node.spell?.(output === true) });
  if (node.kind !== "wrapper") return reversals;
  if (node.preprocess) reversals.push(unchangedBy(node.preprocess));
  if (node.pipe) {
    const { out, reverse } = node.pipe;
    reversals.push(
      out && reverse
        ? { through: once(() => shapeOf(out, { ...place, path: undefined })), reverse }
        : ONE_WAY,
    );
  }
  return reversals;
}

function hintsOf(
  layers: readonly Schema[],
  { settings, path, handedDown }: Place,
): Pick<Traits, "hints" | "suggested"> {
  const hints: Hints = { ...handedDown };
  const converter = settings.converters?.find((each) => layers.some((layer) => each.matches(layer)));
  if (converter) {
    const { fromText, toText, metavar } = converter;
    Object.assign(
      hints,
      hintsIn({ fromText: fromText.bind(converter), toText: toText?.bind(converter), metavar }),
    );
  }
  for (const layer of layers.toReversed()) {
    const metadata = dialectOf(layer).metadata(layer);
    if (metadata) Object.assign(hints, hintsIn(metadata));
  }
  const { fields } = settings;
  if (fields && path !== undefined && Object.hasOwn(fields, path))
    Object.assign(hints, hintsIn(fields[path] ?? {}));
  return { hints, suggested: converter?.choices };
}

/** Peels the wrappers off a schema. The outermost has the say. */
function unwrap(schema: Schema, place: Place): { traits: Traits; node: Core } {
  const layers = [schema];
  const pipedInto: Schema[] = [];
  const reversals: Reversal[] = [];
  const wrappers: Wrapper[] = [];
  let fallback: Fallback | undefined;
  let core = schema;
  let node = dialectOf(core).read(core);
  for (; node.kind === "wrapper"; node = dialectOf(core).read(core)) {
    reversals.push(...reversalsOf(node, place));
    if (node.fallback && !fallback) {
      const [{ read, isOutput }, outer] = [node.fallback, reversals.length];
      fallback = {
        read,
        get reversals() {
          return isOutput ? reversals.slice(outer) : undefined;
        },
      };
    }
    if (node.pipe?.out) pipedInto.push(node.pipe.out);
    wrappers.push(node);
    core = node.inner;
    layers.push(core);
  }
  reversals.push(...reversalsOf(node, place));
  const traits: Traits = {
    schema,
    core,
    ...hintsOf([...layers, ...pipedInto], place),
    optional: wrappers.find((each) => each.optional !== undefined)?.optional ?? node.kind === "absent",
    nullable: wrappers.some((each) => each.nullable),
    catches: wrappers.some((each) => each.catches),
    recursive:
      place.ancestors.includes(core) ||
      (place.depth > MAX_NAMED_DEPTH && !("bounds" in node && node.kind !== "list")),
    fallback,
    reversals,
    preprocess: wrappers.find((each) => each.preprocess)?.preprocess,
  };
  return { traits, node };
}

const isNothing = (shape: Shape): boolean => shape.kind === "choice" && shape.values.length === 0;

/** A union's null and undefined become traits, and a union of one option becomes that option. */
function unionShape(traits: Traits, written: readonly Shape[]): Shape {
  const isPlainUnion = (shape: Shape): boolean =>
    !shape.recursive && shape.reversals.length === 0 && !shape.hints.fromText;
  const options = written
    .flatMap((shape) => (isPlainUnion(shape) ? optionsOf(shape) : shape))
    .filter((shape) => !isNothing(shape));
  const joined: Traits = {
    ...traits,
    optional: traits.optional || written.some((shape) => shape.optional),
    nullable: traits.nullable || written.some((shape) => shape.nullable),
    hints: written.some((shape) => shape.hints.secret) ? { secret: true, ...traits.hints } : traits.hints,
  };
  const [only] = options;
  if (!only) return { ...joined, kind: "opaque" };
  return options.length === 1 ? wrapped(only, joined) : { ...joined, kind: "union", options: () => options };
}

/** `inner`, seen through the wrappers that gave `outer`. */
function wrapped(inner: Shape, outer: Traits): Shape {
  const { fallback } = outer;
  return {
    ...inner,
    schema: outer.schema,
    hints: { ...inner.hints, ...outer.hints },
    optional: outer.optional || inner.optional,
    nullable: outer.nullable || inner.nullable,
    catches: outer.catches || inner.catches,
    fallback: fallback
      ? { read: fallback.read, reversals: fallback.reversals && [...fallback.reversals, ...inner.reversals] }
      : inner.fallback,
    reversals: [...outer.reversals, ...inner.reversals],
    preprocess: outer.preprocess ?? inner.preprocess,
  };
}

function pathBelow(path: string | undefined, key: string | undefined): string | undefined {
  if (path === undefined || key === undefined) return undefined;
  return path === "" ? key : `${path}.${key}`;
}

function shapeOf(schema: Schema, place: Place): Shape {
  const { traits, node } = unwrap(schema, place);
  const ancestors = [...place.ancestors, traits.core];
  const { path: pathHint, merge } = traits.hints;
  const handedDown = pathHint === undefined ? undefined : { path: pathHint };
  const beside = (inner: Schema): Shape =>
    shapeOf(inner, { ...place, ancestors, handedDown: { ...handedDown, ...(merge && { merge }) } });
  const below = (inner: Schema, key: string | undefined, hints?: Hints): Shape => {
    const path = pathBelow(place.path, key);
    return shapeOf(inner, {
      settings: place.settings,
      path,
      depth: place.depth + 1,
      ancestors,
      handedDown: hints,
    });
  };
  const shaped = (form: Form): Shape => ({ ...traits, ...form });

  switch (node.kind) {
    case "list":
      return shaped({ ...node, item: once(() => below(node.item, "*", handedDown)) });
    case "tuple": {
      const items = once(() => node.items.map((item) => below(item, "*", handedDown)));
      return shaped({
        kind: "tuple",
        items,
        rest: once(() => node.rest && below(node.rest, "*", handedDown)),
      });
    }
    case "record":
      return shaped({
        ...node,
        key: once(() => below(node.key, undefined)),
        item: once(() => below(node.item, "*", handedDown)),
      });
    case "object": {
      const { members, rest } = node;
      return shaped({
        kind: "object",
        strict: rest === "strict",
        members: once(
          () => new Map(Object.entries(members).map(([key, member]) => [key, below(member, key)])),
        ),
        rest: once(() => (rest && rest !== "strict" ? below(rest, "*") : undefined)),
      });
    }
    case "union": {
      const options = once(() => node.options.map(beside));
      if (node.discriminator === undefined) {
        return traits.recursive ? shaped({ kind: "union", options }) : unionShape(traits, options());
      }
      const variants: Shape = shaped(variantsForm(node.discriminator, options, () => variants));
      return variants;
    }
    case "intersection":
      return {
        ...wrapped(allOf(beside(node.sides[0]), beside(node.sides[1])), traits),
        recursive: traits.recursive,
      };
    case "choice": {
      // Null and undefined are traits, so that they are read the same way for every kind.
      const values = node.values.filter((value) => value !== null && value !== undefined);
      const optional = traits.optional || node.values.some((value) => value === undefined);
      return {
        ...traits,
        ...node,
        values,
        optional,
        nullable: traits.nullable || node.values.includes(null),
      };
    }
    case "absent":
      return shaped({ kind: "choice", values: [] });
    default:
      return shaped(node);
  }
}

/** What a schema takes, with the hints and converters of the settings applied. */
export function introspect(schema: Schema, settings: Place["settings"] = {}): Shape {
  return shapeOf(schema, { settings, path: "", depth: 0, ancestors: [] });
}
