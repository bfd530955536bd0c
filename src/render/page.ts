import { SWITCH } from "../kinds/boolean.js";
import { kindOf } from "../kinds/index.js";
import { type Builtin, builtinFlags, builtinsOf, builtinVariable } from "../model/builtins.js";
import {
  type Command,
  chainOf,
  type Field,
  flagIn,
  isHidden,
  isPositional,
  type Model,
} from "../model/command.js";
import type { Hints } from "../model/hints.js";
import { optionsOf } from "../model/node.js";
import { positionalName } from "../schema/flag-names.js";
import { positionalsOf, wordRange } from "../sources/argv/positionals.js";
import { capitalize, wordsOf } from "../text/case.js";
import { either, maskUrls, showPath } from "../text/show.js";
import { boundsText, defaultOf, defaultText, isRequired } from "./facts.js";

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

export interface Section {
  readonly title: string;
  readonly description?: string | undefined;
  readonly items: readonly Item[];
}

/** What there is to say about one command, before it is laid out. */
export interface Page {
  readonly description: string | undefined;
  readonly usage: readonly string[];
  readonly commands: readonly Item[];
  /** The command's own arguments and options, group by group. */
  readonly sections: readonly Section[];
  /** Its parents' options. */
  readonly inherited: readonly Item[];
  readonly builtins: readonly Item[];
  readonly examples: readonly string[];
}

function deprecation({ deprecated }: Hints): string {
  if (!deprecated) return "";
  return deprecated === true ? "deprecated" : `deprecated: ${deprecated}`;
}

function valueLabel({ node, key }: Field): string {
  const kind = kindOf(node);
  const arity = kind.arity();
  if (arity === SWITCH || arity.max === 0) return "";
  const named = (placeholder: string): string =>
    `<${placeholder === "choice" ? (wordsOf(key).at(-1) ?? "value") : placeholder}>`;
  const tuple = node.kind === "list" && node.hints.nargs === undefined ? node.item() : node;
  if (tuple.kind === "tuple" && !tuple.recursive && !node.hints.metavar && !node.hints.fromText) {
    const [members, rest] = [tuple.items().map((item) => named(kindOf(item).placeholder())), tuple.rest()];
    return ` ${[...members, ...(rest ? [`[${named(kindOf(rest).placeholder())}...]`] : [])].join(" ")}`;
  }
  const word = named(kind.placeholder());
  const isMany = arity.max > 4;
  // A metavar with a space names all the words itself.
  const count = isMany || word.includes(" ") ? 1 : arity.max;
  const words = `${word} `.repeat(count).trimEnd() + (isMany ? "..." : "");
  return arity.min === 0 ? ` [${words}]` : ` ${words}`;
}

function positionalLabel(model: Model, field: Field): string {
  const dots = wordRange(field).max > 1 ? "..." : "";
  return isRequired(model, field) ? `<${positionalName(field)}>${dots}` : `[${positionalName(field)}${dots}]`;
}

function flagNames(model: Model, field: Field): string[] {
  const { node, flags, command } = field;
  const short =
    node.hints.short === undefined || flags.length === 0 ? [] : [`-${node.hints.short.replace(/^-/, "")}`];
  const negation = `--no-${flags[0]}`;
  // The negation is worth its room where it changes something.
  const isOnByDefault = kindOf(node).toData(defaultOf(model, field), "json") === !node.hints.invert;
  const negates =
    flags.length > 0 &&
    kindOf(node).arity() === SWITCH &&
    node.kind === "boolean" &&
    !flagIn(command, negation);
  return [
    ...short,
    ...flags.map((flag) => `--${flag}`),
    ...(negates && (isOnByDefault || isRequired(model, field)) ? [negation] : []),
  ];
}

function notesOn(model: Model, field: Field): string[] {
  const { node, onlyWhen, secret } = field;
  const kind = kindOf(node);
  const { count, examples = [], nargs, implicit } = node.hints;
  const choices = kind.arity() === SWITCH || secret ? [] : kind.choices();
  const isMany =
    !node.hints.fromText &&
    optionsOf(node).some((option) => option.kind === "list" || option.kind === "record");
  const written = (value: unknown): string => maskUrls(typeof value === "string" ? value : kind.write(value));
  const neededWhen = node.optional || defaultOf(model, field) !== undefined ? "when" : "required when";
  return [
    deprecation(node.hints),
    isRequired(model, field) && !isPositional(field) ? "required" : "",
    onlyWhen ? `${neededWhen} ${onlyWhen.key} is ${either(onlyWhen.tags.map(String))}` : "",
    choices.length > 0 ? `choices: ${choices.join(", ")}` : "",
    boundsText(node),
    (count || (isMany && nargs === undefined)) && field.flags.length > 0 ? "repeatable" : "",
    implicit === undefined || secret ? "" : `alone: ${written(implicit)}`,
    examples.length > 0 && !secret ? `example: ${examples.map(written).join(", ")}` : "",
  ].filter(Boolean);
}

