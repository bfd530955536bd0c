import { builtinFlags, builtinsOf } from "../../model/builtins.js";
import {
  type Command,
  chainOf,
  commandsUnder,
  type Field,
  isHidden,
  type Model,
} from "../../model/command.js";
import { isKeyField, type KeyField } from "../../model/config-command.js";
import type { Node } from "../../model/node.js";
import { type Flag, findFlag } from "../../sources/argv/flags.js";
import { layoutOf, startsRest, wordRange } from "../../sources/argv/positionals.js";
import { type Offer, offer, type State } from "./state.js";
import { NO_VALUES, valuesOfBuiltin, valuesOfField } from "./values.js";

/** States are made one for each word, so a count beyond this is taken as endless. */
const MAX_WORDS = 16;

/** One positional word: the one at `index` of a field's value. */
interface Operand {
  readonly field: Field;
  readonly index: number;
}

function spellingsIn(model: Model, command: Command): Set<string> {
  const own = [...chainOf(command).reverse(), ...commandsUnder(command)].flatMap(({ flags }) => [
    ...flags.keys(),
  ]);
  return new Set([
    ...own,
    ...own.filter((flag) => flag.startsWith("--")).map((flag) => `--no-${flag.slice(2)}`),
    ...builtinsOf(model).flatMap((builtin) => builtinFlags(builtin, command)),
  ]);
}

function isOffered(flag: Flag): boolean {
  return "builtin" in flag ? !flag.builtin.hidden : !isHidden(flag.field) && !flag.field.members;
}

function descriptionOf(flag: Flag, spelling: string): string | undefined {
  if ("builtin" in flag) return flag.builtin.description;
  return flag.isNegation ? `Undo --${spelling.slice("--no-".length)}` : flag.node.hints.description;
}

const fixedWords = (node: Node): number => (node.kind === "tuple" ? node.items().length : 0);

/** A command's positional words. The last goes on for ever, and is undefined if no field takes it. */
function operandsOf(command: Command): (Operand | undefined)[] {
  const operands: Operand[] = [];
  const { plain, rest } = layoutOf(command);
  for (const field of rest ? [...plain, rest] : plain) {
    const { max } = wordRange(field);
    // The first word of a list that takes the rest may still be a flag, and the second may not.
    const endless = field === rest ? 2 : fixedWords(field.node) + 1;
    const count = max > MAX_WORDS ? endless : max;
    for (let index = 0; index < count; index++) operands.push({ field, index });
    if (max > MAX_WORDS) return operands;
  }
  return [...operands, undefined];
}

/** The states of a program, each at the index that is its number. */
export function statesOf(model: Model): State[] {
  const nowhere: State = { ...NO_VALUES, next: 0, flags: 0, dashes: 0, closed: true, binding: "" };
  const states = [nowhere];
  const numbers = new Map<string, number>();

  /** The number comes first, so that states can lead to themselves. */
  function state(identity: unknown, make: (self: number) => Partial<State>): number {
    const key = JSON.stringify(identity);
    const known = numbers.get(key);
    if (known) return known;
    const self = states.push(nowhere) - 1;
    numbers.set(key, self);
    states[self] = { ...nowhere, closed: false, ...make(self) };
    return self;
  }

  const subcommands = (command: Command, count: number): Offer[] =>
    [...(command.subcommands?.byWord ?? [])].flatMap(([word, each]) =>
      each.hints.hidden ? [] : offer(word, each.hints.description, operand(each, count)),
    );

  function bindingOf(flag: Flag, index: number): State["binding"] {
    if (flag.isJoinedOnly) return "joined";
    return model.settings.getopt && index < flag.arity.min ? "greedy" : "";
  }

  /** The state of the word at `index` of a flag's value. */
  function value(command: Command, flag: Flag, index: number): number {
    const { min, max, takes } = flag.arity;
    if (index >= max || ("isNegation" in flag && flag.isNegation)) return 0;
    const values =
      "builtin" in flag ? valuesOfBuiltin(flag.builtin) : valuesOfField(model, flag.field, index);
    const repeats = max > MAX_WORDS && index >= Math.max(min, "node" in flag ? fixedWords(flag.node) : 0);
    const made = {
      ...values,
      // A subcommand's name ends the words that a flag can do without.
      offers: index < min || takes ? values.offers : [...values.offers, ...subcommands(command, 0)],
      closed: takes !== undefined,
      binding: bindingOf(flag, index),
      next: repeats ? undefined : value(command, flag, index + 1),
    };
    return state(made, (self) => ({ ...made, next: made.next ?? self }));
  }

  const flags = (command: Command): number =>
    state(["flags", command.words], () => ({
      offers: [...spellingsIn(model, command)].flatMap((spelling) => {
        const flag = findFlag(model, command, spelling);
        return flag && isOffered(flag)
          ? offer(spelling, descriptionOf(flag, spelling), value(command, flag, 0))
          : [];
      }),
    }));

  /** The state of the words after `--`, where a list takes just those. */
  function dashes(command: Command): number {
    const field = layoutOf(command).afterDashes;
    const fallback = command.subcommands?.fallback;
    if (!field) return fallback ? dashes(fallback) : 0;
    return state(["dashes", command.words], (self) => ({ ...valuesOfField(model, field, 0), next: self }));
  }

  /** The keys of a `config` command. Where a value follows, each leads to the values of its own field. */
  function keys({ command, named }: KeyField, given: number): Offer[] {
    const takesValue = operandsOf(command)[given] !== undefined;
    return [...named].flatMap(([key, field]) => {
      const values = takesValue ? valuesOfField(model, field, 0) : NO_VALUES;
      const made = { ...values, flags: flags(command), next: operand(command, given + 1) };
      return offer(
        key,
        field.node.hints.description,
        state(made, () => made),
      );
    });
  }

  /** The state of a command's bare word, after `given` positional ones. */
  function operand(command: Command, given: number): number {
    const operands = operandsOf(command);
    const count = Math.min(given, operands.length - 1);
    return state(["operand", command.words, count], () => {
      const { field, index = 0 } = operands[count] ?? {};
      const fallback = field ? undefined : command.subcommands?.fallback;
      // A word that the command does not take goes to its default subcommand.
      const word = (fallback && states[operand(fallback, count)]) ?? {
        ...(field ? valuesOfField(model, field, index) : NO_VALUES),
        ...(field && isKeyField(field) && { offers: keys(field, count + 1) }),
        next: operand(command, count + 1),
      };
      if (count > 0 && startsRest(command, count)) return word;
      const offers = [...subcommands(command, count), ...word.offers];
      return { ...word, offers, flags: flags(command), dashes: dashes(command) };
    });
  }

  operand(model.root, 0);
  return states;
}
