import { type Command, commandsUnder, type Field, type Model } from "../../model/command.js";
import type { Hints } from "../../model/hints.js";
import { itemAt, type Node, optionsOf } from "../../model/node.js";

// How a script asks the program for live values: `PROGRAM --help --zodial-complete=0:FIELD --zodial-word=WORD`.
// A program that does not know the field, as after an upgrade, shows its help and so runs nothing.

export const FIELD_FLAG = "--zodial-complete=";
export const WORD_FLAG = "--zodial-word=";

/** Starts each line of the answer, which tells it from anything else that the program prints. */
export const VALUE_MARK = "zodial-value:";

/** The program gives its function this long. */
export const FUNCTION_SECONDS = 2;
/** The script gives the whole program this long, since nothing inside it can stop a function that blocks. */
export const PROGRAM_SECONDS = 4;

export type Completer = NonNullable<Hints["complete"]>;

/** The node of the word at `index` of a value, which differs from the value's own only for a tuple. */
export function wordNode(whole: Node, index: number): Node | undefined {
  const one = whole.kind === "list" && whole.item().kind === "tuple" ? whole.item() : whole;
  return one.kind === "tuple" && !one.hints.fromText ? itemAt(one, index) : one;
}

function hintOf(node: Node): Completer | undefined {
  if (node.hints.complete || node.recursive) return node.hints.complete;
  if (node.kind === "list") return hintOf(node.item());
  return node.kind === "union" ? optionsOf(node).map(hintOf).find(Boolean) : undefined;
}

/** The `complete` hint for the word at `index` of a field's value. */
export function completerOf({ node }: Field, index: number): Completer | undefined {
  const word = wordNode(node, index);
  return word && (hintOf(word) ?? node.hints.complete);
}

const commandPrefix = ({ words }: Command): string => words.map((word) => `${word}/`).join("");

/** The argument that asks for a word of a field. It holds names, which outlast changes to other fields. */
export function requestFor({ command, filePath }: Field, index: number): string {
  const name = commandPrefix(command) + filePath.slice(command.words.length).join(".");
  return `${FIELD_FLAG}${index}:${name.replace(/[^\w./-]/g, (char) => `%${char.charCodeAt(0)};`)}`;
}

/** The `complete` hint that an argument asks for. */
export function requestedCompleter({ root }: Model, request: string): Completer | undefined {
  const index = Number.parseInt(request.slice(FIELD_FLAG.length), 10);
  const fields = commandsUnder(root).flatMap((command) => command.fields);
  const field = fields.find((each) => requestFor(each, index) === request);
  return field && completerOf(field, index);
}
