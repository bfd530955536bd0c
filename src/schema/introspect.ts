import { once } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import type { Hints } from "../model/hints.js";
import {
  type Fallback,
  type Form,
  IRREVERSIBLE,
  type Node,
  optionsOf,
  type Reversal,
  type Traits,
  untyped,
} from "../model/node.js";
import type { Schema } from "../model/schema.js";
import type { Settings } from "../model/settings.js";
import { variantsForm } from "./combine.js";
import { dialectOf } from "./dialect.js";
import { hintsIn } from "./hints.js";
import { allOf } from "./intersection.js";
import type { Wrapper, ZodDef } from "./reader.js";
import { takesKey } from "./trial.js";

/** A lazy schema can be new at each level, and then only its depth shows that it recurs. */
const MAX_NAMED_DEPTH = 12;

/** Where a schema stands in the whole. One schema used twice has two places, and may get other hints in each. */
interface Context {
  readonly settings: Pick<Settings, "fields" | "converters">;
  /** As the `fields` setting spells it; undefined where that cannot reach. */
  readonly path: string | undefined;
  readonly depth: number;
  readonly ancestors: readonly Schema[];
  /** Hints that a container or a union hands to what it holds. */
  readonly handedDown?: Hints | undefined;
}

type Core = Exclude<ZodDef, Wrapper>;

const ONE_WAY: Reversal = { reverse: () => IRREVERSIBLE };

/** A step that will run again on its own output is harmless if it leaves that as it is. */
const unchangedBy = (step: (value: unknown) => unknown): Reversal => ({
  reverse: (output) => (isEqual(step(output), output) ? output : IRREVERSIBLE),
});

function reversalsOf(def: ZodDef, context: Context): Reversal[] {
  const reversals = def.overwrites?.map(unchangedBy) ?? [];
  if (def.kind === "boolean" && def.spell)
    reversals.push({ reverse: (output) => def.spell?.(output === true) });
  if (def.kind !== "wrapper") return reversals;
  if (def.preprocess) reversals.push(unchangedBy(def.preprocess));
  if (def.pipe) {
    const { out, reverse } = def.pipe;
    reversals.push(
      out && reverse
        ? { through: once(() => nodeOf(out, { ...context, path: undefined })), reverse }
        : ONE_WAY,
    );
  }
  return reversals;
}

