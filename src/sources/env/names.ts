import type { Model } from "../../model/command.js";
import { cached } from "../../model/data.js";
import { MAX_DEPTH } from "../../model/limits.js";
import { canHaveVariable } from "../../schema/variable-names.js";
import { descend, type Target } from "../descend.js";
import { type Alias, aliasesOf } from "./aliases.js";

/** What a variable's name means to one field. */
export interface Meaning extends Target {
  readonly claim: Alias;
  /** The name as the field spells it, which is the variable's own or the start of it. */
  readonly spelling: string;
  /** The variable holds the path of a file that holds the value. */
  readonly isFile: boolean;
  /** The name matched as a config key does, whatever its case and punctuation. */
  readonly isLoose: boolean;
}

export const FILE_SUFFIX = "_FILE";

type Claims = ReadonlyMap<string, readonly Alias[]>;

const byUpperCase = cached(
  (claims: Claims) => new Map([...claims.keys()].map((name) => [name.toUpperCase(), name])),
);

/** Where the segments after a claimed name lead, unless that field has turned such names down. */
export function targetBelow(
  claim: Alias,
  segments: readonly string[],
  separator: string,
): Target | undefined {
  const target = descend(claim.field, segments, separator);
  if (!target || !canHaveVariable(target.field)) return undefined;
  return target.field === claim.field || !target.field.node.hints.env ? target : undefined;
}

function directMeanings(known: Claims, name: string, isCaseBlind: boolean, isFile: boolean): Meaning[] {
  const segments = name.includes("__") ? name.split("__", MAX_DEPTH * 2) : [name];
  for (let length = segments.length; length > 0; length--) {
    const head = length === segments.length ? name : segments.slice(0, length).join("__");
    const spelling = isCaseBlind ? byUpperCase(known).get(head.toUpperCase()) : head;
    const claims = spelling === undefined ? undefined : known.get(spelling);
    if (spelling === undefined || !claims) continue;
    return claims.flatMap((claim) => {
      const target = targetBelow(claim, segments.slice(length), "__");
      return target ? { claim, spelling, isFile, isLoose: false, ...target } : [];
    });
  }
  return [];
}

function meaningsAmong(model: Model, known: Claims, name: string, isCaseBlind: boolean): Meaning[] {
  const direct = directMeanings(known, name, isCaseBlind, false);
  if (direct.length > 0 || model.settings.fileVariables === false) return direct;
  if (!(isCaseBlind ? name.toUpperCase() : name).endsWith(FILE_SUFFIX)) return [];
  // `DB_FILE` is far more likely a database's path than the JSON of a group named db.
  return directMeanings(known, name.slice(0, -FILE_SUFFIX.length), isCaseBlind, true).filter(
    ({ field, node }) => !field.members || node !== field.node,
  );
}

/** What a name means as a hinted or a derived one. */
export const derivedMeanings = (model: Model, name: string, isCaseBlind: boolean): Meaning[] =>
  meaningsAmong(model, model.variables, name, isCaseBlind);

/** What it means as a key's own spelling, or a former key's name. Its case counts, or `PATH` would set `path`. */
export function aliasMeanings(model: Model, name: string): Meaning[] {
  const { envPrefix } = model;
  if (envPrefix === undefined || !name.startsWith(envPrefix)) return [];
  return meaningsAmong(model, aliasesOf(model), name, false);
}

/** What a name means to each field that answers to it, in any subcommand. */
export function meaningsOf(model: Model, name: string, isCaseBlind: boolean): Meaning[] {
  return [...derivedMeanings(model, name, isCaseBlind), ...aliasMeanings(model, name)];
}

/** The name to advise for what a variable means. */
export function nameFor({ field, path, spelling, isFile }: Meaning, own = field.variables[0]): string {
  const name = [own ?? spelling, ...path.slice(field.path.length)].join("__");
  return isFile ? name + FILE_SUFFIX : name;
}
