import type { Command, Model } from "../../model/command.js";
import { currentFlag, type FieldFlag, type Flag, fieldFlags, findBuiltin, underSettings } from "./flags.js";
import { formerFlags, withheldFlags } from "./unlisted-flags.js";

/** How far the line has got. */
export interface Scope {
  readonly model: Model;
  /** The command that the words so far lead to, default subcommands included. */
  readonly command: Command;
  /** The last command whose word was typed. */
  readonly typed: Command;
  readonly followsWrongCommand?: boolean;
  /** A needless `--` has been read past, only to spare the user more errors. */
  readonly followsDashes?: boolean;
}

/** A command and its default subcommands, whose flags need no word before them. */
export function withDefaults(command: Command): Command[] {
  const fallback = command.subcommands?.fallback;
  return fallback ? [command, ...withDefaults(fallback)] : [command];
}

/** The flag that a spelling stands for, be it one that help leaves out. */
export function lookUp({ model, command, typed }: Scope, spelling: string): Flag | undefined {
  const innermost = (): Command => withDefaults(command).at(-1) ?? command;
  const flag =
    currentFlag(command, spelling) ??
    fieldFlags(typed, spelling)[0] ??
    formerFlags(command, spelling)[0] ??
    formerFlags(innermost(), spelling)[0] ??
    findBuiltin(model, command, spelling) ??
    withheldFlags(innermost(), spelling)[0];
  return flag && underSettings(model, flag);
}

/** Whether a word is one known flag, alone or joined to a value by `=`. */
export const namesFlag = (scope: Scope, text: string): boolean =>
  text.startsWith("-") && lookUp(scope, text.split("=", 1)[0] ?? text) !== undefined;

/** Every field that has a spelling in `command`, now or before it was renamed, outermost first. */
export function fieldsSpelt(command: Command, spelling: string): FieldFlag[] {
  const current = fieldFlags(command, spelling);
  // A former name counts only at a level where no field has the name now.
  const former = formerFlags(command, spelling).filter(
    ({ field }) => !current.some((flag) => flag.field.command === field.command),
  );
  const all = [...current, ...former].sort(
    (a, b) => a.field.command.words.length - b.field.command.words.length,
  );
  return all.length > 0 ? all : withheldFlags(command, spelling);
}
