import type { Arity } from "../../kinds/kind.js";
import type { Command, Model } from "../../model/command.js";
import { namesCredential, resemblesCredential } from "../../text/secrecy.js";
import { bind } from "./bind.js";
import { type Flag, findFlag, suggestFlag } from "./flags.js";
import type { Word } from "./words.js";

/** One use of a flag. */
export interface Use {
  readonly word: Word;
  /** The flag as typed, without its value. */
  readonly name: string;
  /** Undefined if there is no such flag. */
  readonly flag: Flag | undefined;
  /** For an unknown flag, the one that it is closest to. */
  meant?: Flag | undefined;
  /** Its words, first of them the one joined to it. */
  readonly values: string[];
  /** The word after it, where that looks like a flag. */
  readonly nextFlag?: string | undefined;
}

export type Token = Use | Word;

export const isUse = (token: Token): token is Use => "flag" in token;

/** yargs-parser slows down with the number of flags, so it gets a long line in pieces. */
const FLAGS_PER_PIECE = 32;

/** Cuts the arguments into flags with their values, and bare words. */
export class Tokenizer {
  private readonly model: Model;
  private readonly words: readonly Word[];
  private at = 0;

  constructor(model: Model, words: readonly Word[]) {
    this.model = model;
    this.words = words;
  }

  get isDone(): boolean {
    return this.at >= this.words.length || this.words[this.at]?.text === "--";
  }

  /** The words after `--`. */
  get tail(): readonly Word[] {
    return this.words.slice(this.at + 1);
  }

  /** The next piece of the line. It ends before any flag that a subcommand's word could give another meaning. */
  next(command: Command): Token[] {
    const tokens: Token[] = [];
    const rooms: (number | undefined)[] = [];
    let [flags, mayDescend] = [0, false];
    for (let word = this.words[this.at]; word && !this.isDone; word = this.words[this.at]) {
      if (!this.looksLikeFlag(command, word.text)) {
        this.at++;
        mayDescend ||= command.subcommands !== undefined;
        tokens.push(word);
        rooms.push(undefined);
        continue;
      }
      if (mayDescend || flags >= FLAGS_PER_PIECE) break;
      this.at++;
      const uses = this.split(command, word);
      flags += uses.length;
      for (const use of uses) {
        tokens.push(use);
        rooms.push(use === uses.at(-1) ? this.roomAfterJoining(command, use) : 0);
      }
    }
    return rooms.some(Boolean) ? withValues(tokens, rooms) : tokens;
  }

  /** `--x v` is joined as `--x=v` is, so that only a flag with several words has to load the binder. */
  private roomAfterJoining(command: Command, use: Use): number {
    const room = this.roomOf(command, use);
    if (room !== 1) return room;
    const next = this.words[this.at];
    if (next && !this.isDone && use.nextFlag === undefined) {
      use.values.push(next.text);
      this.at++;
    }
    return 0;
  }

  /** A dash before a digit or a point starts a number, unless that digit is a flag. */
  private looksLikeFlag(command: Command, text: string): boolean {
    if (text.length < 2 || text[0] !== "-" || text[1] === " ") return false;
    return (
      !"0123456789.".includes(text.charAt(1)) || findFlag(this.model, command, text.slice(0, 2)) !== undefined
    );
  }

  private split(command: Command, word: Word): Use[] {
    const next = this.words[this.at]?.text;
    const nextFlag =
      next !== undefined && next !== "--" && this.looksLikeFlag(command, next) ? next : undefined;
    const use = (name: string, value?: string): Use => ({
      word,
      name,
      flag: findFlag(this.model, command, name),
      values: value === undefined ? [] : [value],
      nextFlag,
    });
    const { text } = word;
    const equals = text.indexOf("=");
    const whole = (): Use => (equals < 0 ? use(text) : use(text.slice(0, equals), text.slice(equals + 1)));
    if (text.startsWith("--")) return [whole()];
    const uses: Use[] = [];
    let rest = text.slice(1);
    for (const letter of text.slice(1)) {
      rest = rest.slice(letter.length);
      const short = use(`-${letter}`);
      // `-port` is more likely a long flag that lost a dash than a cluster with a wrong letter.
      if (!short.flag)
        return [
          findFlag(this.model, command, `-${whole().name}`) ? whole() : use(short.name, rest || undefined),
        ];
      uses.push(short);
      const { max, takes } = short.flag.arity;
      if (rest.startsWith("=") || (rest !== "" && max > 0 && !takes)) {
        short.values.push(rest.startsWith("=") ? rest.slice(1) : rest);
        break;
      }
    }
    return uses;
  }

  /** How many of the words after it a flag may take. */
  private roomOf(command: Command, use: Use): number {
    const { flag, values } = use;
    if (flag && "isNegation" in flag && flag.isNegation) return 0;
    const arity = flag?.arity ?? this.guessArity(command, use);
    // A joined value leaves room only for words that the flag cannot do without.
    const needed = Math.max(0, arity.min - values.length);
    if (needed > 0 && this.isBeforeItsSecret(command, use)) {
      this.at++;
      return 0;
    }
    if (values.length > 0 || arity.min === arity.max) return needed;
    let room = needed;
    for (let word = this.words[this.at + room]; word && room < arity.max; word = this.words[this.at + room]) {
      const { text } = word;
      if (text === "--" || this.looksLikeFlag(command, text))
        return room > 1 && arity.max === Infinity ? Infinity : room;
      if (command.subcommands?.byWord.has(text) || arity.takes?.(text) === false) break;
      room++;
    }
    return room;
  }

  /** A secret that starts with a dash has to be skipped, or it would be shown as an unknown flag. */
  private isBeforeItsSecret(command: Command, use: Use): boolean {
    const name = use.nextFlag?.split("=")[0];
    return name !== undefined && isSecret(use) && !findFlag(this.model, command, name);
  }

  /** An unknown flag takes the next word with it: that is no second mistake, and may be a secret. */
  private guessArity(command: Command, use: Use): Arity {
    if (this.model.settings.allowUnknownArgs) return { min: 0, max: 0 };
    const meant = this.at > FLAGS_PER_PIECE * 4 ? undefined : suggestFlag(this.model, command, use.name);
    const flag = meant === undefined ? undefined : findFlag(this.model, command, meant);
    use.meant = flag;
    return flag?.arity ?? { min: isSecret(use) ? 1 : 0, max: 1 };
  }
}

export function isSecret({ flag: known, meant, name }: Use): boolean {
  const flag = known ?? meant;
  if (flag && "field" in flag && flag.path.length === flag.field.path.length) return flag.field.secret;
  return known ? namesCredential(name) : resemblesCredential(name);
}

function withValues(tokens: readonly Token[], rooms: readonly (number | undefined)[]): Token[] {
  const wordsOf = bind(rooms);
  const free = new Set(wordsOf("_"));
  return tokens.filter((token, index) => {
    if (!isUse(token)) return free.has(index);
    for (const bound of rooms[index] ? wordsOf(index) : []) {
      const value = tokens[bound];
      if (value && !isUse(value)) token.values.push(value.text);
    }
    return true;
  });
}
