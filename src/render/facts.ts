import { kindOf } from "../kinds/index.js";
import { fallbackInput } from "../kinds/reverse.js";
import type { Field, Model } from "../model/command.js";
import { childOf, itemsOf, pairsOf, valueAt } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import { type Bounds, type Node, startsEmpty } from "../model/node.js";
import { mayShow } from "../schema/secrecy.js";
import { maskCredentials } from "../text/credentials.js";
import { shorten } from "../text/show.js";

/** A default that is new each time, such as the time or a random id, has no one value to show. */
const CHANGING: unique symbol = Symbol("changing");

function schemaDefault(field: Field | undefined, root: Node): unknown {
  const node = field?.node ?? root;
  const fromGroup = field && field.path.length > 0 ? groupDefault(field, root) : undefined;
  if (fromGroup !== undefined || !node.fallback) return fromGroup;
  const [first, second] = [node.fallback.read(), node.fallback.read()];
  const isNow = first instanceof Date && Math.abs(first.getTime() - Date.now()) < 1000;
  return !field?.members && field && (isNow || !isEqual(first, second))
    ? CHANGING
    : fallbackInput(node, node.fallback, "guess");
}

function groupDefault({ parent, key, command, onlyWhen }: Field, root: Node): unknown {
  const group = parent ? schemaDefault(parent, root) : valueAt(schemaDefault(undefined, root), command.path);
  return !onlyWhen || onlyWhen.tags.some((tag) => tag === childOf(group, onlyWhen.key))
    ? childOf(group, key)
    : undefined;
}

function anyDefault({ settings, node }: Model, field: Field): unknown {
  const given = valueAt(settings.defaults, field.path);
  return given === undefined ? schemaDefault(field, node) : given;
}

/** The input that a field has when nothing sets it, if there is one that may be shown. */
export function defaultOf(model: Model, field: Field): unknown {
  const value = anyDefault(model, field);
  return value === CHANGING || value === undefined || !mayShow(field.secrecy, value) ? undefined : value;
}

/** A default as one would type it. Empty collections and `false` go without saying. */
export function defaultText(model: Model, field: Field): string | undefined {
  const value = defaultOf(model, field);
  const kind = kindOf(field.node);
  const isEmpty = (itemsOf(value) ?? pairsOf(value))?.length === 0;
  if (value === undefined || isEmpty || typeof value === "function" || kind.toData(value, "json") === false)
    return undefined;
  const text = shorten(maskCredentials(kind.write(value)));
  return typeof value === "string" && /^$|\s/.test(text) ? JSON.stringify(text) : text;
}

/** Whether a run fails without it. A member of an optional group, or of some variants only, is not. */
export function isRequired(model: Model, field: Field): boolean {
  const isExcused = (each: Field | undefined): boolean =>
    each !== undefined && (each.node.optional || each.onlyWhen !== undefined || isExcused(each.parent));
  return !isExcused(field) && !startsEmpty(field.node) && anyDefault(model, field) === undefined;
}

function rangeText(
  { min, max, minExcluded, maxExcluded }: Bounds,
  write: (limit: number | bigint) => string,
): string {
  if (min !== undefined && max !== undefined && !minExcluded && !maxExcluded) {
    return min === max ? write(min) : `${write(min)} to ${write(max)}`;
  }
  const low = min === undefined ? "" : `${minExcluded ? "more than" : "at least"} ${write(min)}`;
  const high = max === undefined ? "" : `${maxExcluded ? "less than" : "at most"} ${write(max)}`;
  return [low, high].filter(Boolean).join(" and ");
}

/** The limits that the author set, such as `1 to 9`; empty if there are none. */
export function boundsText(node: Node): string {
  if (!("bounds" in node)) return "";
  if (node.kind === "date")
    return rangeText(node.bounds, (time) =>
      new Date(Number(time)).toISOString().replace("T00:00:00.000Z", ""),
    );
  const { min, max, step } = node.bounds;
  const range = rangeText(node.bounds, node.hints.toText ? kindOf(node).write : String);
  if (node.kind === "string") return min === 1 && max === undefined ? "" : range && `${range} characters`;
  if (node.kind !== "list")
    return [range, step === undefined ? "" : `in steps of ${step}`].filter(Boolean).join(", ");
  const each = node.item().kind === "list" ? "" : boundsText(node.item());
  return [range && `${range} ${Number(max ?? min) === 1 ? "item" : "items"}`, each && `each ${each}`]
    .filter(Boolean)
    .join(", ");
}
