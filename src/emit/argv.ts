import { type Command, flagIn, isPositional, type Model } from "../model/command.js";
import { itemsOf, pairsOf } from "../model/data.js";
import {
  isContainer,
  isSequence,
  itemAt,
  type ListForm,
  type RecordForm,
  type Shape,
  type TupleForm,
  untyped,
} from "../model/shape.js";
import { kindOf } from "../values/index.js";
import { type Assignment, assignmentsByCommand } from "./assignments.js";

/** Whether a word that stands by itself could be taken for anything but a value. */
const isAwkward = (word: string): boolean => /^[-@]|^(?:true|false)$/.test(word);

const itemShape = (shape: Shape<ListForm | TupleForm>, index: number): Shape =>
  itemAt(shape, index) ?? untyped(shape);

const itemWords = (shape: Shape<ListForm | TupleForm>, items: readonly unknown[]): string[] =>
  items.map((item, index) => kindOf(itemShape(shape, index)).write(item));

function pairWords(shape: Shape<RecordForm>, value: unknown): string[] {
  const item = shape.item();
  const pairs =
    pairsOf(value)?.map(([key, each]) => [kindOf(shape.key()).write(key), kindOf(item).write(each)]) ?? [];
  const isPlain =
    !isContainer(item) &&
    item.kind !== "any" &&
    !item.nullable &&
    pairs.every(([key = ""]) => /^[^={\s][^=]*$/.test(key));
  return isPlain && pairs.length > 0 ? pairs.map((pair) => pair.join("=")) : [kindOf(shape).write(value)];
}

function sequenceWords(
  command: Command,
  name: string,
  shape: Shape<ListForm | TupleForm>,
  items: readonly unknown[],
  arityOf: Shape,
): string[] {
  const words = itemWords(shape, items);
  const { min, max } = kindOf(arityOf).arity();
  // A list that appends has to be emptied first, or it would grow by its lower layers.
  const emptying = items.length === 0 || shape.hints.merge ? [`--no-${name}`] : [];
  const holdsTuples = shape.kind === "list" && shape.item().kind === "tuple";
  if (shape.kind === "list" && min <= 1 && !holdsTuples && !(shape.nullable && words.includes("null"))) {
    return [...emptying, ...words.map((word) => `--${name}=${word}`)];
  }
  if (!holdsTuples && min === max && min === words.length && min > 1 && !words.some(isAwkward))
    return [...emptying, `--${name}`, ...words];
  return [
    ...emptying,
    ...items.flatMap((item, index) => flagWords(command, `${name}.${index}`, itemShape(shape, index), item)),
  ];
}

/** `arityOf` differs from `shape` where variants give one flag several shapes. */
function flagWords(command: Command, name: string, shape: Shape, value: unknown, arityOf = shape): string[] {
  const kind = kindOf(shape);
  const items = itemsOf(value);
  if (value === null || shape.hints.fromText || shape.hints.toText) return [`--${name}=${kind.write(value)}`];
  if (items && isSequence(shape)) return sequenceWords(command, name, shape, items, arityOf);
  if (shape.kind === "record") return pairWords(shape, value).map((word) => `--${name}=${word}`);
  const data = kind.toData(value, "json");
  if (shape.kind !== "boolean" || typeof data !== "boolean") return [`--${name}=${kind.write(value)}`];
  const isOn = data !== (shape.hints.invert ?? false);
  if (shape !== arityOf || shape.hints.nargs !== undefined || (!isOn && flagIn(command, `--no-${name}`)))
    return [`--${name}=${isOn}`];
  return [isOn ? `--${name}` : `--no-${name}`];
}

function positionalWords({ shape, value }: Assignment): string[] {
  const items = shape.hints.fromText ? undefined : itemsOf(value);
  if (items && isSequence(shape)) return itemWords(shape, items);
  return shape.kind === "record" ? pairWords(shape, value) : [kindOf(shape).write(value)];
}

export function writeArgv({ settings }: Model, command: Command, input: unknown): string[] {
  const parts = assignmentsByCommand(command, input);
  const flags = parts.flatMap(([each, assignments]) => [
    ...each.words.slice(-1),
    ...assignments.flatMap(({ field, shape, value }) =>
      field.flags[0] === undefined || isPositional(field)
        ? []
        : flagWords(command, field.flags[0], shape, value, field.shape),
    ),
  ]);
  const operands = parts.flatMap(([, assignments]) =>
    assignments.filter(({ field }) => isPositional(field)).flatMap(positionalWords),
  );
  const needsFence =
    operands.some(isAwkward) || (operands.length > 0 && (settings.assignments || command.subcommands));
  return [...flags, ...(needsFence ? ["--"] : []), ...operands];
}
