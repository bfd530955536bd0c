import type { Node } from "./node.js";

/** What one variant, or one option of a union, has at a place. */
export interface Alternative {
  readonly node: Node;
  /** What a hint or its own key says. Undefined means that neither does, and a key below still may. */
  readonly declared: boolean | undefined;
  /** It is inside a group that is named for credentials. */
  readonly isInCredentials: boolean;
}

/** What the schema says about showing one place of the value. A layer can only add to it. */
export interface Secrecy {
  /** All output asks this. It holds if any variant has a secret here. */
  readonly isSecret: boolean;
  /** As an alternative's, for the variant at hand. Only a declared secret makes a writer throw. */
  readonly declared: boolean | undefined;
  readonly alternatives: readonly Alternative[];
}
