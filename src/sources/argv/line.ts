import type { Command } from "../../model/command.js";
import type { Run } from "../../model/run.js";
import { lookUp, namesFlag, type Scope, withDefaults } from "./lookup.js";
import { layoutOf, startsRest, takesBareWord } from "./positionals.js";
import { WordQueue } from "./queue.js";
import { SecretGuard, secretNameEnd } from "./secrets.js";
import { FlagScanner, looksLikeFlag, type Use } from "./tokens.js";
import type { Word } from "./words.js";

/** A command line, cut into its parts. Nothing has been said yet about what is wrong with them. */
export interface Line {
  scope: Scope;
  /** The command that the words lead to, before any default subcommand that took none of them. */
  named: Command;
  /** The word of each subcommand that was typed. */
  readonly commandWords: Map<Command, Word>;
  readonly uses: Use[];
  /** The words for positionals that stand before any `--`, and all of a `"rest"` list's. */
  readonly bare: Word[];
  /** The words after the `--` that ended the flags. */
  tail: readonly Word[];
  /** Words that stand where a subcommand should, and name none. */
  readonly strays: Word[];
  /** The word `help` in that position. */
  helpWord?: Word;
  /** A `--` that can only be a mistake, and was read past. */
  needlessDashes?: Word;
  /** Bare words that may be a secret, or a piece of one. */
  readonly suspects: Set<Word>;
  /** Each word's position on the line, for those that may go to `rest`. */
  readonly order: Map<Word, number>;
}

class LineReader {
  private readonly guard = new SecretGuard();
  private readonly queue: WordQueue;
  private readonly scanner: FlagScanner;
  private readonly line: Line;
  private followsUnknownFlag = false;

  constructor(run: Run) {
    const { model } = run;
    this.queue = new WordQueue(run, this.guard);
    this.scanner = new FlagScanner(this.queue, this.guard);
    this.line = {
      scope: { model, command: model.root, typed: model.root },
      named: model.root,
      commandWords: new Map(),
      uses: [],
      bare: [],
      tail: [],
      strays: [],
      suspects: new Set(),
      order: new Map(),
    };
  }

  read(): Line {
    const { line, queue } = this;
    for (let word = queue.take(); word; word = queue.take()) {
      this.number(word);
      if (word.text === "--") this.takeDashes(word);
      else if (looksLikeFlag(line.scope, word.text)) this.takeFlags(this.scanner.scan(line.scope, word));
      else if (!queue.isUnreadable(word)) this.takeWord(word);
    }
    line.named = line.scope.command;
    while (!line.scope.followsWrongCommand) {
      const { subcommands } = line.scope.command;
      if (!subcommands?.fallback || subcommands.optional) break;
      line.scope = { ...line.scope, command: subcommands.fallback };
    }
    return line;
  }

  private number(word: Word): void {
    const { order, scope } = this.line;
    if (scope.model.settings.allowUnknownArgs) order.set(word, order.size);
  }

  private takeFlags(uses: readonly Use[]): void {
    for (const use of uses) this.line.uses.push(use);
    this.followsUnknownFlag = uses.at(-1)?.flag === undefined;
  }

  private takeDashes(dashes: Word): void {
    const words = this.queue.takeAll();
    if (!this.line.needlessDashes && this.isNeedlessBefore(words)) {
      this.line.needlessDashes = dashes;
      this.line.scope = { ...this.line.scope, followsDashes: true };
      this.queue.putBack(words);
      return;
    }
    this.line.tail = words;
    for (const word of words) {
      this.number(word);
      this.watchBareWord(word);
    }
  }

  /**
   * npm needs a `--` before a script's arguments and removes it, whereas pnpm passes it on.
   * It counts as needless only where the line would fail with it.
   */
  private isNeedlessBefore(words: readonly Word[]): boolean {
    const { scope, bare } = this.line;
    const { subcommands } = scope.command;
    const [first] = words;
    if (!first || scope.followsWrongCommand) return false;
    if (subcommands && !subcommands.optional && !subcommands.fallback) return true;
    const takesAll = (command: Command): boolean =>
      takesBareWord(command, bare.length + words.length - 1) || layoutOf(command).afterDashes !== undefined;
    if (scope.model.settings.allowUnknownArgs || withDefaults(scope.command).some(takesAll)) return false;
    return subcommands?.byWord.has(first.text) || words.some(({ text }) => namesFlag(scope, text));
  }

  /** After `password` or `—password`, as after the flag itself, comes the secret. */
  private watchBareWord(word: Word): void {
    if (this.guard.isOpen || this.followsUnknownFlag) this.line.suspects.add(word);
    else if (secretNameEnd(this.line.scope.command, word.text) !== undefined) this.guard.open();
  }

  private takeWord(word: Word): void {
    const { line } = this;
    const { model, command } = line.scope;
    const chosen = line.scope.followsWrongCommand ? undefined : command.subcommands?.byWord.get(word.text);
    if (chosen) {
      this.guard.close();
      this.followsUnknownFlag = false;
      line.commandWords.set(chosen, word);
      line.scope = { ...line.scope, command: chosen, typed: chosen };
      return;
    }
    if (model.settings.assignments && this.takeAssignment(word)) return;
    const fallback = command.subcommands?.fallback;
    if (!command.subcommands || takesBareWord(command, line.bare.length)) {
      this.takeOperand(word);
    } else if (fallback && (fallback.subcommands || takesBareWord(fallback, line.bare.length))) {
      line.scope = { ...line.scope, command: fallback };
      this.takeWord(word);
    } else if (word.text === "help" && model.settings.builtins?.help !== false) {
      line.helpWord = word;
    } else {
      this.watchBareWord(word);
      line.strays.push(word);
      line.scope = { ...line.scope, followsWrongCommand: !model.settings.allowUnknownArgs };
    }
  }

  private takeOperand(word: Word): void {
    const { bare, scope } = this.line;
    this.watchBareWord(word);
    bare.push(word);
    if (!startsRest(scope.command, bare.length)) return;
    for (const each of this.queue.takeAll()) bare.push(each);
  }

  /** `module.layers=32`, or a bare `special` for a boolean. */
  private takeAssignment(word: Word): boolean {
    const { scope } = this.line;
    const equals = word.text.indexOf("=");
    const name = equals < 0 ? word.text : word.text.slice(0, equals);
    const flag = lookUp(scope, `--${name}`);
    if (!flag || "builtin" in flag || (equals < 0 && flag.node.kind !== "boolean")) return false;
    const values = equals < 0 ? [] : [word.text.slice(equals + 1)];
    const use = { word, name, flag, scope, values, followsSecret: this.guard.isOpen };
    this.scanner.watch(use);
    this.takeFlags([use]);
    return true;
  }
}

export const readLine = (run: Run): Line => new LineReader(run).read();
