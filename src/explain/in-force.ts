import { fallbackInput, holdsIrreversible, type Mode, toInput } from "../kinds/reverse.js";
import { cached, childOf } from "../model/data.js";
import { type Fallback, type Node, someNode } from "../model/node.js";
import { defaultEntry } from "../resolve/defaults.js";
import { resolve } from "../resolve/index.js";
import { Children, leaf, type Resolved } from "../resolve/resolved.js";
import { slotWith } from "../resolve/slot.js";
import { Place, partsOfOutput } from "./place.js";

/** What Zod made of a slot. Undefined where a transform or a failure hides it. */
type Output = { readonly value: unknown } | undefined;

const mayHoldDefault = cached((node: Node) =>
  someNode(node, (inner) => inner.recursive || inner.fallback !== undefined),
);

/** The default that Zod applied, as an input. Its function is called again only if the output cannot tell. */
function appliedDefault(node: Node, fallback: Fallback, output: Output, mode: Mode): unknown {
  if (!output) return fallbackInput(node, fallback, mode);
  const isOutput = fallback.reversals?.length === node.reversals.length;
  if (isOutput) return toInput(node, output.value, mode);
  const input = toInput(node, output.value, "exact");
  return holdsIrreversible(input) ? fallbackInput(node, fallback, mode) : input;
}

function withDefault(resolved: Resolved, output: Output, mode: Mode): Resolved {
  const { declared, input, winner } = resolved;
  if (input !== undefined || winner || !declared.fallback) return resolved;
  const value = appliedDefault(declared, declared.fallback, output, mode);
  if (value === undefined || holdsIrreversible(value)) return resolved;
  return resolve(slotWith(resolved, declared, [defaultEntry(value)]));
}

function filled(unfilled: Resolved, output: Output, mode: Mode, isAmbiguous: boolean): Resolved {
  const resolved = withDefault(unfilled, output, mode);
  const { node, children } = resolved;
  const standsAsItIs = children?.kept.size === 0 && resolved.input === resolved.winner?.value;
  if (!children || (standsAsItIs && !isAmbiguous && !resolved.isAmbiguous && !mayHoldDefault(node)))
    return resolved;

  const parts = output && partsOfOutput(resolved, output.value);
  const mayDropKeys = isAmbiguous || resolved.isAmbiguous === true;
  const inForce = new Children(children.merged, resolve);
  for (const [key, child] of children) {
    const made = parts && { value: childOf(parts, key) };
    const isDoubtful = child.isUnknown || (mayDropKeys && made !== undefined && node.kind === "object");
    // The keys of a record may have been transformed, so one that is not found there says nothing.
    const known =
      made?.value === undefined && node.kind === "record" && child.input !== undefined ? undefined : made;
    const isDropped = isDoubtful && made?.value === undefined;
    inForce.kept.set(
      key,
      isDropped ? leaf(slotWith(child, child.node, []), undefined) : filled(child, known, mode, mayDropKeys),
    );
  }
  const input = children.merged().build(Array.from(inForce.kept.values(), (child) => child.input));
  return { ...resolved, input, children: inForce };
}

/**
 * The input as it is in force: with the defaults that Zod applied, and without the keys that it dropped.
 * `exact` leaves out a default that cannot be turned back into input, where `guess` shows its output.
 */
export function inForce({ resolved, whole }: Place, mode: "exact" | "guess"): Place {
  const output = whole.value === undefined ? undefined : { value: whole.value };
  return new Place(filled(resolved, output, mode, false), whole);
}
