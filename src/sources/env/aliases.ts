import { type Claim, commandsUnder, type Field, type Model } from "../../model/command.js";
import { append, cached } from "../../model/data.js";
import { prefixesOf } from "../../schema/names.js";
import {
  canHaveVariable,
  deriveNames,
  isShellVariable,
  type Keys,
  keysOf,
  runTogether,
  unsplit,
} from "../../schema/variable-names.js";
import { screaming } from "../../text/case.js";

/** A claim that may be on a name which help does not show. */
export interface Alias extends Claim {
  /** The name comes from a `renamedFrom` hint. */
  readonly isRenamed?: boolean;
  /** The name is a key alone, though the program's variables have a prefix. */
  readonly lacksPrefix?: boolean;
}

export const fieldsWithVariables = (model: Model): Field[] =>
  commandsUnder(model.root)
    .flatMap((command) => command.fields)
    .filter(canHaveVariable);

/** A former path keeps the `prefix` hints of the groups that are still there. */
function keysOfPath({ command }: Field, path: string): Keys {
  const nested = path.split(".");
  let group: Field | undefined;
  let known = 0;
  for (const key of nested.slice(0, -1)) {
    const inner = (group ?? command).members?.get(key);
    if (!inner?.members) break;
    group = inner;
    known++;
  }
  return { flat: [...prefixesOf(group), ...nested.slice(known)], nested };
}

/** The keys that once led to a field, which may have moved with a group around it. */
export function formerKeysOf(field: Field): Keys[] {
  const { node, parent, key } = field;
  const own = (node.hints.renamedFrom ?? []).map((path) => keysOfPath(field, path));
  if (!parent) return own;
  const withParent = formerKeysOf(parent).map(({ flat, nested }) => {
    const { prefix = flat.at(-1) ?? false } = parent.node.hints;
    return {
      flat: [...flat.slice(0, -1), ...(prefix === false ? [] : [prefix]), key],
      nested: [...nested, key],
    };
  });
  return [...own, ...withParent];
}

const verbatim = (key: string): string => key;

/** The names that work but are not shown: each key as it is spelt, and the names of former keys. */
export const aliasesOf = cached((model: Model): ReadonlyMap<string, readonly Alias[]> => {
  const { envPrefix: prefix, variables } = model;
  const aliases = new Map<string, Alias[]>();
  if (prefix === undefined) return aliases;

  function add(field: Field, keys: Keys, spell: (key: string) => string, isRenamed: boolean): void {
    const isRival = (claim: Claim): boolean => runTogether(claim.field.command, field.command);
    for (const { name, depth } of deriveNames(prefix ?? "", field.command, keys, spell)) {
      const isShells = prefix === "" && isShellVariable(name) && name !== keys.nested.join();
      const isTaken = variables.get(name)?.some(isRival) || aliases.get(name)?.some(isRival);
      if (!isShells && !isTaken) append(aliases, name, { field, depth, isRenamed });
    }
  }

  const fields = fieldsWithVariables(model);
  for (const field of fields) if (!field.node.hints.env) add(field, keysOf(field), verbatim, false);
  for (const field of fields) {
    for (const keys of formerKeysOf(field))
      for (const spell of [screaming, unsplit, verbatim]) add(field, keys, spell, true);
  }
  return aliases;
});
