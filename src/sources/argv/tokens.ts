import type { Arity } from "../../kinds/kind.js";
import { isKeyed } from "../../model/node.js";
import { suggestFlag } from "./advice.js";
import { type Flag, fieldFlags, isSwitch, NO_WORD } from "./flags.js";
import { lookUp, type Scope } from "./lookup.js";
import { takesBareWord } from "./positionals.js";
import type { WordQueue } from "./queue.js";
import { isSecretFlag, type SecretGuard, secretNameEnd, takesSecret } from "./secrets.js";
import type { Word } from "./words.js";

/** One use of a flag. */
export interface Use {
  readonly word: Word;
  /** The flag as typed, without its value. */
  readonly name: string;
  /** Undefined if there is no such flag. */
  readonly flag: Flag | undefined;
  readonly scope: Scope;
  /** Its words, first of them the one joined to it. */
  readonly values: string[];
  /** Its whole word may be a piece of a secret. */
  readonly followsSecret: boolean;
  /** The word that it needed as a value, but left since that looks like a flag. */
  nextFlag?: string;
}

/** Looking for a misspelt flag's match is slow, so a line of nonsense gets only so many. */
const MAX_GUESSES = 128;

/** Cuts a word that starts with a dash into flags, and gives the last of them its values. */
export class FlagScanner {
  private readonly queue: WordQueue;
  private readonly guard: SecretGuard;
  private guesses = 0;

  constructor(queue: WordQueue, guard: SecretGuard) {
    this.queue = queue;
    this.guard = guard;
  }

  /** `word` has been taken from the queue already. */
  scan(scope: Scope, word: Word): Use[] {
    const uses = split(scope, word, this.guard.isOpen);
    const last = uses.at(-1);
    if (last) this.bind(last);
    return uses;
  }

  /** Opens or closes the guard for the words after a flag. */
  watch(use: Use): void {
    const { flag, name, scope, word } = use;
    const { command } = scope;
    if (flag && (takesSecret(flag, name) || isSecretFlag(command, name))) {
      this.guard.open("field" in flag && flag.path.length === flag.field.path.length ? name : undefined);
    } else if (!flag || isLongFlagWithOneDash(use)) {
      if (secretNameEnd(command, word.text) !== undefined) this.guard.open();
    } else {
      this.guard.close();
    }
  }

  private bind(use: Use): void {
    const { flag, values, scope } = use;
    this.watch(use);
    const arity = flag ? arityOf(use, flag) : this.guessArity(use);
    // A joined value leaves room only for words that the flag cannot do without.
    const limit = values.length > 0 ? arity.min : arity.max;
    while (values.length < limit) {
      const next = this.queue.peek();
      if (!next) break;
      if (!isValue(use, arity, next.text)) {
        if (values.length < arity.min && next.text !== "--") this.passOver(use, next.text);
        break;
      }
      values.push(next.text);
      this.queue.take();
    }
    const holdsPairs = flag !== undefined && "node" in flag && isKeyed(flag.node);
    if (holdsPairs && values.some((value) => secretNameEnd(scope.command, value) !== undefined))
      this.guard.open();
  }

  /** A word that was plainly meant as the value is skipped, or it would be shown as an unknown flag too. */
  private passOver(use: Use, text: string): void {
    use.nextFlag = text;
    const [name = ""] = text.split("=", 1);
    if ((this.guard.isOpen || /\s/.test(name)) && !lookUp(use.scope, name)) this.queue.take();
  }

  /** An unknown flag takes the next word with it: that is no second mistake, and may be a secret. */
  private guessArity({ scope, name }: Use): Arity {
    const { model, command } = scope;
    if (model.settings.allowUnknownArgs || /\s/.test(name)) return NO_WORD;
    const spelling = this.guesses++ < MAX_GUESSES ? suggestFlag(model, command, name) : undefined;
    const meant = spelling === undefined ? undefined : lookUp(scope, spelling);
    if (!meant) return { min: secretNameEnd(command, name) === name.length ? 1 : 0, max: 1 };
    if (takesSecret(meant, name)) this.guard.open();
    return meant.arity;
  }
}

/** A dash before a digit or a point starts a number, unless that digit is a flag or `getopt` is set. */
export function looksLikeFlag(scope: Scope, text: string): boolean {
  if (text.length < 2 || text[0] !== "-") return false;
  if (scope.model.settings.getopt) return true;
  if (text[1] === " ") return false;
  return !"0123456789.".includes(text.charAt(1)) || lookUp(scope, text.slice(0, 2)) !== undefined;
}

/** `-password`, where `-p` is a flag that takes the other letters for its value. */
const isLongFlagWithOneDash = ({ name, word, scope }: Use): boolean =>
  name.length === 2 &&
  word.text.length > 2 &&
  isSecretFlag(scope.command, `-${word.text.split(/[=\s]/, 1)[0]}`);

function isValue({ scope, values, flag }: Use, { min, takes }: Arity, text: string): boolean {
  const isNeeded = values.length < min;
  if (isNeeded && flag && scope.model.settings.getopt) return true;
  if (text === "--" || looksLikeFlag(scope, text)) return false;
  return isNeeded || (!scope.command.subcommands?.byWord.has(text) && takes?.(text) !== false);
}

/**
 * A flag at two levels takes its words as the parent's does. Only where a bare word could be
 * nothing else does it take those that the subcommand's needs.
 */
function arityOf({ scope: { command, model }, name }: Use, flag: Flag): Arity {
  if ("builtin" in flag) return flag.arity;
  if (flag.isNegation) return NO_WORD;
  const inner = flag.field.command === command ? undefined : fieldFlags(command, name).at(-1);
  if (!inner || inner.arity.min <= flag.arity.min) return flag.arity;
  const { allowUnknownArgs, assignments } = model.settings;
  const hasOtherUse = allowUnknownArgs || assignments || command.subcommands || takesBareWord(command, 0);
  return hasOtherUse ? flag.arity : { min: flag.arity.min, max: inner.arity.max };
}

function split(scope: Scope, word: Word, followsSecret: boolean): Use[] {
  const use = (name: string, value?: string): Use => ({
    word,
    name,
    flag: lookUp(scope, name),
    scope,
    values: value === undefined ? [] : [value],
    followsSecret,
  });
  const { text } = word;
  const equals = text.indexOf("=");
  const whole = (): Use => (equals < 0 ? use(text) : use(text.slice(0, equals), text.slice(equals + 1)));
  if (text.startsWith("--")) return [whole()];
  const { getopt } = scope.model.settings;
  const uses: Use[] = [];
  let rest = text.slice(1);
  for (const letter of text.slice(1)) {
    rest = rest.slice(letter.length);
    const short = use(`-${letter}`);
    if (!short.flag) {
      // `-port` is more likely a long flag that lost a dash than a cluster with a wrong letter.
      return [lookUp(scope, `-${whole().name}`) ? whole() : use(short.name, rest || undefined)];
    }
    uses.push(short);
    const value = getopt ? valueAsInGetopt(short.flag, rest) : valueInCluster(short.flag, rest);
    if (value === undefined) continue;
    short.values.push(value);
    break;
  }
  return uses;
}

/** What a short flag takes of the letters after it. */
function valueInCluster({ arity }: Flag, rest: string): string | undefined {
  if (rest.startsWith("=")) return rest.slice(1);
  return rest !== "" && arity.max > 0 && !arity.takes ? rest : undefined;
}

const valueAsInGetopt = (flag: Flag, rest: string): string | undefined =>
  rest === "" || isSwitch(flag) ? undefined : rest;
