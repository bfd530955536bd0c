import type { Misread } from "../kinds/kind.js";
import type { Entry } from "../model/entry.js";
import type { Node } from "../model/node.js";
import type { Key, Slot } from "./slot.js";

/** What a message may do, which is known only when it is reported. */
export interface Reporting {
  /** False once so many problems have been found that a suggestion would not be shown. */
  readonly suggests: boolean;
  readonly isSecret: boolean;
}

/** Something to report about one slot. */
export interface Diagnostic {
  readonly code: string;
  /** A function may give undefined, if there turns out to be nothing to say. */
  readonly message: string | ((reporting: Reporting) => string | undefined);
  readonly entry: Entry;
  readonly isWarning?: boolean;
  /** The key at fault, when it is not the slot's own value. */
  readonly key?: string;
  /** Zod was handed the key, so it is an error only if the parse fails, and nothing if the value keeps it. */
  readonly isLeftToZod?: boolean;
}

export const NO_DIAGNOSTICS: readonly Diagnostic[] = [];

/** A container's entries, sorted by key. Nothing in them has been read yet. */
export interface Merged {
  readonly size: number;
  keys(): Iterable<Key>;
  slotAt(key: Key): Slot | undefined;
  /** Makes the container from the inputs of its parts, given in the order of `keys`. */
  build(inputs: unknown[]): unknown;
  /** The highest entry that gave it as a whole. Even an empty one makes it present. */
  readonly whole: Entry | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** An entry that is not of its node's kind. */
export interface Misreading {
  readonly entry: Entry;
  readonly failure: Misread;
}

/** A slot, and the input that its entries come to. */
export interface Resolved extends Slot {
  /** The node as the schema has it here. It is a union where `node` is the option that was chosen. */
  readonly declared: Node;
  /** What Zod gets. Undefined where nothing was given. */
  readonly input: unknown;
  /** The entry that won; for a container, the highest one that set a part. */
  readonly winner: Entry | undefined;
  readonly children?: Children | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly misread?: Misreading | undefined;
  /** Its group's default has a value for it, which cannot be turned back into input. */
  readonly isLost?: boolean;
  /** Zod may take another option of the union than the one that was chosen. */
  readonly isAmbiguous?: boolean;
  /** There is something to report about it, or about a part of it. */
  readonly needsReport: boolean;
}

export type Resolve = (slot: Slot) => Resolved;

/**
 * The parts of a container. Those of well-typed data are never worked out during a parse, and a
 * large container keeps only those that need a report. Any other part is resolved when it is asked for.
 */
export class Children {
  readonly kept = new Map<Key, Resolved>();
  readonly merged: () => Merged;
  readonly resolve: Resolve;

  constructor(merged: () => Merged, resolve: Resolve) {
    this.merged = merged;
    this.resolve = resolve;
  }

  get(key: Key): Resolved | undefined {
    const kept = this.kept.get(key);
    if (kept) return kept;
    const slot = this.merged().slotAt(key);
    return slot && this.resolve(slot);
  }

  *[Symbol.iterator](): Iterator<[Key, Resolved]> {
    for (const key of this.merged().keys()) {
      const child = this.get(key);
      if (child) yield [key, child];
    }
  }
}

/** A slot that has no parts. */
export function leaf(slot: Slot, input: unknown, diagnostics = NO_DIAGNOSTICS): Resolved {
  const { node, given, depth, scope } = slot;
  const needsReport = diagnostics.length > 0;
  return { node, given, depth, scope, declared: node, input, winner: given.at(-1), diagnostics, needsReport };
}

export function withDiagnostics(resolved: Resolved, more: readonly Diagnostic[]): Resolved {
  if (more.length === 0) return resolved;
  return { ...resolved, diagnostics: [...more, ...resolved.diagnostics], needsReport: true };
}

/** Whether `resolved`, or a part that it kept, passes `test`. What was not kept has nothing wrong with it. */
export function someKept(resolved: Resolved, test: (resolved: Resolved) => boolean): boolean {
  if (test(resolved)) return true;
  for (const child of resolved.children?.kept.values() ?? []) if (someKept(child, test)) return true;
  return false;
}

export const isMissing = ({ node, input, winner, isLost, isUnknown }: Resolved): boolean =>
  isLost === true || (input === undefined && !winner && !node.optional && !isUnknown);

/** Whether it is known, before Zod has run, that the parse will fail here. */
export const isBroken = ({ misread, diagnostics }: Resolved): boolean =>
  misread !== undefined || diagnostics.some(({ isWarning }) => !isWarning);
