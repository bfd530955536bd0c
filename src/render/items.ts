import { type Builtin, builtinFlags, builtinVariable } from "../model/builtins.js";
import { type Command, type Field, isHidden, isPositional, type Model } from "../model/command.js";
import { choicesOf } from "./choices.js";
import { defaultText } from "./facts.js";
import { flagNames, isInFiles, mainName, positionalLabel, shownVariables, valueLabel } from "./labels.js";
import { argumentNotes, deprecationNotes, fileNotes, siblingNotes, valueNotes } from "./notes.js";

/** One option, argument or subcommand, as help and the manuals describe it. */
export interface Item {
  /** Undefined for a built-in flag and for a subcommand. */
  readonly field?: Field;
  /** The spellings to show, a short flag first. */
  readonly names: readonly string[];
  /** What follows the last name, with its own space or `=`: ` <int>`. */
  readonly value: string;
  readonly description: string;
  /** Such as `choices: a, b`, `1 to 9` or `required`. */
  readonly notes: readonly string[];
  readonly default?: string | undefined;
  readonly variables: readonly string[];
}

/** Whether a field is one value that a user can give in some way, and may be told about. */
export function isShown(field: Field): boolean {
  const { node, members, flags } = field;
  if (members || isHidden(field) || (node.kind === "opaque" && !node.hints.fromText)) return false;
  return flags.length > 0 || isPositional(field) || isInFiles(field) || shownVariables(field).length > 0;
}

function defaultLabel(model: Model, field: Field): string | undefined {
  if (field.node.hints.invert) return undefined;
  const shown = defaultText(model, field);
  return choicesOf(field.node).find(({ text }) => text === shown)?.name ?? shown;
}

/** A field as it is given in `command`, which is its own or one below. */
export function fieldItem(model: Model, field: Field, command: Command): Item {
  const flags = isPositional(field) ? [] : flagNames(model, field, command);
  const label = isPositional(field) ? positionalLabel(model, field) : mainName(field);
  const description = field.node.hints.description ?? "";
  return {
    field,
    names: flags.length > 0 ? flags : [label],
    value: flags.length > 0 ? valueLabel(model, field) : "",
    description,
    notes: [
      ...valueNotes(model, field),
      ...argumentNotes(field),
      ...siblingNotes(field, mainName),
      ...fileNotes(field),
    ],
    default: defaultLabel(model, field),
    variables: shownVariables(field),
  };
}

/** Empty if the flag is hidden, or if fields have taken its spellings. */
export function builtinItems(model: Model, command: Command, builtin: Builtin): Item[] {
  const { name, value, isValueOptional, description, choices = [], hidden } = builtin;
  const names = builtinFlags(builtin, command);
  if (hidden || names.length === 0) return [];
  const variable = builtinVariable(model, name);
  // One choice is shown in place of the placeholder.
  const word = choices.length === 1 ? choices[0] : `<${value}>`;
  const label = value && (isValueOptional ? `[=${word}]` : ` ${word}`);
  const notes = choices.length > 1 ? [`choices: ${choices.join(", ")}`] : [];
  return [{ names, value: label ?? "", description, notes, variables: variable ? [variable] : [] }];
}

export function commandItem(command: Command): Item {
  const { tag, hints, parent } = command;
  const isDefault = parent?.subcommands?.fallback === command;
  const [summary = ""] = (hints.description ?? "").split("\n");
  return {
    names: [String(tag), ...(hints.aliases ?? [])],
    value: "",
    description: summary,
    notes: [...deprecationNotes(hints), ...(isDefault ? ["default"] : [])],
    variables: [],
  };
}
