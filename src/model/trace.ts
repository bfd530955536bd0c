import type { Entry } from "./entry.js";
import type { Node } from "./node.js";

/** Something to report about one place in the input. */
export interface Note {
  readonly code: string;
  /** A function where the words are costly, as a suggestion is. */
  readonly message: string | ((suggests: boolean) => string);
  readonly entry: Entry;
  readonly isWarning?: boolean;
  /** The key at fault, when it is not the value of this place. */
  readonly key?: string;
}

/** Why an entry could not be read. */
export interface Misreading {
  readonly expected: string;
  readonly advice: string | undefined;
  readonly entry: Entry;
}

/** One place in the merged input: what was given for it, and what that was read as. */
export interface Trace {
  /** For a union, the option that was picked. */
  readonly node: Node;
  /** What Zod gets. Undefined where nothing was given. */
  readonly input: unknown;
  /** Every entry for this place, lowest first. */
  readonly given: readonly Entry[];
  /** The entry that won; for a container, the highest one that set a part. */
  readonly winner: Entry | undefined;
  readonly children?: ReadonlyMap<string | number, Trace>;
  /** The union that `node` is an option of. */
  readonly union?: Node;
  readonly misread?: Misreading;
  /** Its group's default has a value for it, which cannot be turned back into input. */
  readonly isLost?: boolean;
  readonly notes?: readonly Note[];
}

export function childTrace(trace: Trace, key: string | number): Trace | undefined {
  return trace.children?.get(typeof key === "number" ? String(key) : Number(key)) ?? trace.children?.get(key);
}
