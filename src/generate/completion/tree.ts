import { SWITCH } from "../../kinds/boolean.js";
import { kindOf } from "../../kinds/index.js";
import { builtinFlags, builtinsOf } from "../../model/builtins.js";
import { type Command, chainOf, commandsUnder, isHidden, type Model } from "../../model/command.js";
import { itemAt, type Node, optionsOf } from "../../model/node.js";
import { type Flag, findFlag } from "../../sources/argv/flags.js";
import { positionalsOf, wordRange } from "../../sources/argv/positionals.js";
import { escapeControls, printableLines } from "../../text/show.js";

/** A word that Tab can give. */
export interface Offer {
  readonly word: string;
  readonly note: string;
  /** The state that follows a subcommand or a flag; 0 for a choice. */
  readonly to: number;
}

/**
 * A place on the command line: among a command's bare words, among a flag's values, or at a dash.
 * Every script walks the typed words from state to state, so all that needs thought is settled here.
 * State 0 takes no word, and state 1 is the start of the line.
 */
export interface State {
  readonly offers: readonly Offer[];
  readonly path: "" | "file" | "dir";
  /** The state after a word that is no subcommand. */
  readonly next: number;
  /** For a bare word, the state that lists the flags allowed there. */
  readonly flags: number;
  /** It takes only the words that it offers, as a boolean flag does. */
  readonly closed: boolean;
}

/** A name that every shell allows in a function's, and that no other program's script has. */
export const identifier = (program: string): string =>
  `_zodial_${program.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`)}`;

/** States are made one for each word, so a count beyond this is taken as endless. */
const MAX_WORDS = 16;

/** A word that has a control character is left out, since the shells list one word a line. */
function offer(word: string, description = "", to = 0): Offer[] {
  const [note = ""] = printableLines(description.trim());
  return word && escapeControls(word) === word ? [{ word, note, to }] : [];
}

function pathOf(node: Node): State["path"] {
  const { path } = optionsOf(node).find((option) => option.hints.path)?.hints ?? node.hints;
  if (path) return path === "dir" ? path : "file";
  return node.kind === "list" && !node.recursive ? pathOf(node.item()) : "";
}

/** What the word at `index` of a field's value may be. */
function wordOf(whole: Node | undefined, index: number): Pick<State, "offers" | "path"> {
  const one = whole?.kind === "list" && whole.item().kind === "tuple" ? whole.item() : whole;
  const node = one?.kind === "tuple" && !one.hints.fromText ? itemAt(one, index) : one;
  if (!node) return { offers: [], path: "" };
  const kind = kindOf(node);
  const words = node.kind === "boolean" || kind.arity() === SWITCH ? ["true", "false"] : kind.choices();
  return { offers: words.flatMap((word) => offer(word)), path: pathOf(node) };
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

/** The node and index of each positional word. The last goes on for ever. */
function operandsOf(command: Command): [Node | undefined, number][] {
  const operands: [Node | undefined, number][] = [];
  for (const field of positionalsOf(command)) {
    const { max } = wordRange(field);
    const count = max > MAX_WORDS ? fixedWords(field.node) + 1 : max;
    for (let index = 0; index < count; index++)
      operands.push([isHidden(field) || field.secret ? undefined : field.node, index]);
    if (max > MAX_WORDS) return operands;
  }
  return [...operands, [undefined, -1]];
}

const fixedWords = (node: Node): number => (node.kind === "tuple" ? node.items().length : 0);

/** The states of a program, each at the index that is its number. */
export function statesOf(model: Model): State[] {
  const nowhere: State = { offers: [], path: "", next: 0, flags: 0, closed: true };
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

  function value(command: Command, flag: Flag, index: number): number {
    const { min, max, takes } = flag.arity;
    if (index >= max || ("isNegation" in flag && flag.isNegation)) return 0;
    const { offers, path }: Pick<State, "offers" | "path"> =
      "builtin" in flag
        ? {
            offers: flag.builtin.choices?.flatMap((word) => offer(word)) ?? [],
            path: flag.builtin.name === "config" ? "file" : "",
          }
        : wordOf(flag.field.secret ? undefined : flag.node, index);
    const repeats = max > MAX_WORDS && index >= Math.max(min, "node" in flag ? fixedWords(flag.node) : 0);
    const made = {
      // A subcommand's name ends the words that a flag can do without.
      offers: index < min || takes ? offers : [...offers, ...subcommands(command, 0)],
      path,
      closed: takes !== undefined,
      next: repeats ? undefined : value(command, flag, index + 1),
    };
    return state(made, (self) => ({ ...made, next: made.next ?? self }));
  }

  const flags = (command: Command): number =>
    state(["flags", command.words], () => ({
      offers: [...spellingsIn(model, command)].flatMap((spelling) => {
        const flag = findFlag(model, command, spelling);
        if (!flag || ("field" in flag && (isHidden(flag.field) || flag.field.members))) return [];
        const { description } = "field" in flag ? flag.node.hints : flag.builtin;
        const note = "field" in flag && flag.isNegation ? `Undo --${spelling.slice(5)}` : description;
        return offer(spelling, note, value(command, flag, 0));
      }),
    }));

  /** The state of a command's bare word, after `given` positional ones. */
  function operand(command: Command, given: number): number {
    const operands = operandsOf(command);
    const count = Math.min(given, operands.length - 1);
    return state(["operand", command.words, count], () => {
      const [node, index = -1] = operands[count] ?? [];
      const fallback = index < 0 ? command.subcommands?.fallback : undefined;
      // A word for which the command has no room goes to its default subcommand.
      const { offers, path, next } = (fallback && states[operand(fallback, count)]) ?? {
        ...wordOf(node, index),
        next: operand(command, count + 1),
      };
      return { offers: [...subcommands(command, count), ...offers], path, next, flags: flags(command) };
    });
  }

  operand(model.root, 0);
  return states;
}
