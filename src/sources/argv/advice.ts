import { kindOf } from "../../kinds/index.js";
import { builtinFlags, builtinsOf } from "../../model/builtins.js";
import {
  type Command,
  chainOf,
  commandsUnder,
  isHidden,
  isWithin,
  type Model,
  reaches,
} from "../../model/command.js";
import { either, escapeControls, quote } from "../../text/show.js";
import { closest, didYouMean } from "../../text/suggest.js";
import { fieldFlags, findFlag } from "./flags.js";
import { layoutOf } from "./positionals.js";
import { mayCarrySecret } from "./secrets.js";

/** The long flags that help lists for a command, without their dashes. */
function listedFlags(model: Model, command: Command, withNegations: boolean): string[] {
  const fields = chainOf(command)
    .flatMap((each) => each.fields)
    .filter((field) => !isHidden(field) && !field.members && reaches(field, command));
  const builtins = builtinsOf(model)
    .filter(({ hidden }) => !hidden)
    .flatMap((builtin) => builtinFlags(builtin, command))
    .filter((flag) => flag.startsWith("--"))
    .map((flag) => flag.slice(2));
  const negations = fields
    .filter(({ node }) => withNegations && kindOf(node).arity().negated !== undefined)
    .flatMap((field) => field.flags.map((flag) => `no-${flag}`));
  return [...fields.flatMap((field) => field.flags), ...builtins, ...negations];
}

/** The flag that a spelling is closest to. The answer holds nothing of the spelling itself. */
export function closestFlag(model: Model, command: Command, spelling: string): string | undefined {
  const name = spelling.replace(/^-+/, "");
  const match = closest(name.replaceAll(".", "-"), listedFlags(model, command, name.startsWith("no")));
  return match && `--${match}`;
}

export function suggestFlag(model: Model, command: Command, spelling: string): string | undefined {
  const match = closestFlag(model, command, spelling);
  if (match) return match;
  // What is inside a value is reached with a dot.
  const name = spelling.replace(/^-+/, "");
  const outer = listedFlags(model, command, false).findLast((flag) => name.startsWith(`${flag}-`));
  const dotted = outer && `--${outer}.${name.slice(outer.length + 1)}`;
  return dotted && fieldFlags(command, dotted).length > 0 ? dotted : undefined;
}

/** For a flag that another command has, where it has to stand. */
export function whereFlagBelongs({ root }: Model, command: Command, spelling: string): string | undefined {
  const chain = chainOf(command);
  const below = chain.find(({ parent }) => parent?.flags.has(spelling));
  if (below) return `unknown flag here; it goes before ${below.tag}`;
  const owners = commandsUnder(root).filter((each) => each.flags.has(spelling) && !each.hints.hidden);
  if (owners.length === 0) return undefined;
  const relation = owners.some((owner) => isWithin(owner, command)) ? "goes after" : "belongs to";
  return `unknown flag here; it ${relation} ${either(owners.map((each) => each.words.join(" ")))}`;
}

export function unknownFlagMessage(model: Model, command: Command, spelling: string): string {
  const { capacity, rest, afterDashes } = layoutOf(command);
  const takesAnyWords = capacity === Infinity || rest || afterDashes;
  const advice = takesAnyWords ? "; to pass it as a plain word, put it after --" : "";
  return (
    whereFlagBelongs(model, command, spelling) ??
    `unknown flag${didYouMean(suggestFlag(model, command, spelling)) || advice}`
  );
}

/** For a word that starts with a flag and goes on after a space or some other mark. */
export function runOnMessage(model: Model, command: Command, spelling: string): string {
  if (!findFlag(model, command, spelling)) return unknownFlagMessage(model, command, spelling);
  return "unknown flag, since its word goes on; give the value as a word of its own, or after =";
}

/** A word as it has to be typed in a shell. */
function shellWord(text: string, isWindows: boolean): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  return isWindows ? `"${text.replaceAll('"', '""')}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A value for advice that can be pasted, or a placeholder if the value cannot be shown whole. */
export function pasteable(command: Command, text: string, isWindows: boolean): string {
  const isShownWhole = quote(text) === JSON.stringify(text) && escapeControls(text) === text;
  return isShownWhole && !mayCarrySecret(command, text) ? shellWord(text, isWindows) : "VALUE";
}
