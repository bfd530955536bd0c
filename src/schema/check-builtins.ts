import { builtinsUnder } from "../model/builtins.js";
import type { Command } from "../model/command.js";
import { DefinitionError } from "../model/errors.js";
import type { BuiltinSpelling, Settings } from "../model/settings.js";
import { canHaveFlag, hintedFlags, isLongName, isShortName } from "./flag-names.js";

function spellingMistake({ flag, short, hidden, ...others }: BuiltinSpelling): string | undefined {
  const [other] = Object.keys(others);
  if (other !== undefined) return `${other} is not one of flag, short or hidden`;
  if (flag !== undefined && !isLongName(flag)) return "a flag's name cannot be empty, or hold a space or =";
  if (typeof short === "string" && !isShortName(short)) return "short must be one character, or false";
  return undefined;
}

/** A field takes a built-in's usual flag, but a spelling that the author chose must be of some use. */
function checkClashes(root: Command, settings: Settings): void {
  const owners = new Map<string, string>();
  for (const field of root.fields.filter(canHaveFlag)) {
    for (const flag of hintedFlags(field)) owners.set(flag, field.filePath.join("."));
  }
  const fieldFlags = new Set(owners.keys());
  for (const { name, flag, short } of builtinsUnder(settings)) {
    const usual = name === "help" ? ["--help", "-h"] : [`--${name}`];
    for (const spelling of short ? [`--${flag}`, `-${short}`] : [`--${flag}`]) {
      if (usual.includes(spelling) && fieldFlags.has(spelling)) continue;
      const owner = owners.get(spelling);
      if (owner) throw new DefinitionError(`${owner} and the built-in ${name} both ask for ${spelling}`);
      owners.set(spelling, `the built-in ${name}`);
    }
  }
}

/** The types in the setting have been checked already. */
export function checkBuiltins(root: Command, settings: Settings): void {
  if (settings.builtins === undefined) return;
  for (const [key, spelling] of Object.entries(settings.builtins)) {
    const mistake = spelling && spellingMistake(spelling);
    if (mistake) throw new DefinitionError(`builtins.${key}: ${mistake}`);
  }
  checkClashes(root, settings);
}
