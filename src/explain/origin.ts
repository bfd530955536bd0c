import { valueAt } from "../model/data.js";
import type { Origin, Path } from "../model/problem.js";
import type { Place } from "./place.js";

/** Follows a path as far as the input goes. A transform may have made the rest. */
export function follow(place: Place, path: Readonly<Path>): { place: Place; rest: Path } {
  const [key, ...rest] = path;
  const { node, children } = place.resolved;
  if (key === undefined || !children) return { place, rest: [...path] };
  // Zod 3 counts a map's entries, where Zod 4 names them.
  const isCounted =
    node.kind === "record" &&
    typeof key === "number" &&
    (rest[0] === "key" || rest[0] === "value") &&
    !("_zod" in node.schema);
  if (isCounted) return follow(place, [[...children.merged().keys()][key] ?? key, ...rest.slice(1)]);
  const child = place.visit(key);
  return child ? follow(child, rest) : { place, rest: [...path] };
}

/** Where the value at a path of the result came from. */
export function originAt(root: Place, path: string | Readonly<Path>): Origin | undefined {
  const keys = typeof path === "string" ? path.split(".", path === "" ? 0 : undefined) : path;
  const { place, rest } = follow(root, keys);
  const { origin } = place;
  if (origin && rest.length === 0 && !place.isUnder(({ isUnknown }) => isUnknown)) return origin;
  if (valueAt(root.whole.value, keys) === undefined) return undefined;
  return origin && (rest.length === 0 || !place.resolved.children) ? origin : { layer: "default" };
}
