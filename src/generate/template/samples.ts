import { kindOf, scalarKindOf } from "../../kinds/index.js";
import type { Node, Variant } from "../../model/node.js";
import type { Secrecy } from "../../model/secrecy.js";
import { mayShow, secrecyBelow } from "../../schema/secrecy.js";
import { holdsCredential } from "../../text/credentials.js";

/** The members that an object cannot do without. */
function needed(node: Node, secrecy: Secrecy): [string, unknown][] {
  if (node.kind !== "object") return Object.entries(sampleOf(node, secrecy) ?? {});
  return [...node.members()]
    .filter(([, member]) => !member.optional)
    .map(([key, member]) => [key, sampleOf(member, secrecyBelow(secrecy, key))]);
}

export const variantSample = (discriminator: string, { node, tag }: Variant, secrecy: Secrecy): object =>
  Object.fromEntries([
    [discriminator, tag],
    ...needed(node, secrecy).filter(([key]) => key !== discriminator),
  ]);

function exampleOf(node: Node, secrecy: Secrecy): unknown {
  const kind = kindOf(node);
  return node.hints.examples?.find(
    (each) =>
      each != null && kind.holds(each) && mayShow(secrecy, each) && !holdsCredential(kind.write(each)),
  );
}

/** A value to stand where there is no default: the author's example, else one that is likely to be valid. */
export function sampleOf(node: Node, secrecy: Secrecy): unknown {
  const example = exampleOf(node, secrecy);
  if (example !== undefined) return example;
  if (node.recursive && node.nullable) return null;
  if (node.recursive) return node.kind === "list" ? [] : {};
  switch (node.kind) {
    case "list":
      return Array.from({ length: Number(node.bounds.min ?? 0) }, () =>
        sampleOf(node.item(), secrecyBelow(secrecy, 0)),
      );
    case "tuple":
      return node.items().map((item, index) => sampleOf(item, secrecyBelow(secrecy, index)));
    case "record":
      return {};
    case "object":
      return Object.fromEntries(needed(node, secrecy));
    case "variants":
      return node.variants().map((variant) => variantSample(node.discriminator, variant, secrecy))[0];
    case "union":
      return node.options().map((option) => sampleOf(option, secrecy))[0];
    default:
      return scalarKindOf(node).sample(secrecy.isSecret);
  }
}
