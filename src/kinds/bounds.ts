import type { Table } from "../model/data.js";
import type { Bounds } from "../model/node.js";

export function isWithinBounds(
  value: number | bigint,
  { min, max, minExcluded, maxExcluded }: Bounds,
): boolean {
  const isHighEnough = min === undefined || (minExcluded ? value > min : value >= min);
  return isHighEnough && (max === undefined || (maxExcluded ? value < max : value <= max));
}

/** A small number that keeps to the bounds. */
export function numberWithin(bounds: Bounds): number {
  const [min, max, step] = [Number(bounds.min), Number(bounds.max), Number(bounds.step ?? 1)];
  const [low, high] = [Math.ceil(min / step) * step, Math.floor(max / step) * step];
  return (
    [0, low, low + step, high, high - step, (min + max) / 2].find((each) => isWithinBounds(each, bounds)) ?? 0
  );
}

/** A limit as JSON can hold it. */
export const finite = (limit: number | bigint | undefined): number | undefined =>
  Number.isFinite(Number(limit)) ? Number(limit) : undefined;

/** The JSON Schema keywords for a number's bounds. Some may be undefined. */
export const rangeKeywords = ({ min, max, minExcluded, maxExcluded, step, capacity }: Bounds): Table => ({
  [minExcluded ? "exclusiveMinimum" : "minimum"]: finite(min) ?? capacity?.[0],
  [maxExcluded ? "exclusiveMaximum" : "maximum"]: finite(max) ?? capacity?.[1],
  // Validators divide in floating point, and so would refuse 0.3 as a multiple of 0.1.
  multipleOf: Number.isInteger(Number(step)) ? Math.abs(Number(step)) : undefined,
});
