import { childOf, contentsOf, isTable, itemsOf, pairsOf } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import {
  type Fallback,
  IRREVERSIBLE,
  itemAt,
  memberAt,
  type Node,
  type ObjectForm,
  type Reversal,
} from "../model/node.js";
import { kindOf } from "./index.js";
import { variantOf } from "./table.js";

/**
 * What to do about a transform that has no inverse. `exact` leaves IRREVERSIBLE in its place;
 * `guess` takes the output for the input, for a caller that checks the result; `binary` guesses,
 * and leaves bytes and dates as they are.
 */
export type Mode = "exact" | "guess" | "binary";

/** The input from which a schema makes this output. */
export function toInput(node: Node, output: unknown, mode: Mode, reversals = node.reversals): unknown {
  if (output === undefined || (output === null && node.nullable)) return output;
  if (mode === "binary" && (output instanceof Uint8Array || output instanceof Date)) return output;
  let value: unknown = output;
  for (const reversal of reversals) {
    const before = reverseOnce(reversal, value, mode);
    if (before !== IRREVERSIBLE) value = before;
    else if (mode === "exact") return IRREVERSIBLE;
  }
  return partsToInput(node, value, mode);
}

function reverseOnce({ through, reverse }: Reversal, output: unknown, mode: Mode): unknown {
  const middle = through ? toInput(through(), output, mode) : output;
  try {
    return middle === IRREVERSIBLE ? middle : reverse(middle);
  } catch {
    return IRREVERSIBLE;
  }
}

function partsToInput(node: Node, value: unknown, mode: Mode): unknown {
  const convert = (part: Node | undefined, item: unknown): unknown =>
    part ? toInput(part, item, mode) : item;
  switch (node.kind) {
    case "list":
    case "tuple": {
      const items = itemsOf(value)?.map((item, index) => convert(itemAt(node, index), item));
      return items && node.kind === "list" && node.isSet ? new Set(items) : (items ?? value);
    }
    case "record": {
      const keyOf = (key: unknown): unknown => (node.isMap ? toInput(node.key(), key, "guess") : key);
      const pairs = pairsOf(value)?.map(
        ([key, item]) => [keyOf(key), convert(memberAt(node, String(key)), item)] as const,
      );
      if (!pairs) return value;
      return node.isMap ? new Map(pairs) : Object.fromEntries(pairs);
    }
    case "object":
      return membersToInput(node, value, mode);
    case "variants":
      return convert(variantOf(node, value), value);
    case "union": {
      const guesses = node.options().map((option) => ({ option, input: toInput(option, value, "guess") }));
      const match = guesses.find(({ option, input }) => kindOf(option).holds(input));
      if (match && mode === "guess") return match.input;
      return convert(match?.option ?? node.options().find((option) => option.reversals.length > 0), value);
    }
    default:
      return value;
  }
}

function membersToInput(node: Node<ObjectForm>, value: unknown, mode: Mode): unknown {
  if (typeof value !== "object" || value === null) return value;
  const rest = node.rest();
  const keys = new Set([...node.members().keys(), ...(rest ? Object.keys(value) : [])]);
  const pairs = [...keys].map((key) => {
    // An instance of a class may keep its members behind getters.
    const output = isTable(value) || key in Object.prototype ? childOf(value, key) : Reflect.get(value, key);
    const member = memberAt(node, key);
    const input = member ? toInput(member, output, mode) : output;
    const isOwnDefault =
      input === IRREVERSIBLE && member?.fallback && isEqual(member.fallback.read(), output);
    return [key, isOwnDefault ? undefined : input] as const;
  });
  return Object.fromEntries(pairs.filter(([, input]) => input !== undefined));
}

/** A schema's default, as an input. */
export function fallbackInput(node: Node, { read, reversals }: Fallback, mode: Mode): unknown {
  return reversals ? toInput(node, read(), mode, reversals) : read();
}

export function holdsIrreversible(value: unknown): boolean {
  const parts = contentsOf(value);
  return parts ? parts.some(holdsIrreversible) : value === IRREVERSIBLE;
}
