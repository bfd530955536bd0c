import {
  type Command,
  type Field,
  fieldsWithFlag,
  isGlobal,
  isPositional,
  maySet,
} from "../model/command.js";
import { once } from "../model/data.js";
import { kebab } from "../text/case.js";
import type { CommandDraft, FieldDraft } from "./commands.js";
import { byClaim, clash, isOff, shownWordsOfField, takesText, wordsOfField } from "./names.js";

/** Whether a field would have a flag, whatever its `layers` say. */
export const suitsFlag = (field: Field): boolean =>
  takesText(field.node) &&
  !isOff(field, "flag") &&
  (!field.node.hints.positional || field.node.hints.flag !== undefined || !isPositional(field));

export const canHaveFlag = (field: Field): boolean => suitsFlag(field) && maySet(field, "argv");

export const positionalName = ({ node, key }: Field): string => node.hints.metavar ?? kebab(key);

export const isLongName = (name: string): boolean => /^(?:--)?[^\s=-][^\s=]*$/.test(name);

export const isShortName = (name: string): boolean => /^-?[^\s=-]$/u.test(name);

/** The flags that a field's hints ask for, dashes included. */
export function hintedFlags({ node: { hints } }: Field): string[] {
  const { flag, aliases = [], short } = hints;
  const long = (flag ? [flag, ...aliases] : aliases).map((name) => `--${name.replace(/^--/, "")}`);
  return short === undefined ? long : [...long, `-${short.replace(/^-/, "")}`];
}

function isInherited({ parent }: Command, flag: string): boolean {
  return parent !== undefined && fieldsWithFlag(parent, flag).some(isGlobal);
}

/** Paths that name a field whose derived flag is another's, shortest first. */
function pathNames({ filePath, command }: Field): string[] {
  const ownPath = filePath.slice(command.words.length);
  return [ownPath.map(kebab), ownPath, filePath.map(kebab), filePath].map((path) => path.join("."));
}

/**
 * A name that a parent command has too is shared with it. The field then also gets its path as a
 * flag that sets it alone, which help leaves out.
 */
function deriveFlag(command: CommandDraft, field: FieldDraft): void {
  const isUnclaimed = (name: string): boolean =>
    /^[^\s=]+$/.test(name) && (command.flagsSoFar.get(`--${name}`) ?? field) === field;
  const isFree = (name: string): boolean => isUnclaimed(name) && !isInherited(command, `--${name}`);
  const derived = wordsOfField(field).join("-");
  const own = isFree(derived) ? derived : pathNames(field).find(isFree);
  const shown = own === derived || isUnclaimed(derived) ? derived : own;
  if (shown === undefined) return;
  if (own !== undefined) command.flagsSoFar.set(`--${own}`, field);
  command.flagsSoFar.set(`--${shown}`, field);
  if (!field.flagsSoFar.includes(shown)) field.flagsSoFar.unshift(shown);
}

/** `NEO4J_URI` is listed as `--neo4j-uri`, if that is free. Its derived `--neo4-j-uri` works too. */
function respellCapitals(command: CommandDraft, field: FieldDraft): void {
  const shown = shownWordsOfField(field).join("-");
  const index = field.flagsSoFar.indexOf(wordsOfField(field).join("-"));
  if (index < 0 || command.flagsSoFar.has(`--${shown}`)) return;
  command.flagsSoFar.set(`--${shown}`, field);
  field.flagsSoFar[index] = shown;
}

function takeHintedFlags(command: CommandDraft, field: FieldDraft): void {
  for (const flag of hintedFlags(field)) {
    const owner = command.flagsSoFar.get(flag);
    if (owner && owner !== field) throw clash(owner, field, flag);
    command.flagsSoFar.set(flag, field);
    if (flag.startsWith("--")) field.flagsSoFar.push(flag.slice(2));
  }
}

const asksForFlag = ({ node: { hints } }: Field): boolean =>
  Boolean(hints.flag || hints.aliases || hints.short);

/** Gives out flags: hints first, which may not clash, then derived names as far as they are free. */
export function nameFlags(command: CommandDraft): void {
  for (const field of command.fields.filter(asksForFlag).filter(canHaveFlag)) takeHintedFlags(command, field);
  command.deriveFlags = once(() => {
    const unnamed = byClaim(command.fields.filter((field) => canHaveFlag(field) && !field.node.hints.flag));
    for (const field of unnamed) deriveFlag(command, field);
    for (const field of unnamed) respellCapitals(command, field);
  });
  for (const subcommand of command.subcommands?.list ?? []) nameFlags(subcommand);
}
