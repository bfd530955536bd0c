import { type Field, flagIn, isPositional } from "../model/command.js";
import { kebab } from "../text/case.js";
import type { CommandDraft } from "./commands.js";
import { byClaim, clash, isOff, takesText, wordsOfField } from "./names.js";

export const canHaveFlag = (field: Field): boolean =>
  takesText(field.node) &&
  !isOff(field, "flag") &&
  (!field.node.hints.positional || field.node.hints.flag !== undefined || !isPositional(field));

export const positionalName = ({ node, key }: Field): string => node.hints.metavar ?? kebab(key);

function hintedFlags({ node: { hints } }: Field): string[] {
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
    if (field.node.hints.flag) continue;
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
