import { builtinKeys, builtinsUnder } from "../model/builtins.js";
import type { Command } from "../model/command.js";
import { isTable } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { Settings } from "../model/settings.js";
import { either } from "../text/show.js";
import { canHaveFlag, hintedFlags, isLongName, isShortName } from "./flag-names.js";

function spellingMistake(spelling: unknown): string | undefined {
  if (spelling === undefined || spelling === false) return undefined;
  if (!isTable(spelling)) return "must be false, or an object with flag, short or hidden";
  const { flag, short, hidden, ...others } = spelling;
  const [other] = Object.keys(others);
  if (other !== undefined) return `${other} is not one of flag, short or hidden`;
  if (flag !== undefined && !(typeof flag === "string" && isLongName(flag)))
    return "a flag's name cannot be empty, or hold a space or =";
  if (short !== undefined && short !== false && !(typeof short === "string" && isShortName(short)))
    return "short must be one character, or false";
  if (hidden !== undefined && typeof hidden !== "boolean") return "hidden must be true or false";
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

export function checkBuiltins(root: Command, settings: Settings): void {
  const { builtins } = settings;
  if (builtins === undefined) return;
  if (!isTable(builtins)) throw new DefinitionError("builtins must be an object");
  for (const [key, spelling] of Object.entries(builtins)) {
    const keys = builtinKeys();
    const mistake = keys.includes(key) ? spellingMistake(spelling) : `no such flag; expected ${either(keys)}`;
    if (mistake) throw new DefinitionError(`builtins.${key}: ${mistake}`);
  }
  checkClashes(root, settings);
}
