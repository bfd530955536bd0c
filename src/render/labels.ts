import { SWITCH } from "../kinds/boolean.js";
import { kindOf } from "../kinds/index.js";
import {
  type Command,
  type Field,
  fieldsWithFlag,
  flagIn,
  isPositional,
  type Model,
  maySet,
} from "../model/command.js";
import { positionalName } from "../schema/flag-names.js";
import { wordRange } from "../sources/argv/positionals.js";
import { wordsOfKey } from "../text/case.js";
import { showPath } from "../text/show.js";
import { defaultOf, isRequired } from "./facts.js";

/** Beyond this, a flag's words are shown as one with dots. */
const MAX_PLACEHOLDERS = 4;

export const isInFiles = (field: Field): boolean => maySet(field, "file") || maySet(field, "project");

/** The variables to show: all that a hint names, else the main one. */
export function shownVariables(field: Field): readonly string[] {
  if (!maySet(field, "env")) return [];
  return field.node.hints.env ? field.variables : field.variables.slice(0, 1);
}

/** What follows a flag, with its own space or `=`. */
export function valueLabel({ settings }: Model, { node, key }: Field): string {
  const kind = kindOf(node);
  const arity = kind.arity();
  if (arity === SWITCH || arity.max === 0) return "";
  const named = (placeholder: string): string =>
    `<${placeholder === "choice" ? (wordsOfKey(key).at(-1) ?? "value") : placeholder}>`;
  const tuple = node.kind === "list" && node.hints.nargs === undefined ? node.item() : node;
  if (tuple.kind === "tuple" && !tuple.recursive && !node.hints.metavar && !node.hints.fromText) {
    const members = tuple.items().map((item) => named(kindOf(item).placeholder()));
    const rest = tuple.rest();
    if (rest) members.push(`[${named(kindOf(rest).placeholder())}...]`);
    return ` ${members.join(" ")}`;
  }
  const word = named(kind.placeholder());
  const isMany = arity.max > MAX_PLACEHOLDERS;
  // A metavar with a space names all the words itself.
  const count = isMany || word.includes(" ") ? 1 : arity.max;
  const words = `${word} `.repeat(count).trimEnd() + (isMany ? "..." : "");
  if (arity.min > 0) return ` ${words}`;
  return settings.getopt && arity.max === 1 ? `[=${words}]` : ` [${words}]`;
}

export function positionalLabel(model: Model, field: Field): string {
  const name = positionalName(field);
  const dots = wordRange(field).max > 1 ? "..." : "";
  const dashes = field.node.hints.positional === "--" ? "-- " : "";
  return isRequired(model, field) ? `${dashes}<${name}>${dots}` : `[${dashes}${name}${dots}]`;
}

/** The negation is worth showing where it changes something. */
function showsNegation(model: Model, field: Field): boolean {
  const { node } = field;
  if (node.kind !== "boolean" || kindOf(node).arity() !== SWITCH) return false;
  const isOnByDefault = kindOf(node).toData(defaultOf(model, field), "json") === !node.hints.invert;
  return isOnByDefault || isRequired(model, field);
}

/** The flags that set a field in `command`, where a subcommand may have taken a parent's short one. */
export function flagNames(model: Model, field: Field, command: Command): string[] {
  if (field.flags.length === 0) return [];
  const short = field.node.hints.short?.replace(/^-?(?=.)/, "-");
  const negation = `--no-${field.flags[0]}`;
  return [
    ...(short !== undefined && flagIn(command, short) === field ? [short] : []),
    ...field.flags.map((flag) => `--${flag}`).filter((flag) => fieldsWithFlag(command, flag).includes(field)),
    ...(showsNegation(model, field) && !flagIn(command, negation) ? [negation] : []),
  ];
}

/** The one name by which help refers to a field. */
export function mainName(field: Field): string {
  if (isPositional(field)) return `<${positionalName(field)}>`;
  if (field.members) return `the ${wordsOfKey(field.key).join(" ")} options`;
  if (field.flags.length > 0) return `--${field.flags[0]}`;
  const [variable] = shownVariables(field);
  return variable === undefined || isInFiles(field) ? showPath(field.filePath) : variable;
}
