import { kindOf } from "../../kinds/index.js";
import { isWithinBounds } from "../../kinds/kind.js";
import type { Bounds, Node, Variant } from "../../model/node.js";
import { declaresSecret, hasCredentialKey, secrecy } from "../../text/secrecy.js";
import { holdsPassword } from "../../text/show.js";

const BY_FORMAT: Readonly<Record<string, string>> = {
  url: "https://example.com",
  email: "name@example.com",
  hostname: "example.com",
  uuid: "00000000-0000-4000-8000-000000000000",
  guid: "00000000-0000-4000-8000-000000000000",
  date: "2000-01-01",
  time: "00:00:00",
  datetime: "2000-01-01T00:00:00Z",
  duration: "PT1H",
  ip: "192.0.2.1",
  ipv4: "192.0.2.1",
  ipv6: "2001:db8::1",
  cidrv4: "192.0.2.0/24",
  cidrv6: "2001:db8::/32",
  base64: "AAAA",
  base64url: "AAAA",
  hex: "00",
};

/** A small number that keeps to the bounds. */
function numberWithin(bounds: Bounds): number {
  const [min, max, step] = [Number(bounds.min), Number(bounds.max), Number(bounds.step ?? 1)];
  const [low, high] = [Math.ceil(min / step) * step, Math.floor(max / step) * step];
  return (
    [0, low, low + step, high, high - step, (min + max) / 2].find((each) => isWithinBounds(each, bounds)) ?? 0
  );
}

function choiceSample(values: readonly unknown[]): unknown {
  const index = values.findIndex((value) => !holdsPassword(String(value)));
  return index < 0 ? "" : (values[index] ?? null);
}

/** The members that an object cannot do without. */
function needed(node: Node, secret: boolean | undefined): [string, unknown][] {
  if (node.kind !== "object") return Object.entries(sampleOf(node, secret) ?? {});
  return [...node.members()]
    .filter(([, member]) => !member.optional)
    .map(([key, member]) => [key, sampleOf(member, secrecy(member, key, secret))]);
}

export const variantSample = (discriminator: string, { node, tag }: Variant, secret?: boolean): object =>
  Object.fromEntries([
    [discriminator, tag],
    ...needed(node, secret).filter(([key]) => key !== discriminator),
  ]);

function exampleOf(node: Node): unknown {
  const kind = kindOf(node);
  return declaresSecret(node)
    ? undefined
    : node.hints.examples?.find(
        (each) =>
          each != null && kind.holds(each) && !hasCredentialKey(each) && !holdsPassword(kind.write(each)),
      );
}

/** A value to stand where there is no default: the author's example, else one that is likely to be valid. */
export function sampleOf(node: Node, secret?: boolean): unknown {
  const example = secret ? undefined : exampleOf(node);
  if (example !== undefined) return example;
  if (node.recursive && node.nullable) return null;
  if (node.recursive) return node.kind === "list" ? [] : {};
  switch (node.kind) {
    case "string": {
      // A made-up secret that passed the checks could end up in use.
      if (secret) return "";
      const { min = 0, max = Infinity } = node.bounds;
      const word = node.hints.path ? "path" : "text";
      return BY_FORMAT[node.format ?? ""] ?? word.padEnd(Number(min), "x").slice(0, Number(max));
    }
    case "number":
      return numberWithin(node.bounds);
    case "bigint":
      return BigInt(Math.trunc(numberWithin(node.bounds)));
    case "boolean":
      return node.spell?.(false) ?? false;
    case "date":
      return new Date(numberWithin(node.bounds));
    case "choice":
      return secret ? "" : choiceSample(node.values);
    case "list":
      return Array.from({ length: Number(node.bounds.min ?? 0) }, () => sampleOf(node.item(), secret));
    case "tuple":
      return node.items().map((item) => sampleOf(item, secret));
    case "record":
      return {};
    case "object":
      return Object.fromEntries(needed(node, secret));
    case "variants":
      return node.variants().map((variant) => variantSample(node.discriminator, variant, secret))[0];
    case "union":
      return node.options().map((option) => sampleOf(option, secret))[0];
    default:
      return node.suggested?.[0] ?? "";
  }
}
