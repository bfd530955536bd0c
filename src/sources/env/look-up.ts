import type { Model } from "../../model/command.js";
import type { InputError } from "../../model/problem.js";
import { holdsSecret } from "../../schema/secrecy.js";
import { namesCredential } from "../../text/credentials.js";
import { secrecyOfTarget } from "../descend.js";
import { meaningsOf } from "./names.js";
import type { Store, Variable } from "./store.js";

/** What a `${NAME}` finds. An error stands for a value that could not be read or expanded. */
export interface VariableText {
  readonly value: string | InputError;
  readonly isSecret: boolean;
  /** It comes from a `.env` file that was found from the working folder. */
  readonly isProject: boolean;
}

export type LookUp = (name: string) => VariableText | undefined;

/** Whether the name says that the variable is a secret, or leads to a field that can hold one. */
export function namesSecret(model: Model, name: string): boolean {
  return (
    namesCredential(name) ||
    meaningsOf(model, name, true).some((meaning) => holdsSecret(secrecyOfTarget(meaning)))
  );
}

/** Finds a variable in the highest store that has it. */
export function findVariable(
  { settings }: Model,
  stores: readonly Store[],
  name: string,
): Variable | undefined {
  for (const store of stores.toReversed()) {
    const variable = store.get(name);
    if (variable && !(variable.value === "" && settings.emptyIsUnset)) return variable;
  }
  return undefined;
}

export function lookUpIn(model: Model, stores: readonly Store[]): LookUp {
  return (name) => {
    const variable = findVariable(model, stores, name);
    if (!variable) return undefined;
    variable.warn?.();
    const { isSecret, isProject = false } = variable.provider;
    return { value: variable.value, isSecret: isSecret || namesSecret(model, name), isProject };
  };
}
