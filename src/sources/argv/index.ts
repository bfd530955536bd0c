import type { BuiltinName } from "../../model/builtins.js";
import type { Command } from "../../model/command.js";
import { append } from "../../model/data.js";
import { BY_DEFAULT, type Entry, entry, type Provider } from "../../model/entry.js";
import { MAX_SHOWN } from "../../model/limits.js";
import type { Node } from "../../model/node.js";
import { InputError, type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { positionalName } from "../../schema/flag-names.js";
import { either, plural, quote } from "../../text/show.js";
import { closest, didYouMean } from "../../text/suggest.js";
import { countMistake, entriesOfUse, entriesOfWords } from "./entries.js";
import { fieldFlag, findFlag, suggestFlag, unknownFlagMessage } from "./flags.js";
import { deal, positionalsOf, wordRange } from "./positionals.js";
import { isSecret, isUse, Tokenizer, type Use } from "./tokens.js";
import { originOfWord, readWords, type Word } from "./words.js";

export interface BuiltinUse {
  readonly value: string | undefined;
  readonly origin: Origin;
}

/** What the command line says. */
export interface Arguments {
  /** The command that runs, default subcommands included. */
  readonly command: Command;
  /** The command that the words name, whose help is meant. */
  readonly named: Command;
  readonly entries: readonly Entry[];
  /** Each use of a built-in flag. */
  readonly builtins: ReadonlyMap<BuiltinName, readonly BuiltinUse[]>;
  readonly rest: string[];
}

/** The entry that sets a subcommand's discriminator. */
export const tagEntry = ({ parent, tag }: Command, provider: Provider): Entry =>
  entry(parent?.subcommands?.tagPath ?? [], tag, "code", provider);

export const commandNames = ({ subcommands }: Command): string[] =>
  (subcommands?.list ?? []).filter((each) => !each.hints.hidden).map((each) => String(each.tag));

class Reader {
  private readonly run: Run;
  private command: Command;
  private readonly entries: Entry[] = [];
  private readonly builtins = new Map<BuiltinName, BuiltinUse[]>();
  private readonly counts = new Map<Node, number>();
  private readonly operands: Word[] = [];
  private readonly unknown = new Set<Word>();
  /** Words that may be a piece of a secret which lacked its quotes. */
  private readonly unspeakable = new Set<Word>();
  /** Flags of subcommands that came before any was chosen. */
  private readonly early: [Use, Entry[]][] = [];
  private followsSecret = false;
  private hasWrongCommand = false;

  constructor(run: Run) {
    this.run = run;
    this.command = run.model.root;
  }

  read(): Arguments {
    const words = readWords(this.run);
    const tokenizer = new Tokenizer(this.run.model, words);
    while (!tokenizer.isDone) {
      for (const token of tokenizer.next(this.command)) {
        if (isUse(token)) this.takeFlag(token);
        else this.takeWord(token);
      }
    }
    for (const word of tokenizer.tail) this.operands.push(word);
    const named = this.command;
    while (
      !this.hasWrongCommand &&
      this.command.subcommands?.fallback &&
      !this.command.subcommands.optional
    ) {
      this.enter(this.command.subcommands.fallback, BY_DEFAULT);
    }
    const entries = this.withoutMisplacedFlags();
    this.takePositionals(entries);
    const rest =
      this.unknown.size === 0 ? [] : words.filter((word) => this.unknown.has(word)).map((word) => word.text);
    return { command: this.command, named, entries, builtins: this.builtins, rest };
  }

  private enter(command: Command, provider: Provider): void {
    this.command = command;
    this.entries.push(tagEntry(command, provider));
  }

  private complain(code: string, message: string, origin: Origin, path?: readonly string[]): void {
    this.run.problems.push(problem(code, message, origin, path));
  }

  private refuseFlag({ word, name }: Use): void {
    const { model, problems } = this.run;
    if (model.settings.allowUnknownArgs) this.unknown.add(word);
    else if (!this.hasWrongCommand) {
      const message =
        problems.length < MAX_SHOWN ? unknownFlagMessage(model, this.command, name) : "unknown flag";
      this.complain("unknown_flag", message, originOfWord(word, name));
    }
  }

  private takeFlag(use: Use): void {
    const { flag, word, name, values } = use;
    const origin = originOfWord(word, name);
    this.followsSecret = !flag || isSecret(use);
    if (!flag) {
      this.refuseFlag(use);
    } else if ("builtin" in flag) {
      const mistake = countMistake(use, flag.arity);
      if (mistake) this.complain("missing_value", mistake, origin);
      else append(this.builtins, flag.builtin.name, { value: values[0], origin });
    } else {
      const entries = entriesOfUse(use, flag, { origin }, this.counts);
      // No later flag can rescue a wrong count of words, so it is reported here.
      const [first] = entries;
      if (first?.value instanceof InputError)
        this.complain(first.value.code, first.value.message, origin, flag.path);
      else for (const each of entries) this.entries.push(each);
      if (flag.field.command.words.length > this.command.words.length) this.early.push([use, entries]);
    }
  }

  private takeWord(word: Word): void {
    const { model } = this.run;
    const { subcommands } = this.command;
    const chosen = this.hasWrongCommand ? undefined : subcommands?.byWord.get(word.text);
    if (this.followsSecret && !chosen) this.unspeakable.add(word);
    if (chosen) {
      this.followsSecret = false;
      this.enter(chosen, { origin: originOfWord(word, word.text) });
    } else if (model.settings.assignments && this.takeAssignment(word)) {
      return;
    } else if (!subcommands || this.hasRoomIn(this.command)) {
      this.operands.push(word);
    } else if (
      subcommands.fallback &&
      (subcommands.fallback.subcommands || this.hasRoomIn(subcommands.fallback))
    ) {
      this.enter(subcommands.fallback, BY_DEFAULT);
      this.takeWord(word);
    } else if (word.text === "help") {
      append(this.builtins, "help", { value: undefined, origin: originOfWord(word) });
    } else if (model.settings.allowUnknownArgs) {
      this.unknown.add(word);
    } else if (!this.hasWrongCommand) {
      this.refuseCommand(word);
    }
  }

  private hasRoomIn(command: Command): boolean {
    return (
      positionalsOf(command).reduce((room, field) => room + wordRange(field).max, 0) > this.operands.length
    );
  }

  /** `module.layers=32`, or a bare `special` for a boolean. */
  private takeAssignment(word: Word): boolean {
    const equals = word.text.indexOf("=");
    const name = equals < 0 ? word.text : word.text.slice(0, equals);
    const flag = findFlag(this.run.model, this.command, `--${name}`);
    if (!flag || "builtin" in flag || (equals < 0 && flag.node.kind !== "boolean")) return false;
    this.takeFlag({ word, name, flag, values: equals < 0 ? [] : [word.text.slice(equals + 1)] });
    return true;
  }

  private refuseCommand(word: Word): void {
    this.hasWrongCommand = true;
    const names = commandNames(this.command);
    const advice = didYouMean(closest(word.text, names)) || `; expected ${either(names)}`;
    this.complain("unknown_command", `unknown command${this.spoken(word)}${advice}`, originOfWord(word));
  }

  private spoken(word: Word): string {
    const isUnsafe = this.unspeakable.has(word) || positionalsOf(this.command).some((field) => field.secret);
    const equals = word.text.indexOf("=");
    return isUnsafe ? "" : ` ${quote(equals < 0 ? word.text : `${word.text.slice(0, equals)}=…`)}`;
  }

  private withoutMisplacedFlags(): Entry[] {
    if (this.early.length === 0) return this.entries;
    const misplaced = this.early.filter(([{ name }, [first]]) => {
      const actual = fieldFlag(this.command, name.startsWith("-") ? name : `--${name}`);
      return String(actual?.path) !== String(first?.path);
    });
    // With no subcommand at all, that is the one thing to report.
    if (!this.command.subcommands) for (const [use] of misplaced) this.refuseFlag(use);
    const dropped = new Set(misplaced.flatMap(([, entries]) => entries));
    return this.entries.filter((each) => !dropped.has(each));
  }

  private takePositionals(entries: Entry[]): void {
    if (this.operands.length === 0) return;
    const { hands, left } = deal(positionalsOf(this.command), this.operands);
    for (const [field, [first, ...others]] of hands) {
      if (!first) continue;
      const origin = originOfWord(first, `<${positionalName(field)}>`);
      const texts = [first, ...others].map((word) => word.text);
      const { nargs } = field.node.hints;
      if (typeof nargs === "number" && texts.length < nargs) {
        this.complain(
          "missing_value",
          `needs ${plural(nargs, "value")} (got ${texts.length})`,
          origin,
          field.path,
        );
      }
      for (const each of entriesOfWords(field.path, field.node, texts, { origin })) entries.push(each);
    }
    for (const word of left) {
      if (this.run.model.settings.allowUnknownArgs) this.unknown.add(word);
      else if (!this.hasWrongCommand) {
        const message = `unexpected argument${this.spoken(word)}${this.adviceOn(word)}`;
        this.complain("unexpected_argument", message, originOfWord(word));
      }
    }
  }

  private adviceOn({ text }: Word): string {
    const { model, problems } = this.run;
    if (/^[–—−]/.test(text)) return "; a flag starts with plain hyphens, and this is a typographic dash";
    if (!model.settings.assignments || !text.includes("=") || problems.length >= MAX_SHOWN) return "";
    const meant = suggestFlag(model, this.command, text.slice(0, text.indexOf("=")));
    return didYouMean(meant && `${meant.slice("--".length)}=`);
  }
}

export function readArguments(run: Run): Arguments {
  const { root, isCli } = run.model;
  return isCli
    ? new Reader(run).read()
    : { command: root, named: root, entries: [], builtins: new Map(), rest: [] };
}
