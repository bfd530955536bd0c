import type { Model } from "../../model/command.js";
import { append, cached } from "../../model/data.js";
import { MAX_DEPTH } from "../../model/limits.js";
import { deriveNames, keysOf } from "../../schema/variable-names.js";
import { fold } from "../../text/case.js";
import { type Alias, aliasesOf, fieldsWithVariables, formerKeysOf } from "./aliases.js";
import { type Meaning, targetBelow } from "./names.js";

/** Claims by what is left of their names without case and punctuation. */
type Index = ReadonlyMap<string, readonly { readonly spelling: string; readonly claim: Alias }[]>;

/** What parts one key from the next: Kubernetes and systemd use dots, parameter stores slashes, and Key Vault `--`. */
const SEPARATOR = /[./]|__|--/;

export const letters = (name: string): string => fold(name).replace(/[./]/g, "");

const variablesIndex = cached((model: Model): Index => {
  const index = new Map<string, { spelling: string; claim: Alias }[]>();
  for (const known of [model.variables, aliasesOf(model)]) {
    for (const [spelling, claims] of known)
      for (const claim of claims) append(index, letters(spelling), { spelling, claim });
  }
  return index;
});

/** The variables, and then every key with the prefix and without it. */
const keysIndex = cached((model: Model): Index => {
  const index = new Map([...variablesIndex(model)].map(([name, claims]) => [name, [...claims]]));
  const { envPrefix = "" } = model;
  for (const prefix of new Set([envPrefix, ""])) {
    for (const field of fieldsWithVariables(model)) {
      for (const [position, keys] of [keysOf(field), ...formerKeysOf(field)].entries()) {
        for (const { name, depth } of deriveNames(prefix, field.command, keys, letters)) {
          const claim = { field, depth, isRenamed: position > 0, lacksPrefix: prefix !== envPrefix };
          append(index, letters(name), { spelling: name, claim });
        }
      }
    }
  }
  return index;
});

/** `db.password` and `dbPassword` may both be fields. A name goes to the one that it is most like. */
function likeness(segments: readonly string[], { field, isRenamed }: Alias): number {
  const { nested } = keysOf(field);
  if (isRenamed) return 0;
  if (segments.join(".") === nested.join(".")) return 3;
  return segments.map(fold).join(".").endsWith(nested.map(fold).join(".")) ? 2 : 1;
}

function meaningsIn(index: Index, name: string): Meaning[] {
  const segments = name.split(SEPARATOR, MAX_DEPTH * 2).filter(Boolean);
  for (let length = segments.length; length > 0; length--) {
    const head = segments.slice(0, length);
    const meanings = (index.get(letters(head.join(""))) ?? []).flatMap(({ spelling, claim }) => {
      const target = targetBelow(claim, segments.slice(length), ".");
      return target ? { ...target, claim, spelling, isFile: false, isLoose: true } : [];
    });
    if (meanings.length > 0)
      return meanings.sort((a, b) => likeness(head, b.claim) - likeness(head, a.claim));
  }
  return [];
}

/** What a name would mean if its case and punctuation were those of a variable, the likeliest first. */
export const misspeltMeanings = (model: Model, name: string): Meaning[] =>
  meaningsIn(variablesIndex(model), name);

/** What the name of a mounted file or a parameter means, such as `db-password` or `/app/db/password`. */
export const looseMeanings = (model: Model, name: string): Meaning[] => meaningsIn(keysIndex(model), name);
