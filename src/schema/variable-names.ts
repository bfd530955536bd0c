import { type Claim, type Command, type Field, isWithin } from "../model/command.js";
import { append, once } from "../model/data.js";
import { isInCapitals, screaming } from "../text/case.js";
import type { CommandDraft, FieldDraft } from "./commands.js";
import { byClaim, clash, isOff, prefixesOf, takesText } from "./names.js";

/** What a shell or a login sets by itself, which says nothing about this program. */
const SHELL_VARIABLE =
  /^(?:PATH|HOME|USER|USERNAME|LOGNAME|SHELL|PWD|OLDPWD|SHLVL|TERM|COLORTERM|LANG|LANGUAGE|LC_[A-Z]+|TZ|HOSTNAME|MAIL|EDITOR|VISUAL|PAGER|DISPLAY|TMPDIR|TMP|TEMP|COLUMNS|LINES|UID|OS|PROMPT|PS[1-4]|NODE|COLOR|PUBLIC|APPDATA|COMSPEC|COMPUTERNAME|USERPROFILE)$/;

export const isShellVariable = (name: string): boolean => SHELL_VARIABLE.test(name);

export const SHELLS_NAME = "its variable is a shell's own, so the program has to name one in an env hint";

export const canHaveVariable = (field: Field): boolean =>
  takesText(field.node) && !isOff(field, "env") && field.path.length > 0;

/** The keys that lead to a field from its command. */
export interface Keys {
  /** With each group's `prefix` hint in place of its key. They are joined by one underscore. */
  readonly flat: readonly string[];
  /** As a config file nests them. They are joined by two. */
  readonly nested: readonly string[];
}

export const keysOf = (field: Field): Keys => ({
  flat: [...prefixesOf(field.parent), field.key],
  nested: field.filePath.slice(field.command.words.length),
});

/** A variable's name, and how many subcommand words it spells out. */
export interface DerivedName {
  readonly name: string;
  readonly depth: number;
}

/** The names for some keys, the fullest first. `spell` turns one key into its part of a name. */
export function deriveNames(
  prefix: string,
  command: Command,
  { flat, nested }: Keys,
  spell: (key: string) => string,
): DerivedName[] {
  const own = flat.map(spell).filter(Boolean).join("_");
  if (own === "") return [];
  const words = command.words.map(screaming);
  const nameAt = (depth: number): DerivedName => ({
    name: prefix + [...words.slice(0, depth), own].join("_"),
    depth,
  });
  const names = [nameAt(words.length)];
  if (words.length + nested.length > 1)
    names.push({ name: prefix + [...words, ...nested.map(spell)].join("__"), depth: words.length });
  for (let depth = words.length - 1; depth >= 0; depth--) names.push(nameAt(depth));
  return names;
}

/** Such as `NEO4J_URI` and `LOG__MODE`, which `screaming` would change. */
const isSplitByScreaming = (key: string): boolean => isInCapitals(key) && /\d[A-Z]|__|^_|_$/.test(key);

/** A key in capitals is a variable's name already. */
export function unsplit(key: string): string {
  return isSplitByScreaming(key) ? key.replace(/[^\w\u0080-\uffff]+/g, "_") : screaming(key);
}

/** Whether two commands can be part of one run. */
export const runTogether = (a: Command, b: Command): boolean => isWithin(a, b) || isWithin(b, a);

/** Gives a key in capitals its own spelling, where that is free. Its other names work on, but are not shown. */
function addUnsplitNames(claims: Map<string, Claim[]>, prefix: string, field: FieldDraft): void {
  const keys = keysOf(field);
  if (!keys.flat.some(isSplitByScreaming) && !keys.nested.some(isSplitByScreaming)) return;
  const shown: string[] = [];
  for (const { name, depth } of deriveNames(prefix, field.command, keys, unsplit)) {
    const rival = claims.get(name)?.find((claim) => runTogether(claim.field.command, field.command));
    if (!rival) append(claims, name, { field, depth });
    if (!rival || rival.field === field) shown.push(name);
  }
  if (shown.length > 0) field.variablesSoFar.splice(0, Infinity, ...new Set(shown));
}

/** Gives out variables: hints first, then derived names. Subcommands that never run together may share a name. */
export function nameVariables(
  commands: readonly CommandDraft[],
  prefix: string | undefined,
): { hinted: string[]; all(): Map<string, Claim[]> } {
  const claims = new Map<string, Claim[]>();
  const hinted = new Map<string, Command[]>();
  const owners = new Map<Command, Map<string, Field>>(commands.map((command) => [command, new Map()]));
  const ownerIn = (command: Command | undefined, name: string): Field | undefined =>
    command && (owners.get(command)?.get(name) ?? ownerIn(command.parent, name));
  const claim = (name: string, field: FieldDraft, depth: number): void => {
    append(claims, name, { field, depth });
    owners.get(field.command)?.set(name, field);
    field.variablesSoFar.push(name);
  };

  const asking = commands.flatMap(({ fields }) => fields.filter(({ node }) => node.hints.env));
  for (const field of asking.filter(canHaveVariable)) {
    for (const name of new Set([field.node.hints.env || []].flat())) {
      const owner = ownerIn(field.command, name);
      if (owner) throw clash(owner, field, name);
      claim(name, field, field.command.words.length);
      append(hinted, name, field.command);
    }
  }

  const all = once(() => {
    if (prefix === undefined) return claims;
    const unhinted = commands.flatMap((command) =>
      byClaim(command.fields.filter((field) => canHaveVariable(field) && !field.node.hints.env)),
    );
    for (const field of unhinted) {
      for (const { name, depth } of deriveNames(prefix, field.command, keysOf(field), screaming)) {
        const isShells = prefix === "" && isShellVariable(name) && name !== field.key;
        const isHintedBelow = hinted.get(name)?.some((other) => isWithin(other, field.command));
        if (!isShells && !isHintedBelow && !ownerIn(field.command, name)) claim(name, field, depth);
      }
    }
    for (const field of unhinted) addUnsplitNames(claims, prefix, field);
    return claims;
  });
  for (const command of commands) command.deriveVariables = all;
  return { hinted: [...hinted.keys()], all };
}
