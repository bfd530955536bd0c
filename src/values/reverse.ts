import { childOf, contentsOf, isTable, itemsOf, pairsOf } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import {
  type Fallback,
  IRREVERSIBLE,
  itemAt,
  type ObjectForm,
  type Reversal,
  type Shape,
} from "../model/shape.js";
import { kindOf } from "./index.js";
import { variantOf } from "./table.js";

/**
 * What to do about a transform that has no inverse. `exact` leaves IRREVERSIBLE in its place;
 * `guess` takes the output for the input, for a caller that checks the result; `binary` guesses,
 * and leaves bytes and dates as they are.
 */
export type Mode = "exact" | "guess" | "binary";

/** The input from which a schema makes this output. */
export function toInput(shape: Shape, output: unknown, mode: Mode, reversals = shape.reversals): unknown {
  if (output === undefined || (output === null && shape.nullable)) return output;
  if (mode === "binary" && (output instanceof Uint8Array || output instanceof Date)) return output;
  let value: unknown = output;
  for (const reversal of reversals) {
    const before = reverseOnce(reversal, value, mode);
    if (before !== IRREVERSIBLE) value = before;
    else if (mode === "exact") return IRREVERSIBLE;
  }
  return partsToInput(shape, value, mode);
}

function reverseOnce({ through, reverse }: Reversal, output: unknown, mode: Mode): unknown {
  const middle = through ? toInput(through(), output, mode) : output;
  try {
    return middle === IRREVERSIBLE ? middle : reverse(middle);
  } catch {
    return IRREVERSIBLE;
  }
}

function partsToInput(shape: Shape, value: unknown, mode: Mode): unknown {
  const convert = (part: Shape | undefined, item: unknown): unknown =>
    part ? toInput(part, item, mode) : item;
  switch (shape.kind) {
    case "list":
    case "tuple": {
      const items = itemsOf(value)?.map((item, index) => convert(itemAt(shape, index), item));
      return items && shape.kind === "list" && shape.isSet ? new Set(items) : (items ?? value);
    }
    case "record": {
      const keyOf = (key: unknown): unknown => (shape.isMap ? toInput(shape.key(), key, "guess") : key);
      const pairs = pairsOf(value)?.map(([key, item]) => [keyOf(key), convert(shape.item(), item)] as const);
      if (!pairs) return value;
      return shape.isMap ? new Map(pairs) : Object.fromEntries(pairs);
    }
    case "object":
      return membersToInput(shape, value, mode);
    case "variants":
      return convert(variantOf(shape, value), value);
    case "union": {
      const guesses = shape.options().map((option) => ({ option, input: toInput(option, value, "guess") }));
      const match = guesses.find(({ option, input }) => kindOf(option).holds(input));
      if (match && mode === "guess") return match.input;
      return convert(match?.option ?? shape.options().find((option) => option.reversals.length > 0), value);
    }
    default:
      return value;
  }
}

function membersToInput(shape: Shape<ObjectForm>, value: unknown, mode: Mode): unknown {
  if (typeof value !== "object" || value === null) return value;
  const rest = shape.rest();
  const keys = new Set([...shape.members().keys(), ...(rest ? Object.keys(value) : [])]);
  const pairs = [...keys].map((key) => {
    // An instance of a class may keep its members behind getters.
    const output = isTable(value) || key in Object.prototype ? childOf(value, key) : Reflect.get(value, key);
    const member = shape.members().get(key) ?? rest;
    const input = member ? toInput(member, output, mode) : output;
    const isOwnDefault =
      input === IRREVERSIBLE && member?.fallback && isEqual(member.fallback.read(), output);
    return [key, isOwnDefault ? undefined : input] as const;
  });
  return Object.fromEntries(pairs.filter(([, input]) => input !== undefined));
}

/** A schema's default, as an input. */
export function fallbackInput(shape: Shape, { read, reversals }: Fallback, mode: Mode): unknown {
  return reversals ? toInput(shape, read(), mode, reversals) : read();
}

export function holdsIrreversible(value: unknown): boolean {
  const parts = contentsOf(value);
  return parts ? parts.some(holdsIrreversible) : value === IRREVERSIBLE;
}
