import type { Provider } from "../../model/entry.js";
import type { InputError } from "../../model/problem.js";

export interface Variable {
  /** An error counts only if the variable wins. */
  readonly value: string | InputError;
  readonly provider: Provider;
  /** Warns of what may be misread in its value. It is called only for a variable that is in force. */
  warn?(): void;
}

/** One layer of variables: the environment, a `.env` file, a folder of secrets or a source. */
export interface Store {
  /** The real environment is shared with every other program. The names in the others were written for a purpose. */
  readonly kind: "environment" | "dotenv" | "mount" | "source";
  /** Whether the case of a name says nothing. */
  readonly isCaseBlind: boolean;
  names(): readonly string[];
  get(name: string): Variable | undefined;
  /** Whether another variable's value refers to this one. */
  isReferenced?(name: string): boolean;
}

/** Whether one of the stores gives the variable some text. */
export const isSetIn = (stores: readonly Store[], name: string): boolean =>
  stores.some((store) => Boolean(store.get(name)?.value));
