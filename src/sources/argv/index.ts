import type { BuiltinName } from "../../model/builtins.js";
import { type Command, chainOf, type Field } from "../../model/command.js";
import { append } from "../../model/data.js";
import { BY_DEFAULT, type Entry, entry, type Provider } from "../../model/entry.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { positionalName } from "../../schema/flag-names.js";
import { plural } from "../../text/show.js";
import { entriesOfWords } from "./entries.js";
import { fitsWords } from "./fits.js";
import { type Line, readLine } from "./line.js";
import { distribute } from "./positionals.js";
import { needlessDashes, unexpectedArgument, unknownCommand } from "./refusals.js";
import { mayCarrySecret } from "./secrets.js";
import { type BuiltinUse, UseReader } from "./uses.js";
import { originOfWord, type Word } from "./words.js";

export { commandNames } from "./refusals.js";
export type { BuiltinUse };

/** What the command line says. */
export interface Arguments {
  /** The command that runs, default subcommands included. */
  readonly command: Command;
  /** The command that the words name, whose help is meant. */
  readonly named: Command;
  /** The subcommands' tags, then the flags in the order of the line, then the positionals. */
  readonly entries: readonly Entry[];
  /** Each use of a built-in flag. Those of `config` are the ones after the last `no-config`. */
  readonly builtins: ReadonlyMap<BuiltinName, readonly BuiltinUse[]>;
  readonly rest: string[];
}

/** The entry that sets a subcommand's discriminator. */
export const tagEntry = ({ parent, tag }: Command, provider: Provider): Entry =>
  entry(parent?.subcommands?.tagPath ?? [], tag, "code", provider);

function tagEntries({ scope, commandWords }: Line): Entry[] {
  return chainOf(scope.command)
    .slice(1)
    .map((command) => {
      const word = commandWords.get(command);
      return tagEntry(command, word ? { origin: originOfWord(word, word.text) } : BY_DEFAULT);
    });
}

/** Whether a positional refuses a word that may be a secret gone astray. */
function hasStraySecret({ scope, suspects }: Line, { node, secret }: Field, words: readonly Word[]): boolean {
  const isSuspect = (word: Word): boolean => suspects.has(word) || mayCarrySecret(scope.command, word.text);
  const texts = (): string[] => words.map((word) => word.text);
  return !secret && words.some(isSuspect) && !fitsWords(node, texts(), "without refinements");
}

function positionalEntries(run: Run, line: Line, field: Field, words: readonly Word[]): Entry[] {
  const [first] = words;
  if (!first) return [];
  const origin = originOfWord(first, `<${positionalName(field)}>`);
  const { nargs } = field.node.hints;
  if (typeof nargs === "number" && words.length < nargs) {
    const message = `needs ${plural(nargs, "value")} (got ${words.length})`;
    run.problems.push(problem("missing_value", message, origin, field.path));
  }
  const provider = hasStraySecret(line, field, words) ? { origin, isSecret: true } : { origin };
  const texts = words.map((word) => word.text);
  return entriesOfWords(field.path, field.node, texts, provider);
}

/** Reports the words that nothing took. After a wrong subcommand, that is the one thing to report. */
function refuseWords(run: Run, line: Line, left: readonly Word[]): void {
  const [wrongCommand] = line.strays;
  if (wrongCommand) run.problems.push(unknownCommand(line, wrongCommand));
  else for (const word of left) run.problems.push(unexpectedArgument(run, line, word));
}

function inOrder({ order }: Line, words: readonly Word[]): string[] {
  return words.toSorted((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0)).map((word) => word.text);
}

export function readArguments(run: Run): Arguments {
  const { root, isCli, settings } = run.model;
  if (!isCli) return { command: root, named: root, entries: [], builtins: new Map(), rest: [] };
  const line = readLine(run);
  const { named } = line;
  const { command } = line.scope;
  if (line.needlessDashes) run.problems.push(needlessDashes(line.needlessDashes));

  const flags = new UseReader(run, line);
  for (const use of line.uses) flags.take(use);
  const { builtins } = flags;
  if (line.helpWord) append(builtins, "help", { value: undefined, origin: originOfWord(line.helpWord) });

  const { taken, left } = distribute(command, line.bare, line.tail);
  const positionals = taken.flatMap(([field, words]) => positionalEntries(run, line, field, words));
  if (!settings.allowUnknownArgs) refuseWords(run, line, left);
  const rest = settings.allowUnknownArgs ? inOrder(line, [...flags.unknown, ...line.strays, ...left]) : [];
  return {
    command,
    named,
    entries: [...tagEntries(line), ...flags.entries(), ...positionals],
    builtins,
    rest,
  };
}
