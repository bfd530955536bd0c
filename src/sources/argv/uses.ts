import type { BuiltinName } from "../../model/builtins.js";
import { type Command, chainOf, type Field, isWithin } from "../../model/command.js";
import { append } from "../../model/data.js";
import type { Entry, Provider } from "../../model/entry.js";
import { isGroup, isKeyed } from "../../model/node.js";
import { type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { countEntry, entriesOfFlag } from "./entries.js";
import { fitsWords } from "./fits.js";
import { type BuiltinFlag, type FieldFlag, NO_WORD } from "./flags.js";
import type { Line } from "./line.js";
import { fieldsSpelt } from "./lookup.js";
import { countMessage, hasRightCount, unknownFlag } from "./refusals.js";
import { mayCarrySecret, runsIntoSecret, secretNameEnd } from "./secrets.js";
import type { Use } from "./tokens.js";
import { originOfWord, type Word } from "./words.js";

export interface BuiltinUse {
  readonly value: string | undefined;
  readonly origin: Origin;
}

interface Given {
  readonly flag: FieldFlag;
  readonly entries: readonly Entry[];
}

/** The built-in flags that end a parse whatever else is wrong. */
const PRINTING: readonly BuiltinName[] = ["help", "version", "completion"];

const spellingOf = ({ name }: Use): string => (name.startsWith("-") ? name : `--${name}`);

const samePath = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

/** A counted flag takes no word, but may be joined to one. */
const takesCount = (use: Use, { node, arity, isNegation }: FieldFlag): boolean =>
  node.hints.count === true || hasRightCount(use, isNegation ? NO_WORD : arity);

/** Of the fields that share a flag, those that its value fits. If it fits none, the outermost gets the blame. */
function fitting(use: Use, flags: readonly FieldFlag[]): readonly FieldFlag[] {
  const [outermost] = flags;
  if (!outermost || flags.every(({ node }) => node.schema === outermost.node.schema)) return flags;
  const fits = (flag: FieldFlag): boolean => {
    // One group's JSON says nothing about the members of another.
    if (flag !== outermost && isGroup(flag.node) && isGroup(outermost.node))
      return flag.node.core === outermost.node.core;
    return takesCount(use, flag) && fitsWords(flag.node, use.values, "with refinements");
  };
  const fitted = flags.filter(fits);
  return fitted.length > 0 ? fitted : [outermost];
}

/** The flag as typed, up to a key that is secret or that may have run on into one. */
function shownName({ name, scope, values }: Use, { field, path }: FieldFlag): string {
  if (path.length === field.path.length) return name;
  if (field.secret && isKeyed(field.node)) {
    const inside = path.slice(field.path.length).join(".");
    return `${name.slice(0, name.length - inside.length)}…`;
  }
  const end = values.length === 0 ? secretNameEnd(scope.command, name) : undefined;
  return end !== undefined && end < name.length ? `${name.slice(0, end)}…` : name;
}

/** Turns the uses of flags into entries, once the command that runs is known. */
export class UseReader {
  readonly builtins = new Map<BuiltinName, BuiltinUse[]>();
  /** The words of unknown flags, under `allowUnknownArgs`. */
  readonly unknown = new Set<Word>();
  private readonly run: Run;
  private readonly line: Line;
  private readonly given: Given[] = [];
  private readonly counts = new Map<string, number>();

  constructor(run: Run, line: Line) {
    this.run = run;
    this.line = line;
  }

  /** In the order of the line. A field's present flag beats its former ones, wherever they stand. */
  entries(): Entry[] {
    const hasFormer = this.given.some(({ flag }) => flag.isFormer);
    const named = new Set<Field>(
      hasFormer ? this.given.filter(({ flag }) => !flag.isFormer).map(({ flag }) => flag.field) : [],
    );
    const kept = this.given.filter(({ flag }) => !(flag.isFormer && named.has(flag.field)));
    const isGroupJson = ({ flag }: Given): boolean =>
      flag.isFormer === true && flag.field.members !== undefined;
    // A former group's JSON goes first, so that the present flags of its members beat it too.
    return [...kept.filter(isGroupJson), ...kept.filter((each) => !isGroupJson(each))].flatMap(
      ({ entries }) => entries,
    );
  }

  take(use: Use): void {
    const { flag, scope } = use;
    if (!flag) this.refuse(use, scope.command);
    else if ("builtin" in flag) this.takeBuiltin(use, flag);
    else if (isWithin(scope.command, flag.field.command)) this.set(use, this.sharers(use, flag));
    else this.takeEarly(use, flag);
  }

  private refuse(use: Use, command: Command): void {
    const { model, problems } = this.run;
    if (model.settings.allowUnknownArgs) this.unknown.add(use.word);
    else if (!use.scope.followsWrongCommand) problems.push(unknownFlag(this.run, use, command));
  }

  private takeBuiltin(use: Use, { builtin, arity }: BuiltinFlag): void {
    const { name } = builtin;
    const [value] = use.values;
    const origin = originOfWord(use.word, use.name);
    if (use.scope.followsDashes && PRINTING.includes(name)) return;
    if (!hasRightCount(use, arity)) {
      this.run.problems.push(problem("missing_value", countMessage(this.run, use, arity, use.name), origin));
    } else if (name === "explain-config" && value !== undefined && value !== "json") {
      this.run.problems.push(problem("missing_value", "takes no value but json", origin));
    } else if (value !== undefined && runsIntoSecret(use.scope.command, value)) {
      const message = "its value runs on into another flag; give each as a word of its own";
      this.run.problems.push(problem("invalid_value", message, origin));
    } else {
      if (name === "no-config") this.builtins.delete("config");
      append(this.builtins, name, { value, origin });
    }
  }

  /** The command that a flag was given to: the last before the next subcommand's word. */
  private commandAt({ scope }: Use): Command {
    const { command } = this.line.scope;
    const next = chainOf(command)
      .slice(scope.command.words.length + 1)
      .find((each) => this.line.commandWords.has(each));
    return next?.parent ?? command;
  }

  /** A flag's field, and those below it that have the same flag. */
  private sharers(use: Use, flag: FieldFlag): readonly FieldFlag[] {
    const { field } = flag;
    const command = this.commandAt(use);
    if (command === field.command) return [flag];
    // No word stands between a command and its default subcommand, so its own short flag reaches that too.
    const isOwnShort = !spellingOf(use).startsWith("--") && field.command === use.scope.command;
    const all = fieldsSpelt(command, isOwnShort ? `--${field.flags[0]}` : spellingOf(use));
    const index = all.findIndex((each) => each.field === field);
    return index < 0 ? [flag] : [flag, ...all.slice(index + 1)];
  }

  /** A subcommand's flag that came before its word. */
  private takeEarly(use: Use, flag: FieldFlag): void {
    const { command } = this.line.scope;
    const all = fieldsSpelt(command, spellingOf(use));
    const index = all.findIndex(({ path }) => samePath(path, flag.path));
    if (index >= 0) {
      this.set(use, all.slice(index));
    } else if (!command.subcommands) {
      this.refuse(use, command);
    } else if (command.subcommands.optional && this.line.strays.length === 0) {
      const origin = originOfWord(use.word, shownName(use, flag));
      this.run.warnings.push(problem("unused", "is not used, since no subcommand was given", origin));
    }
  }

  private set(use: Use, candidates: readonly FieldFlag[]): void {
    const flags = candidates.length === 1 ? candidates : fitting(use, candidates);
    const isSecretElsewhere = candidates.length > 1 && candidates.some(({ field }) => field.secret);
    for (const flag of flags) {
      const name = shownName(use, flag);
      const origin = originOfWord(use.word, name);
      if (flag.isFormer) this.warnOfRenaming(flag, origin);
      if (takesCount(use, flag)) {
        const isSecret = isSecretElsewhere ? !flag.field.secret : this.isStraySecret(use, flag);
        this.given.push({
          flag,
          entries: this.entriesOf(use, flag, isSecret ? { origin, isSecret } : { origin }),
        });
      } else {
        // No later flag can rescue a wrong count of words, so it is reported here, and once.
        const message = countMessage(this.run, use, flag.isNegation ? NO_WORD : flag.arity, name);
        const path = name === use.name ? flag.path : flag.field.path;
        this.run.problems.push(problem("missing_value", message, origin, path));
        return;
      }
    }
  }

  /** A value that its field refuses, and that looks like a secret gone astray. */
  private isStraySecret(
    { values, followsSecret, name, word, scope }: Use,
    { field, node }: FieldFlag,
  ): boolean {
    if (values.length === 0 || field.secret) return false;
    const isCluster = word.text !== name && !word.text.startsWith("--");
    const texts = isCluster ? [word.text, ...values] : values;
    const isSuspect =
      (followsSecret && isCluster) || texts.some((text) => mayCarrySecret(scope.command, text));
    return isSuspect && !fitsWords(node, values, "without refinements");
  }

  private entriesOf({ values }: Use, flag: FieldFlag, provider: Provider): Entry[] {
    if (!flag.node.hints.count) return entriesOfFlag(flag, values, provider);
    const key = JSON.stringify([flag.path, flag.isFormer]);
    const { entry, total } = countEntry(flag, values, provider, this.counts.get(key) ?? 0);
    this.counts.set(key, total);
    return [entry];
  }

  private warnOfRenaming({ field, isNegation }: FieldFlag, origin: Origin): void {
    const [flag] = field.flags;
    const advice = flag === undefined ? "" : `; use --${isNegation ? "no-" : ""}${flag}`;
    this.run.warnings.push(problem("deprecated", `has been renamed${advice}`, origin, field.path));
  }
}