function fieldItem(model: Model, field: Field): Item {
  const names = isPositional(field) ? [positionalLabel(model, field)] : flagNames(model, field);
  return {
    field,
    names: names.length > 0 ? names : [showPath(field.filePath)],
    value: field.flags.length > 0 && !isPositional(field) ? valueLabel(field) : "",
    description: field.node.hints.description ?? "",
    notes: notesOn(model, field),
    default: field.node.hints.invert ? undefined : defaultText(model, field),
    variables: field.node.hints.env ? field.variables : field.variables.slice(0, 1),
  };
}

function builtinItem(model: Model, command: Command, builtin: Builtin): Item[] {
  const { name, value, isValueOptional, description, choices } = builtin;
  const names = builtinFlags(builtin, command);
  const variable = builtinVariable(model, name);
  const label = value && (isValueOptional ? `[=<${value}>]` : ` <${value}>`);
  const notes = choices ? [`choices: ${choices.join(", ")}`] : [];
  return names.length === 0
    ? []
    : [{ names, value: label ?? "", description, notes, variables: variable ? [variable] : [] }];
}

/** The flag that shows a command's help, unless it is turned off or fields have taken its spellings. */
export function helpFlag(model: Model, command: Command): string | undefined {
  const help = builtinsOf(model).find(({ name }) => name === "help");
  return help && builtinFlags(help, command).at(-1);
}

function commandItem(command: Command): Item {
  const { tag, hints, parent } = command;
  const notes = [deprecation(hints), parent?.subcommands?.fallback === command ? "default" : ""].filter(
    Boolean,
  );
  const [summary = ""] = (hints.description ?? "").split("\n");
  return {
    names: [String(tag), ...(hints.aliases ?? [])],
    value: "",
    description: summary,
    notes,
    variables: [],
  };
}

export const commandItems = ({ subcommands }: Command): Item[] =>
  (subcommands?.list ?? []).filter((each) => !each.hints.hidden).map(commandItem);

const isShown = (field: Field): boolean =>
  !field.members &&
  !isHidden(field) &&
  (field.node.kind !== "opaque" || field.node.hints.fromText !== undefined);

function sectionsOf(model: Model, command: Command): Section[] {
  const itemsOf = (fields: Iterable<Field>): Item[] =>
    [...fields].filter(isShown).map((field) => fieldItem(model, field));
  const options = (members: ReadonlyMap<string, Field>): Field[] =>
    [...members.values()].filter((field) => !isPositional(field));
  const hasFlag = (field: Field): boolean => field.flags.length > 0;
  const groupSection = ({ path, node, members = new Map() }: Field): Section => ({
    title: `${capitalize(path.slice(command.path.length).flatMap(wordsOf).join(" "))} options`,
    description:
      [node.hints.description, node.hints.exclusive && "(at most one of these)"].filter(Boolean).join(" ") ||
      undefined,
    items: itemsOf(options(members).filter(hasFlag)),
  });
  return [
    { title: "Arguments", items: itemsOf(positionalsOf(command)) },
    { title: "Options", items: itemsOf(options(command.members).filter(hasFlag)) },
    ...command.fields.filter((field) => field.members).map(groupSection),
    {
      title: "Settings with no flag",
      items: itemsOf(command.fields.filter((field) => !hasFlag(field) && !isPositional(field))),
    },
  ].filter((section) => section.items.length > 0);
}

function usageOf(model: Model, command: Command, program: string): string[] {
  const { subcommands } = command;
  const fields = chainOf(command).flatMap((each) => each.fields);
  const required = fields.filter(
    (field) => isShown(field) && field.flags.length > 0 && !isPositional(field) && isRequired(model, field),
  );
  return [
    program,
    ...command.words,
    "[options]",
    // Any more would bury the line, and each is marked below.
    ...(required.length <= 3 ? required.map((field) => `--${field.flags[0]}${valueLabel(field)}`) : []),
    ...positionalsOf(command).map((field) => positionalLabel(model, field)),
    ...(subcommands ? [subcommands.optional || subcommands.fallback ? "[command]" : "<command>"] : []),
  ];
}

export function pageOf(model: Model, command: Command, program: string): Page {
  const parents = chainOf(command).slice(0, -1);
  return {
    description: command.hints.description,
    usage: usageOf(model, command, program),
    commands: commandItems(command),
    sections: sectionsOf(model, command),
    inherited: parents
      .flatMap((parent) => parent.fields.filter((field) => isShown(field) && !isPositional(field)))
      .map((field) => fieldItem(model, field)),
    builtins: builtinsOf(model).flatMap((builtin) => builtinItem(model, command, builtin)),
    examples: (command.hints.examples ?? []).filter((example) => typeof example === "string"),
  };
}
