import { type Claim, type Command, type Field, flagIn, isPositional, isWithin } from "../model/command.js";
import { append, cached } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { Shape } from "../model/shape.js";
import { kebab, screaming, wordsOf } from "../text/case.js";
import type { CommandDraft, FieldDraft } from "./commands.js";

/** What a shell or a login sets by itself, which says nothing about this program. */
const SHELL_VARIABLE =
  /^(?:PATH|HOME|USER|USERNAME|LOGNAME|SHELL|PWD|OLDPWD|SHLVL|TERM|COLORTERM|LANG|LANGUAGE|LC_[A-Z]+|TZ|HOSTNAME|MAIL|EDITOR|VISUAL|PAGER|DISPLAY|TMPDIR|TMP|TEMP|COLUMNS|LINES|UID|OS|PROMPT|PS[1-4]|NODE|COLOR|PUBLIC|APPDATA|COMSPEC|COMPUTERNAME|USERPROFILE)$/;

export const SHELLS_NAME = "its variable is a shell's own, so the program has to name one in an env hint";

/** The words that a field's derived names are made of. */
const wordsOfField = cached((field: Field): string[] => {
  const prefix = (group: Field | undefined): string[] => {
    if (!group) return [];
    const { prefix: hint = group.key } = group.shape.hints;
    return [...prefix(group.parent), ...(hint === false ? [] : wordsOf(hint))];
  };
  return [...prefix(field.parent), ...wordsOf(field.key)];
});

function takesText(shape: Shape): boolean {
  if (shape.hints.fromText) return true;
  if (shape.kind === "choice") return shape.values.length > 0 || shape.nullable;
  return shape.kind === "list" && !shape.recursive ? takesText(shape.item()) : shape.kind !== "opaque";
}

/** A `false` on a group covers its members. */
const isOff = (field: Field | undefined, hint: "flag" | "env"): boolean =>
  field !== undefined &&
  (field.shape.hints[hint] === false || (field.shape.hints[hint] === undefined && isOff(field.parent, hint)));

export const canHaveFlag = (field: Field): boolean =>
  takesText(field.shape) &&
  !isOff(field, "flag") &&
  (!field.shape.hints.positional || field.shape.hints.flag !== undefined || !isPositional(field));

export const canHaveVariable = (field: Field): boolean =>
  takesText(field.shape) && !isOff(field, "env") && field.path.length > 0;

export const positionalName = ({ shape, key }: Field): string => shape.hints.metavar ?? kebab(key);

const clash = (first: Field, second: Field, name: string): DefinitionError =>
  new DefinitionError(`${first.filePath.join(".")} and ${second.filePath.join(".")} both ask for ${name}`);

/** Shallow fields first, and groups last. A key that is its own flag has no other spelling, so it wins a tie. */
function byClaim(fields: readonly FieldDraft[]): FieldDraft[] {
  const order = (field: Field): number =>
    (field.members ? 1000 : 0) + field.path.length * 2 + (/^[a-z\d-]+$/.test(field.key) ? 0 : 1);
  return fields.toSorted((a, b) => order(a) - order(b));
}

function hintedFlags({ shape: { hints } }: Field): string[] {
  const long = [...(hints.flag ? [hints.flag] : []), ...(hints.aliases ?? [])].map(
    (name) => `--${name.replace(/^--/, "")}`,
  );
  return hints.short === undefined ? long : [...long, `-${hints.short.replace(/^-/, "")}`];
}

/** Gives out flags: hints first, which may not clash, then derived names as far as they are free. */
export function nameFlags(command: CommandDraft): void {
  const fields = command.fields.filter(canHaveFlag);
  for (const field of fields) {
    for (const flag of hintedFlags(field)) {
      const owner = flagIn(command, flag);
      if (owner && owner !== field) throw clash(owner, field, flag);
      command.flags.set(flag, field);
      if (flag.startsWith("--")) field.flags.push(flag.slice(2));
    }
  }
  for (const field of byClaim(fields)) {
    if (field.shape.hints.flag) continue;
    const isFree = (name: string): boolean =>
      /^[^\s=]+$/.test(name) && (flagIn(command, `--${name}`) ?? field) === field;
    const derived = wordsOfField(field).join("-");
    const ownPath = field.filePath.slice(command.words.length);
    const name = isFree(derived)
      ? derived
      : [ownPath.map(kebab), ownPath, field.filePath.map(kebab), field.filePath]
          .map((path) => path.join("."))
          .find(isFree);
    if (name === undefined || field.flags.includes(name)) continue;
    command.flags.set(`--${name}`, field);
    field.flags.unshift(name);
  }
  for (const subcommand of command.subcommands?.list ?? []) nameFlags(subcommand);
}

/** Gives out variables, in the same way. Subcommands that never run together may share a name. */
export function nameVariables(
  commands: readonly CommandDraft[],
  prefix: string | undefined,
): Map<string, Claim[]> {
  const claims = new Map<string, Claim[]>();
  const hinted = new Map<string, Command[]>();
  const owners = new Map<Command, Map<string, Field>>(commands.map((command) => [command, new Map()]));
  const ownerIn = (command: Command | undefined, name: string): Field | undefined =>
    command && (owners.get(command)?.get(name) ?? ownerIn(command.parent, name));
  const claim = (name: string, field: FieldDraft, depth: number): void => {
    append(claims, name, { field, depth });
    owners.get(field.command)?.set(name, field);
    field.variables.push(name);
  };

  for (const field of commands.flatMap((command) => command.fields).filter(canHaveVariable)) {
    for (const name of new Set([field.shape.hints.env || []].flat())) {
      const owner = ownerIn(field.command, name);
      if (owner) throw clash(owner, field, name);
      claim(name, field, field.command.words.length);
      append(hinted, name, field.command);
    }
  }
  if (prefix === undefined) return claims;

  for (const command of commands) {
    const words = command.words.map(screaming);
    for (const field of byClaim(
      command.fields.filter((each) => canHaveVariable(each) && !each.shape.hints.env),
    )) {
      const tryClaim = (name: string, depth: number): void => {
        const isShells = prefix === "" && SHELL_VARIABLE.test(name) && name !== field.key;
        const isHintedBelow = hinted.get(name)?.some((other) => isWithin(other, command));
        if (!isShells && !isHintedBelow && !ownerIn(command, name)) claim(name, field, depth);
      };
      const derived = wordsOfField(field).join("_").toUpperCase();
      if (derived === "") continue;
      tryClaim(prefix + [...words, derived].join("_"), words.length);
      if (field.filePath.length > 1)
        tryClaim(prefix + field.filePath.map(screaming).join("__"), words.length);
      for (let depth = words.length - 1; depth >= 0; depth--)
        tryClaim(prefix + [...words.slice(0, depth), derived].join("_"), depth);
    }
  }
  return claims;
}
