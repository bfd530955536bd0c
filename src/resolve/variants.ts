import { BY_DEFAULT, type Entry, entry, SCHEMA_RANK } from "../model/entry.js";
import type { Shape, Variant, VariantsForm } from "../model/shape.js";
import type { Note, Trace } from "../model/trace.js";
import { fold } from "../text/case.js";
import { either } from "../text/show.js";
import type { Part, Split } from "./parts.js";
import { mergeChild, type Site } from "./site.js";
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

export function mergeVariants(site: Site<Shape<VariantsForm>>, { parts, whole }: Split): Trace {
  const { shape, given } = site;
  const { discriminator } = shape;
  const isTag = ({ key }: Part): boolean => key === discriminator || fold(key) === fold(discriminator);
  const tagEntries = parts.filter(isTag).map((part) => part.entry);
  const variantOf = (tag: unknown): Variant | undefined =>
    shape.variants().find((variant) => variant.tag === tag);
  const tag = mergeChild(site, shape.tag(), tagEntries);
  const chosen = variantOf(tag.winner ? tag.input : shape.tag().fallback?.read());
  if (!chosen) {
    const input = tag.winner ? { [discriminator]: tag.input } : {};
    const winner = tag.winner ?? parts.findLast((part) => part.entry.value !== "")?.entry ?? whole;
    return { shape, given, input, winner, children: new Map([[discriminator, tag]]) };
  }

  const choices = tagEntries.flatMap((each) => {
    const variant = variantOf(mergeChild(site, shape.tag(), [each]).input);
    return variant ? { rank: each.rank, variant } : [];
  });
  const wasForAnother = ({ rank }: Entry): boolean =>
    (choices.findLast((choice) => choice.rank <= rank)?.variant ?? chosen) !== chosen;
  const tagEntry = {
    ...(tag.winner ?? entry([], undefined, "code", BY_DEFAULT, SCHEMA_RANK)),
    value: chosen.tag,
    syntax: "code" as const,
  };
  const kept: Part[] = [{ key: discriminator, entry: tagEntry }];
  const strays: Note[] = [];
  const options = chosen.shape;
  for (const part of parts) {
    if (isTag(part) || wasForAnother(part.entry)) continue;
    const owners = hasKey(options, part.key)
      ? []
      : shape.variants().filter((variant) => hasKey(variant.shape, part.key));
    if (owners.length === 0) kept.push(part);
    else if (
      part.entry.rank >= tagEntry.rank &&
      part.entry.value !== "" &&
      part.entry.giver.origin.layer !== "default"
    ) {
      strays.push(strayNote(shape, owners, part, options.kind === "object" && options.strict));
    }
  }

  const inner = { parts: kept, whole };
  const trace =
    options.kind === "variants"
      ? mergeVariants({ ...site, shape: options }, inner)
      : options.kind === "object"
        ? mergeObject({ ...site, shape: options }, inner, options.hints.exclusive ?? shape.hints.exclusive)
        : site.merge({ ...site, shape: options });
  const children = new Map(trace.children).set(discriminator, {
    ...tag,
    input: chosen.tag,
    winner: tagEntry,
  });
  return { ...trace, union: shape, children, notes: [...strays, ...(trace.notes ?? [])] };
}
