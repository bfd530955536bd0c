import { type Command, commandsUnder, type Field, positionalsOf } from "../model/command.js";
import { DefinitionError } from "../model/errors.js";
import type { Hints } from "../model/hints.js";
import { isSequence, optionsOf } from "../model/node.js";
import type { Settings } from "../model/settings.js";
import { membersBeside } from "../model/siblings.js";
import { closest, didYouMean } from "../text/suggest.js";
import { isLongName, isShortName } from "./flag-names.js";

/** Hints that another tool's metadata could pass for are not checked here: a misplaced one is ignored. */
function hintMistake({ node, members }: Field): string | undefined {
  const { short, flag, aliases = [], env, invert, count } = node.hints;
  const { nargs, implicit, positional, merge, exclusive } = node.hints;
  const takesMany = (): boolean =>
    optionsOf(node).some((option) => isSequence(option) || option.kind === "record");
  if (short !== undefined && !isShortName(short)) return "short must be one character";
  if ([flag, ...aliases].some((name) => typeof name === "string" && !isLongName(name))) {
    return "a flag's name cannot be empty, or hold a space or =";
  }
  if (env !== undefined && [env].flat().some((name) => typeof name === "string" && !/^[^\s=]+$/.test(name))) {
    return "a variable's name cannot be empty, or hold a space or =";
  }
  if (invert && node.kind !== "boolean") return "invert needs a boolean";
  if (count && node.kind !== "number") return "count needs a number";
  if (typeof nargs === "number" && !(Number.isInteger(nargs) && nargs > 0))
    return "nargs must be a positive integer";
  if (nargs !== undefined && nargs !== "?" && nargs !== 1 && !takesMany())
    return `nargs ${nargs} needs an array`;
  if (implicit !== undefined && nargs !== "?" && nargs !== "*") return 'implicit needs nargs "?"';
  if (positional && members) return "a group cannot be positional";
  if (typeof positional === "string" && node.kind !== "list")
    return `positional "${positional}" needs an array`;
  if (merge && !optionsOf(node).some((option) => option.kind === "list")) return "merge needs an array";
  if (exclusive && !members) return "exclusive needs a group";
  return undefined;
}

const nameOf = (field: Field): string => field.filePath.join(".");

const isOpenEnded = ({ node: { kind, hints } }: Field): boolean =>
  kind === "list" && typeof hints.nargs !== "number" && hints.nargs !== "?";

function checkPositionals(command: Command): void {
  const restAt = command.positionals.findIndex(({ node }) => node.hints.positional === "rest");
  const [rest, next] = restAt < 0 ? [] : command.positionals.slice(restAt);
  if (rest && next)
    throw new DefinitionError(`${nameOf(next)} comes after ${nameOf(rest)}, which takes every word`);
  const fields = positionalsOf(command);
  const isAfterDashes = ({ node }: Field): boolean => node.hints.positional === "--";
  const rivals = [
    fields.filter((field) => isOpenEnded(field) && !isAfterDashes(field)),
    fields.filter(({ node }) => typeof node.hints.positional === "string"),
  ];
  for (const [first, second] of rivals) {
    if (first && second)
      throw new DefinitionError(`${nameOf(first)} and ${nameOf(second)} both take the remaining words`);
  }
}

/** Metadata that names no sibling may be another tool's, and is ignored. In `fields` it can only be a mistake. */
function checkSiblings(root: Command, { fields = {} }: Settings): void {
  for (const [path, hints] of Object.entries<Hints | undefined>(fields)) {
    const named = [...(hints?.conflicts ?? []), ...(hints?.requires ?? [])];
    if (named.length === 0) continue;
    // One path may stand for a field in each of several subcommands.
    const meant = commandsUnder(root).flatMap((each) =>
      each.fields.filter((field) => field.path.join(".") === path),
    );
    const siblings = meant.flatMap((field) =>
      [...membersBeside(field).keys()].filter((key) => key !== field.key),
    );
    const stranger = meant.length > 0 ? named.find((key) => !siblings.includes(key)) : undefined;
    if (stranger !== undefined)
      throw new DefinitionError(
        `fields: ${path}: no key beside it is named ${stranger}${didYouMean(closest(stranger, siblings))}`,
      );
  }
}

export function checkCommand(command: Command, settings: Settings): void {
  if (settings.profiles && String(command.words) === "profile")
    throw new DefinitionError("profiles and the subcommand profile both need the section [profile]");
  for (const field of command.fields) {
    const mistake = hintMistake(field);
    if (mistake) throw new DefinitionError(`${nameOf(field)}: ${mistake}`);
  }
  if (command.positionals.length > 0) checkPositionals(command);
  if (!command.parent) checkSiblings(command, settings);
}
