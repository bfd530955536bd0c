import { isSequence } from "../model/node.js";
import type { Path } from "../model/problem.js";
import type { Trace } from "../model/trace.js";
import { childrenOf, isSealed, type Place, pathOf, placeOf } from "../resolve/places.js";
import { holdsPassword } from "../text/show.js";

/** The paths to take out so that an input holds no secret. A list goes whole, since it can have no holes. */
export function secretPaths(trace: Trace, countsUrls: boolean): Path[] {
  const isSecretValue = (place: Place): boolean => {
    const { children, input: value } = place.trace;
    if (isSealed(place) && children) return children.size > 0;
    if (children) return isSequence(place.trace.node) && childrenOf(place).some(isSecretValue);
    if (value === undefined || value === null) return false;
    return place.secret === true || (countsUrls && typeof value === "string" && holdsPassword(value));
  };
  const find = (place: Place): Path[] =>
    isSecretValue(place) ? [pathOf(place)] : childrenOf(place).flatMap(find);
  return find(placeOf(trace));
}
