import { contentsOf, valueAt } from "../model/data.js";
import { originOf } from "../model/entry.js";
import type { Origin, Path } from "../model/problem.js";
import { childTrace, type Trace } from "../model/trace.js";
import { type Redact, redactor, secrecy } from "../text/secrecy.js";

/** A trace, with what follows from the traces above it. */
export interface Place {
  readonly trace: Trace;
  readonly parent: Place | undefined;
  readonly key: string | number;
  readonly secret: boolean | undefined;
}

export function placeOf(trace: Trace, key: string | number = "", parent?: Place): Place {
  const { node, union, given } = trace;
  const declared = secrecy(node, String(key), union?.hints.secret ?? parent?.secret);
  const isMounted = given.some(({ path, provider }) => provider.isSecret && path.length === 0);
  return { trace, parent, key, secret: declared ?? (isMounted || undefined) };
}

/** The keys of a secret record are secret too, as in a table of API keys and their owners. */
export const isSealed = (place: Place | undefined): boolean =>
  place?.secret === true &&
  (place.trace.node.kind === "record" || place.trace.node.kind === "any" || isSealed(place.parent));

/** It ends at a secret record. */
export function pathOf({ parent, key }: Place): Path {
  if (!parent) return [];
  return isSealed(parent) ? pathOf(parent) : [...pathOf(parent), key];
}

export const childrenOf = (place: Place): Place[] =>
  Array.from(place.trace.children ?? [], ([key, child]) => placeOf(child, key, place));

/** Every place at or below `place`, parents first. */
export function placesUnder(place: Place, found: Place[] = []): Place[] {
  found.push(place);
  for (const child of childrenOf(place)) placesUnder(child, found);
  return found;
}

/** Whether a place, or one above it, passes `test`. */
export const isUnder = (place: Place | undefined, test: (trace: Trace) => unknown): boolean =>
  place !== undefined && (Boolean(test(place.trace)) || isUnder(place.parent, test));

/** Follows a path as far as the input goes. A transform may have made the rest. */
export function follow(start: Place, path: Readonly<Path>): { place: Place; rest: Path } {
  const [key, ...rest] = path;
  const { node, children } = start.trace;
  if (key === undefined || !children) return { place: start, rest: [...path] };
  // Zod 3 counts a map's entries, where Zod 4 names them.
  const isCounted =
    node.kind === "record" &&
    typeof key === "number" &&
    (rest[0] === "key" || rest[0] === "value") &&
    !("_zod" in node.schema);
  if (isCounted) return follow(start, [[...children.keys()][key] ?? key, ...rest.slice(1)]);
  const child = childTrace(start.trace, key);
  const name = node.kind === "list" || node.kind === "tuple" ? Number(key) : key;
  return child ? follow(placeOf(child, name, start), rest) : { place: start, rest: [...path] };
}

export function originAt(trace: Trace, value: unknown, path: string | Readonly<Path>): Origin | undefined {
  const keys = typeof path === "string" ? path.split(".", path === "" ? 0 : undefined) : path;
  const { place, rest } = follow(placeOf(trace), keys);
  const { winner, children } = place.trace;
  if (winner && rest.length === 0) return originOf(winner);
  if (valueAt(value, keys) === undefined) return undefined;
  return winner && !children ? originOf(winner) : { layer: "default" };
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "bigint")
    return [String(value)];
  return (contentsOf(value) ?? []).flatMap(textsIn);
}

/** Masks every secret that any layer gave, the overridden ones and the defaults too. */
export function redactorFor(root: Place): Redact {
  const secretsOf = ({ trace: { input, given, node } }: Place): string[] =>
    textsIn([input, node.fallback?.read(), ...given.map((entry) => entry.value)]);
  const isOutermostSecret = (place: Place): boolean =>
    place.secret === true && (!place.trace.children || place.parent?.secret !== true);
  const groupDefaults = (place: Place): string[] => {
    const { node, input } = place.trace;
    return input === undefined && node.fallback
      ? secretsInDefault(node, node.fallback.read(), place.secret)
      : [];
  };
  return redactor(
    placesUnder(root).flatMap((place) => [
      ...(isOutermostSecret(place) ? secretsOf(place) : groupDefaults(place)),
      ...(isSealed(place.parent) && typeof place.key === "string" ? [place.key] : []),
    ]),
  );
}

/** An untouched group has no traces below it, but its default may still hold a secret. */
function secretsInDefault(node: Trace["node"], value: unknown, secret: boolean | undefined): string[] {
  if (secret) return textsIn(value);
  if (node.kind !== "object" || node.recursive) return [];
  return [...node.members()].flatMap(([key, member]) =>
    secretsInDefault(member, valueAt(value, [key]) ?? member.fallback?.read(), secrecy(member, key, secret)),
  );
}
