import { kindOf } from "../kinds/index.js";
import {
  type Command,
  type Field,
  fieldsWithFlag,
  flagIn,
  isPositional,
  type Model,
  positionalsOf,
} from "../model/command.js";
import { itemsOf, pairsOf } from "../model/data.js";
import {
  isContainer,
  isSequence,
  itemAt,
  type ListForm,
  type Node,
  type RecordForm,
  type TupleForm,
  untyped,
} from "../model/node.js";
import { type Assignment, assignmentsByCommand } from "./assignments.js";

/** Whether a word that stands by itself could be taken for anything but a value. */
const isAwkward = (word: string): boolean => /^[-@]|^(?:true|false)$/.test(word);

const itemNode = (node: Node<ListForm | TupleForm>, index: number): Node =>
  itemAt(node, index) ?? untyped(node);

const itemWords = (node: Node<ListForm | TupleForm>, items: readonly unknown[]): string[] =>
  items.map((item, index) => kindOf(itemNode(node, index)).write(item));

function pairWords(node: Node<RecordForm>, value: unknown): string[] {
  const item = node.item();
  const pairs =
    pairsOf(value)?.map(([key, each]) => [kindOf(node.key()).write(key), kindOf(item).write(each)]) ?? [];
  const isPlain =
    !isContainer(item) &&
    item.kind !== "any" &&
    !item.nullable &&
    pairs.every(([key = ""]) => /^[^={\s][^=]*$/.test(key));
  return isPlain && pairs.length > 0 ? pairs.map((pair) => pair.join("=")) : [kindOf(node).write(value)];
}

function sequenceWords(
  command: Command,
  name: string,
  node: Node<ListForm | TupleForm>,
  items: readonly unknown[],
  arityOf: Node,
): string[] {
  const words = itemWords(node, items);
  const { min, max } = kindOf(arityOf).arity();
  // A list that appends has to be emptied first, or it would grow by its lower layers.
  const emptying = items.length === 0 || node.hints.merge ? [`--no-${name}`] : [];
  const holdsTuples = node.kind === "list" && node.item().kind === "tuple";
  if (node.kind === "list" && min <= 1 && !holdsTuples && !(node.nullable && words.includes("null"))) {
    return [...emptying, ...words.map((word) => `--${name}=${word}`)];
  }
  if (!holdsTuples && min === max && min === words.length && min > 1 && !words.some(isAwkward))
    return [...emptying, `--${name}`, ...words];
  return [
    ...emptying,
    ...items.flatMap((item, index) => flagWords(command, `${name}.${index}`, itemNode(node, index), item)),
  ];
}

/** `arityOf` differs from `node` where variants give one flag several nodes. */
function flagWords(command: Command, name: string, node: Node, value: unknown, arityOf = node): string[] {
  const kind = kindOf(node);
  const items = itemsOf(value);
  if (value === null || node.hints.fromText || node.hints.toText) return [`--${name}=${kind.write(value)}`];
  if (items && isSequence(node)) return sequenceWords(command, name, node, items, arityOf);
  if (node.kind === "record") return pairWords(node, value).map((word) => `--${name}=${word}`);
  const data = kind.toData(value, "json");
  if (node.kind !== "boolean" || typeof data !== "boolean") return [`--${name}=${kind.write(value)}`];
  const isOn = data !== (node.hints.invert ?? false);
  if (node !== arityOf || node.hints.nargs !== undefined || (!isOn && flagIn(command, `--no-${name}`)))
    return [`--${name}=${isOn}`];
  return [isOn ? `--${name}` : `--no-${name}`];
}

function positionalWords({ node, value }: Assignment): string[] {
  const items = node.hints.fromText ? undefined : itemsOf(value);
  if (items && isSequence(node)) return itemWords(node, items);
  return node.kind === "record" ? pairWords(node, value) : [kindOf(node).write(value)];
}

/** The name of a flag that sets this field alone, right after its command's word. */
function soleFlag(field: Field): string | undefined {
  const { command, flags, filePath } = field;
  const isSole = (flag: string): boolean =>
    flag.startsWith("--") && fieldsWithFlag(command, flag).length === 1;
  if (flags[0] === undefined || isSole(`--${flags[0]}`)) return flags[0];
  const [other] = [...command.flags].find(([flag, owner]) => owner === field && isSole(flag)) ?? [];
  return other?.slice("--".length) ?? filePath.join(".");
}

function optionWords({ field, node, value }: Assignment): string[] {
  const name = isPositional(field) ? undefined : soleFlag(field);
  return name === undefined ? [] : flagWords(field.command, name, node, value, field.node);
}

export function writeArgv({ settings }: Model, command: Command, input: unknown): string[] {
  const parts = assignmentsByCommand(command, input);
  const head = parts.flatMap(([each, assignments]) => [
    ...each.words.slice(-1),
    ...(each === command ? [] : assignments.flatMap(optionWords)),
  ]);
  const options = parts.at(-1)?.[1].flatMap(optionWords) ?? [];
  const assigned = new Map(parts.flatMap(([, assignments]) => assignments.map((each) => [each.field, each])));
  const wordsFor = (kind: true | "rest" | "--"): string[] =>
    positionalsOf(command)
      .filter(({ node }) => node.hints.positional === kind)
      .flatMap((field) => assigned.get(field) ?? [])
      .flatMap(positionalWords);
  const [plain, rest] = [wordsFor(true), wordsFor("rest")];

  if (positionalsOf(command).some(({ node }) => node.hints.positional === "--")) {
    // No `--` can shield the other positionals, so they stand where no flag could take them.
    const tail = wordsFor("--");
    return [...head, ...plain, ...options, ...(tail.length > 0 ? ["--", ...tail] : [])];
  }
  // The words up to the start of a `"rest"` list could be misread; the others are taken as they are.
  const exposed = plain.length > 0 ? plain : rest.slice(0, 1);
  const needsDashes =
    exposed.some(isAwkward) || (exposed.length > 0 && (settings.assignments || command.subcommands));
  const shieldsRest = plain.length > 0 && rest[0] === "--";
  return [
    ...head,
    ...options,
    ...(needsDashes ? ["--"] : []),
    ...plain,
    ...(shieldsRest ? ["--"] : []),
    ...rest,
  ];
}