function hintsOf(
  layers: readonly Schema[],
  { settings, path, handedDown }: Context,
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

/** A default that throws is a problem only where Zod needs it, and must not break help. */
function fallbackOf(
  { read, isOutput }: NonNullable<Wrapper["fallback"]>,
  reversals: readonly Reversal[],
): Fallback {
  const attempt = (): { value: unknown } | undefined => {
    try {
      return { value: read() };
    } catch {
      return undefined;
    }
  };
  return {
    read: () => attempt()?.value,
    throws: () => attempt() === undefined,
    reversals: isOutput ? reversals : undefined,
  };
}

/** Peels the wrappers off a schema. The outermost has the say. */
function unwrap(schema: Schema, context: Context): { traits: Traits; def: Core } {
  const layers = [schema];
  const pipedInto: Schema[] = [];
  const reversals: Reversal[] = [];
  const wrappers: Wrapper[] = [];
  let outermostDefault: { fallback: NonNullable<Wrapper["fallback"]>; reversalsOutside: number } | undefined;
  let core = schema;
  let def = dialectOf(core).read(core);
  for (; def.kind === "wrapper"; def = dialectOf(core).read(core)) {
    reversals.push(...reversalsOf(def, context));
    if (def.fallback) outermostDefault ??= { fallback: def.fallback, reversalsOutside: reversals.length };
    if (def.pipe?.out) pipedInto.push(def.pipe.out);
    wrappers.push(def);
    core = def.inner;
    layers.push(core);
  }
  reversals.push(...reversalsOf(def, context));
  const { hints, suggested } = hintsOf(layers.concat(pipedInto), context);
  const traits: Traits = {
    schema,
    core,
    hints,
    suggested,
    optional: wrappers.find((each) => each.optional !== undefined)?.optional ?? def.kind === "absent",
    nullable: wrappers.some((each) => each.nullable),
    catches: wrappers.some((each) => each.catches),
    coerces: def.coerces === true,
    transforms: wrappers.some((each) => each.pipe),
    recursive:
      context.ancestors.includes(core) ||
      (context.depth > MAX_NAMED_DEPTH && !("bounds" in def && def.kind !== "list")),
    fallback:
      outermostDefault &&
      fallbackOf(outermostDefault.fallback, reversals.slice(outermostDefault.reversalsOutside)),
    reversals,
    preprocess: wrappers.find((each) => each.preprocess)?.preprocess,
  };
  return { traits, def };
}

const isNothing = (node: Node): boolean => node.kind === "choice" && node.values.length === 0;

/** A union's null and undefined become traits, and a union of one option becomes that option. */
function unionNode(traits: Traits, written: readonly Node[], isExclusive: boolean | undefined): Node {
  const isPlainUnion = (node: Node): boolean =>
    !node.recursive && node.reversals.length === 0 && !node.hints.fromText && !node.catches;
  const options = written
    .flatMap((node) => (isPlainUnion(node) ? optionsOf(node) : node))
    .filter((node) => !isNothing(node));
  const joined: Traits = {
    ...traits,
    optional: traits.optional || written.some((node) => node.optional),
    nullable: traits.nullable || written.some((node) => node.nullable),
    hints: written.some((node) => node.hints.secret) ? { secret: true, ...traits.hints } : traits.hints,
  };
  const [only] = options;
  if (!only) return { ...joined, kind: "opaque" };
  return options.length === 1
    ? wrapped(only, joined)
    : { ...joined, kind: "union", options: () => options, isExclusive };
}

/** `inner`, seen through the wrappers that gave `outer`. */
function wrapped(inner: Node, outer: Traits): Node {
  const { fallback } = outer;
  return {
    ...inner,
    schema: outer.schema,
    hints: { ...inner.hints, ...outer.hints },
    optional: outer.optional || inner.optional,
    nullable: outer.nullable || inner.nullable,
    catches: outer.catches || inner.catches,
    transforms: outer.transforms || inner.transforms,
    fallback: fallback
      ? { ...fallback, reversals: fallback.reversals && [...fallback.reversals, ...inner.reversals] }
      : inner.fallback,
    reversals: [...outer.reversals, ...inner.reversals],
    preprocess: outer.preprocess ?? inner.preprocess,
  };
}

function pathBelow(path: string | undefined, key: string | undefined): string | undefined {
  if (path === undefined || key === undefined) return undefined;
  return path === "" ? key : `${path}.${key}`;
}

function nodeOf(schema: Schema, context: Context): Node {
  const { traits, def } = unwrap(schema, context);
  const ancestors = [...context.ancestors, traits.core];
  const { path: pathHint, merge } = traits.hints;
  const handedDown = pathHint === undefined ? undefined : { path: pathHint };
  const beside = (inner: Schema): Node =>
    nodeOf(inner, { ...context, ancestors, handedDown: { ...handedDown, ...(merge && { merge }) } });
  const below = (inner: Schema, key: string | undefined, hints?: Hints): Node => {
    const path = pathBelow(context.path, key);
    return nodeOf(inner, {
      settings: context.settings,
      path,
      depth: context.depth + 1,
      ancestors,
      handedDown: hints,
    });
  };
  const noded = (form: Form): Node => Object.assign(traits, form);

  switch (def.kind) {
    case "list":
      return noded({ ...def, item: once(() => below(def.item, "*", handedDown)) });
    case "tuple": {
      const items = once(() => def.items.map((item) => below(item, "*", handedDown)));
      return noded({
        kind: "tuple",
        items,
        rest: once(() => def.rest && below(def.rest, "*", handedDown)),
      });
    }
    case "record": {
      const item = once(() => below(def.item, "*", handedDown));
      const itemFor = (key: string): Node => (takesKey(def.key, key) ? item() : untyped(item()));
      return noded({
        kind: "record",
        isMap: def.isMap,
        key: once(() => below(def.key, undefined)),
        item,
        itemFor: def.isLoose ? itemFor : undefined,
      });
    }
    case "object": {
      const { members, rest } = def;
      return noded({
        kind: "object",
        strict: rest === "strict",
        members: once(
          () => new Map(Object.entries(members).map(([key, member]) => [key, below(member, key)])),
        ),
        rest: once(() => (rest && rest !== "strict" ? below(rest, "*") : undefined)),
      });
    }
    case "union": {
      const options = once(() => def.options.map(beside));
      if (def.discriminator === undefined) {
        const { isExclusive } = def;
        return traits.recursive
          ? noded({ kind: "union", options, isExclusive })
          : unionNode(traits, options(), isExclusive);
      }
      const variants: Node = noded(variantsForm(def.discriminator, options, () => variants));
      return variants;
    }
    case "intersection":
      return {
        ...wrapped(allOf(beside(def.sides[0]), beside(def.sides[1])), traits),
        recursive: traits.recursive,
      };
    case "choice": {
      // Null and undefined are traits, so that they are read the same way for every kind.
      const values = def.values.filter((value) => value !== null && value !== undefined);
      const optional = traits.optional || def.values.some((value) => value === undefined);
      return {
        ...traits,
        ...def,
        values,
        optional,
        nullable: traits.nullable || def.values.includes(null),
      };
    }
    case "absent":
      return noded({ kind: "choice", values: [] });
    default:
      return noded(def);
  }
}

/** What a schema takes, with the hints and converters of the settings applied. */
export function introspect(schema: Schema, settings: Context["settings"] = {}): Node {
  return nodeOf(schema, { settings, path: "", depth: 0, ancestors: [] });
}
