import { cached } from "../model/data.js";
import { BY_DEFAULT, type Entry, entry, SCHEMA_RANK, withValue } from "../model/entry.js";
import {
  type ObjectForm,
  type Shape,
  untyped,
  type Variant,
  type VariantsForm,
  variantTagged,
} from "../model/shape.js";
import type { Note, Trace } from "../model/trace.js";
import { membersOf } from "../schema/combine.js";
import { matcher } from "../text/case.js";
import { either } from "../text/show.js";
import type { Part, Split } from "./parts.js";
import { branch, mergeChild, type Site, siteAs } from "./site.js";
import { memberMatcher, mergeObject } from "./tables.js";

function hasKey(shape: Shape, key: string): boolean {
  if (shape.kind === "variants") return shape.variants().some((variant) => hasKey(variant.shape, key));
  return shape.kind === "object" && memberMatcher(shape)(key) !== undefined;
}

/** A key of another variant. In a lower layer it was set for that one, and is dropped. */
function strayNote(
  shape: Shape<VariantsForm>,
  owners: readonly Variant[],
  part: Part,
  isStrict: boolean,
): Note {
  const tags = either(owners.map(({ tag }) => String(tag)));
  const { layer } = part.entry.giver.origin;
  return {
    code: "unused",
    message: `applies only when ${shape.discriminator} is ${tags}`,
    entry: part.entry,
    key: part.key,
    isWarning: layer === "env" || (layer !== "argv" && !isStrict),
  };
}

const tagMatcher = cached((shape: Shape<VariantsForm>) => matcher([shape.discriminator]));

/** Whether a part was set for another variant, which its layer or a lower one had chosen. */
function supersededBy(
  site: Site<Shape<VariantsForm>>,
  chosen: Variant,
  tags: readonly Entry[],
): (part: Part) => boolean {
  const { shape } = site;
  const choices =
    tags.length < 2
      ? []
      : tags.flatMap((each) => {
          const variant = variantTagged(shape, mergeChild(site, shape.tag(), [each]).input);
          return variant ? { rank: each.rank, variant } : [];
        });
  return ({ key, entry }) => {
    const then = choices.findLast((choice) => choice.rank <= entry.rank)?.variant ?? chosen;
    return then !== chosen && (hasKey(then.shape, key) || !hasKey(chosen.shape, key));
  };
}

/** The keys of all variants as one object, so that they are read even where nothing chooses one. */
const undecided = cached((shape: Shape<VariantsForm>): Shape<ObjectForm> => {
  const objects = shape
    .variants()
    .flatMap((variant) => (variant.shape.kind === "object" ? variant.shape : []));
  const members = new Map<string, Shape>();
  for (const [key, member] of membersOf(shape))
    members.set(
      key,
      key === shape.discriminator ? member.shape : { ...member.shape, optional: true, fallback: undefined },
    );
  const rest = objects.map((each) => each.rest()).find(Boolean) && untyped(shape);
  return {
    ...shape,
    kind: "object",
    strict: objects.every((each) => each.strict),
    members: () => members,
    rest: () => rest,
  };
});

function mergeVariant(site: Site, options: Shape, parts: Split): Trace {
  if (options.kind === "variants") return mergeVariants(siteAs(site, options), parts);
  if (options.kind !== "object") return site.merge(siteAs(site, options));
  return mergeObject(siteAs(site, options), parts, options.hints.exclusive ?? site.shape.hints.exclusive);
}

export function mergeVariants(site: Site<Shape<VariantsForm>>, { parts, whole }: Split): Trace {
  const { shape, given } = site;
  const { discriminator } = shape;
  const [tags, others]: [Entry[], Part[]] = [[], []];
  for (const part of parts) {
    if (tagMatcher(shape)(part.key) === discriminator) tags.push(part.entry);
    else others.push(part);
  }
  const tag = mergeChild(site, shape.tag(), tags);
  const chosen = variantTagged(shape, tag.winner ? tag.input : shape.tag().fallback?.read());
  if (!chosen && !tag.winner && others.some((part) => part.entry.value !== ""))
    return mergeObject(siteAs(site, undecided(shape)), { parts, whole });
  if (!chosen) {
    const input = tag.winner ? { [discriminator]: tag.input } : {};
    return branch(site, input, tag.winner ?? whole, new Map([[discriminator, tag]]), undefined);
  }

  const tagEntry = tag.winner
    ? withValue(tag.winner, chosen.tag, "code")
    : entry([], chosen.tag, "code", BY_DEFAULT, SCHEMA_RANK);
  const isSuperseded = supersededBy(site, chosen, tags);
  const kept: Part[] = [{ key: discriminator, entry: tagEntry }];
  const strays: Note[] = [];
  for (const part of others.filter((each) => !isSuperseded(each))) {
    const { rank, value, giver } = part.entry;
    const owners = hasKey(chosen.shape, part.key)
      ? []
      : shape.variants().filter((variant) => hasKey(variant.shape, part.key));
    if (owners.length === 0) kept.push(part);
    else if (rank >= tagEntry.rank && value !== "" && giver.origin.layer !== "default")
      strays.push(strayNote(shape, owners, part, chosen.shape.kind === "object" && chosen.shape.strict));
  }

  const {
    input,
    winner,
    children,
    notes = [],
    shape: picked,
  } = mergeVariant(site, chosen.shape, { parts: kept, whole });
  const tagTrace = { shape: tag.shape, given: tag.given, input: chosen.tag, winner: tagEntry };
  return {
    shape: picked,
    given,
    input,
    winner,
    children: new Map(children).set(discriminator, tagTrace),
    notes: [...strays, ...notes],
    union: shape,
  };
}
