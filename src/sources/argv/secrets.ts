import { type Command, commandsUnder, type Field, positionalsOf } from "../../model/command.js";
import { cached } from "../../model/data.js";
import { namesCredential, resemblesCredential } from "../../text/credentials.js";
import { quote } from "../../text/show.js";
import type { Flag } from "./flags.js";
import { fieldsSpelt, type Scope, withDefaults } from "./lookup.js";
import { unlistedFlagsOf } from "./unlisted-flags.js";

/** Hyphens, and what a word processor or an input method puts in their place. */
const DASHES = /^[-\u2010-\u2015\u2212\uff0d]+/;

export const hasOtherDash = (text: string): boolean => /[^-]/.test(DASHES.exec(text)?.[0] ?? "");

/** A run of the characters that flags and keys are made of. A class such as `\p{L}` would slow every start. */
const NAME = /[\w.\u00c0-\u1fff\u2010-\u2015\u2212\u3040-\ud7af\uff0d-]+/g;

const holdsSecret = ({ secret, members }: Field): boolean =>
  secret || (members !== undefined && [...members.values()].some(holdsSecret));

/** Whether a flag's words are secret, or may have a secret among them. */
export function takesSecret(flag: Flag, name: string): boolean {
  if ("builtin" in flag) return false;
  const isInside = flag.path.length > flag.field.path.length;
  return holdsSecret(flag.field) || (isInside && (flag.node.hints.secret ?? namesCredential(name)));
}

/** The flags of secrets that could be meant in a command, its subcommands' too. */
export function isSecretFlag(command: Command, spelling: string): boolean {
  return (
    fieldsSpelt(command, spelling).some((flag) => takesSecret(flag, spelling)) ||
    (command.subcommands?.list.some((subcommand) => isSecretFlag(subcommand, spelling)) ?? false)
  );
}

const secretFlagsUnder = cached((root: Command): ReadonlySet<string> => {
  const flags = commandsUnder(root)
    .filter(({ fields }) => fields.some(holdsSecret))
    .flatMap((command) => [...command.flags, ...unlistedFlagsOf(command)]);
  return new Set(flags.filter(([, field]) => holdsSecret(field)).map(([flag]) => flag));
});

/** The flags of secrets in all of the program, as one may be given to the wrong subcommand. */
const secretFlagsAnywhere = (command: Command): ReadonlySet<string> =>
  command.parent ? secretFlagsAnywhere(command.parent) : secretFlagsUnder(command);

/** How much of a name, with any kind of dashes or none, is a secret's flag. 0 if it is no such name. */
function secretNameLength(command: Command, name: string): number {
  const bare = name.replace(DASHES, "");
  const known = secretFlagsAnywhere(command);
  if (bare === name) return namesCredential(name) || known.has(`--${name}`) ? name.length : 0;
  const dashes = name.length - bare.length;
  // What follows the flag may be its value, with no separator. Plain words are more of a flag's name.
  for (let length = Math.min(bare.length, 40); length > 1; length--) {
    const flag = `--${bare.slice(0, length)}`;
    const mayBePath = length === bare.length || flag.includes(".");
    if (!known.has(flag) && !(mayBePath && isSecretFlag(command, flag))) continue;
    return /^(?:s?|(?:-[a-z]+)+)$/.test(bare.slice(length)) ? name.length : dashes + length;
  }
  if (resemblesCredential(bare)) return name.length;
  return dashes === 1 && isSecretFlag(command, `-${bare.charAt(0)}`) ? 2 : 0;
}

/** No message shows more of a word than this. */
const SCANNED = 200;

/** Where the first name of a secret ends in a word, so that the secret may follow. */
export function secretNameEnd(command: Command, text: string): number | undefined {
  for (const { 0: name, index } of text.slice(0, SCANNED).matchAll(NAME)) {
    const length = secretNameLength(command, name);
    if (length > 0) return index + length;
  }
  return undefined;
}

/** Whether a word goes on after the name of a secret, in a way that quoting it would not mask. */
export function mayCarrySecret(command: Command, text: string): boolean {
  // A plain word is at most the name, and most values are such words.
  if (/^\w+$/.test(text)) return false;
  const end = secretNameEnd(command, text);
  return end !== undefined && end < text.length && !quote(text).includes("***");
}

/** Whether a value goes on with the flag of a secret, as in `"--config=a.toml --token=…"` given as one word. */
export const runsIntoSecret = (command: Command, value: string): boolean =>
  /\s/.test(value) &&
  value.split(/\s+/).some((part) => part.startsWith("--") && secretNameEnd(command, part) !== undefined);

/** A word up to where a value starts, if it holds one: after `=`, or after the name of a secret. */
export function withoutValues(command: Command, text: string): string {
  const equals = text.indexOf("=");
  const end = secretNameEnd(command, text) ?? text.length;
  if (equals >= 0 && equals <= end) return `${text.slice(0, equals)}=…`;
  return end < text.length ? `${text.slice(0, end)}…` : text;
}

export const hasSecretPositional = ({ command }: Scope): boolean =>
  withDefaults(command).some((each) => positionalsOf(each).some((field) => field.secret));

/**
 * Knows whether the next word may be a piece of a secret that lacked its quotes. That holds from
 * a secret's flag on, until a known flag or a subcommand.
 */
export class SecretGuard {
  isOpen = false;
  /** The secret's flag, where that is known and safe to show. */
  flag: string | undefined;

  open(flag?: string): void {
    this.isOpen = true;
    this.flag = flag;
  }

  close(): void {
    this.isOpen = false;
    this.flag = undefined;
  }
}
