import type { Claim, Model } from "../../model/command.js";
import { cached } from "../../model/data.js";
import { MAX_DEPTH } from "../../model/limits.js";
import { canHaveVariable } from "../../schema/variable-names.js";
import { descend, type Target } from "../descend.js";

/** What a variable's name means to one field. */
export interface Meaning extends Target {
  readonly claim: Claim;
  /** The name as the field spells it, which is the variable's own or the start of it. */
  readonly spelling: string;
  /** The variable holds the path of a file that holds the value. */
  readonly isFile: boolean;
}

export const FILE_SUFFIX = "_FILE";

const byUpperCase = cached(
  (model: Model) => new Map([...model.variables.keys()].map((name) => [name.toUpperCase(), name])),
);

function directMeanings(model: Model, name: string, isCaseBlind: boolean, isFile: boolean): Meaning[] {
  const segments = name.includes("__") ? name.split("__", MAX_DEPTH * 2) : [name];
  for (let length = segments.length; length > 0; length--) {
    const head = length === segments.length ? name : segments.slice(0, length).join("__");
    const spelling = isCaseBlind ? byUpperCase(model).get(head.toUpperCase()) : head;
    const claims = spelling === undefined ? undefined : model.variables.get(spelling);
    if (spelling === undefined || !claims) continue;
    return claims.flatMap((claim) => {
      const target = descend(claim.field, segments.slice(length), "__");
      const isOpen =
        target &&
        canHaveVariable(target.field) &&
        (target.field === claim.field || !target.field.node.hints.env);
      return isOpen ? { ...target, claim, spelling, isFile } : [];
    });
  }
  return [];
}

/** What a name means to each field that answers to it, in any subcommand. */
export function meaningsOf(model: Model, name: string, isCaseBlind: boolean): Meaning[] {
  const direct = directMeanings(model, name, isCaseBlind, false);
  if (direct.length > 0 || !(isCaseBlind ? name.toUpperCase() : name).endsWith(FILE_SUFFIX)) return direct;
  // `DB_FILE` is far more likely a database's path than the JSON of a group named db.
  return directMeanings(model, name.slice(0, -FILE_SUFFIX.length), isCaseBlind, true).filter(
    ({ field, node }) => !field.members || node !== field.node,
  );
}
