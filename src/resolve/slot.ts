import type { Entry } from "../model/entry.js";
import type { LayerName } from "../model/hints.js";
import type { Node, UnionForm } from "../model/node.js";

export type Key = string | number;

/** What a slot takes over from the slots around it. */
export interface Scope {
  /** Makes a `path` value absolute. Without it, paths stay as they are. */
  readonly absolute?: ((path: string, folder: string | undefined) => string) | undefined;
  /** Whether a group that is partly set keeps the rest of its default. */
  readonly mergesDefaults: boolean;
  /** More names to suggest for an unknown key of this object. */
  readonly namesNear?: ((node: Node) => readonly string[]) | undefined;
  /** What the nearest `layers` hint says. */
  readonly layers?: readonly LayerName[] | undefined;
  /** A preprocessor will get this data, and may change it or expect ordinary objects. */
  readonly isPreprocessed?: boolean;
  /** The nearest untagged union, and the rank of the highest layer that gave it anything. */
  readonly union?: { readonly node: Node<UnionForm>; readonly topRank: number };
  /** While a union's option is on trial, nothing deeper than this is looked at. */
  readonly maxDepth?: number;
}

/** One place in the schema's input: a node, and the entries that were given for it. */
export interface Slot<N extends Node = Node> {
  readonly node: N;
  /** Lowest first. */
  readonly given: readonly Entry[];
  readonly depth: number;
  readonly scope: Scope;
  /** Its object has no such key. It is handed to Zod even so, which decides what becomes of it. */
  readonly isUnknown?: boolean;
}

export const slotBelow = ({ depth, scope }: Slot, node: Node, given: readonly Entry[]): Slot => ({
  node,
  given,
  depth: depth + 1,
  scope,
});

/** The same place, with another node, other entries or another scope. */
export const slotWith = <N extends Node>(
  slot: Slot,
  node: N,
  given = slot.given,
  scope = slot.scope,
): Slot<N> => ({
  node,
  given,
  depth: slot.depth,
  scope,
});
