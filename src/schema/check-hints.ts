import type { Command, Field } from "../model/command.js";
import { DefinitionError } from "../model/errors.js";
import { isSequence, optionsOf } from "../model/node.js";
import type { Settings } from "../model/settings.js";

function hintMistake({ node, members }: Field): string | undefined {
  const { short, flag, aliases = [], env, invert, count } = node.hints;
  const { nargs, implicit, positional, merge, exclusive } = node.hints;
  const takesMany = optionsOf(node).some((option) => isSequence(option) || option.kind === "record");
  if (short !== undefined && !/^-?[^\s=-]$/u.test(short)) return "short must be one character";
  if ([flag, ...aliases].some((name) => typeof name === "string" && !/^(?:--)?[^\s=-][^\s=]*$/.test(name))) {
    return "a flag's name cannot be empty, or hold a space or =";
  }
  if ([env].flat().some((name) => typeof name === "string" && !/^[^\s=]+$/.test(name))) {
    return "a variable's name cannot be empty, or hold a space or =";
  }
  if (invert && node.kind !== "boolean") return "invert needs a boolean";
  if (count && node.kind !== "number") return "count needs a number";
  if (typeof nargs === "number" && !(Number.isInteger(nargs) && nargs > 0))
    return "nargs must be a positive integer";
  if (nargs !== undefined && nargs !== "?" && nargs !== 1 && !takesMany)
    return `nargs ${nargs} needs an array`;
  if (implicit !== undefined && nargs !== "?" && nargs !== "*") return 'implicit needs nargs "?"';
  if (positional && members) return "a group cannot be positional";
  if (merge && !optionsOf(node).some((option) => option.kind === "list")) return "merge needs an array";
  if (exclusive && !members) return "exclusive needs a group";
  return undefined;
}

export function checkCommand(command: Command, { profiles }: Settings): void {
  if (profiles && String(command.words) === "profile")
    throw new DefinitionError("profiles and the subcommand profile both need the section [profile]");
  for (const field of command.fields) {
    const mistake = hintMistake(field);
    if (mistake) throw new DefinitionError(`${field.filePath.join(".")}: ${mistake}`);
  }
  const inherited = (each: Command | undefined): Field[] =>
    each ? [...inherited(each.parent), ...each.positionals] : [];
  const [first, second] = inherited(command).filter(
    ({ node }) => typeof node.hints.nargs !== "number" && node.hints.nargs !== "?" && node.kind === "list",
  );
  if (first && second) {
    throw new DefinitionError(
      `${first.filePath.join(".")} and ${second.filePath.join(".")} both take the remaining words`,
    );
  }
}
