import type { Model } from "../../model/command.js";
import type { InputError } from "../../model/problem.js";
import { declaresSecret, namesCredential } from "../../text/secrecy.js";
import { meaningsOf } from "./names.js";
import type { Store } from "./stores.js";

/** What a `${NAME}` finds. An error stands for a value that could not be read or expanded. */
export interface VariableText {
  readonly value: string | InputError;
  readonly isSecret: boolean;
}

export type LookUp = (name: string) => VariableText | undefined;

/** Whether the name says that the variable is a secret, or leads to a field that can hold one. */
export function namesSecret(model: Model, name: string, isCaseBlind: boolean): boolean {
  return (
    namesCredential(name) ||
    meaningsOf(model, name, isCaseBlind).some(({ field, node }) => field.secret || declaresSecret(node))
  );
}

/** Finds a variable in the highest store that has it. */
export function lookUpIn(model: Model, stores: readonly Store[]): LookUp {
  return (name) => {
    for (const store of stores.toReversed()) {
      const variable = store.get(name);
      if (!variable || (variable.value === "" && model.settings.emptyIsUnset)) continue;
      const isSecret = variable.provider.isSecret === true || namesSecret(model, name, store.isCaseBlind);
      return { value: variable.value, isSecret };
    }
    return undefined;
  };
}
