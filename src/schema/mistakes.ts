import { formatNamed } from "../formats/index.js";
import type { Command, Field } from "../model/command.js";
import { isTable } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { Settings } from "../model/settings.js";
import { isGroup, isSequence, optionsOf, type Shape } from "../model/shape.js";
import { closest, didYouMean } from "../text/suggest.js";
import { membersOf } from "./combine.js";
import { isHint } from "./hints.js";

function hintMistake({ shape, members }: Field): string | undefined {
  const { short, flag, aliases = [], env, invert, count } = shape.hints;
  const { nargs, implicit, positional, merge, exclusive } = shape.hints;
  const takesMany = optionsOf(shape).some((option) => isSequence(option) || option.kind === "record");
  if (short !== undefined && !/^-?[^\s=-]$/u.test(short)) return "short must be one character";
  if ([flag, ...aliases].some((name) => typeof name === "string" && !/^(?:--)?[^\s=-][^\s=]*$/.test(name))) {
    return "a flag's name cannot be empty, or hold a space or =";
  }
  if ([env].flat().some((name) => typeof name === "string" && !/^[^\s=]+$/.test(name))) {
    return "a variable's name cannot be empty, or hold a space or =";
  }
  if (invert && shape.kind !== "boolean") return "invert needs a boolean";
  if (count && shape.kind !== "number") return "count needs a number";
  if (typeof nargs === "number" && !(Number.isInteger(nargs) && nargs > 0))
    return "nargs must be a positive integer";
  if (nargs !== undefined && nargs !== "?" && nargs !== 1 && !takesMany)
    return `nargs ${nargs} needs an array`;
  if (implicit !== undefined && nargs !== "?" && nargs !== "*") return 'implicit needs nargs "?"';
  if (positional && members) return "a group cannot be positional";
  if (merge && !optionsOf(shape).some((option) => option.kind === "list")) return "merge needs an array";
  if (exclusive && !members) return "exclusive needs a group";
  return undefined;
}

export function checkCommand(command: Command, { profiles }: Settings): void {
  if (profiles && String(command.words) === "profile")
    throw new DefinitionError("profiles and the subcommand profile both need the section [profile]");
  for (const field of command.fields) {
    const mistake = hintMistake(field);
    if (mistake) throw new DefinitionError(`${field.filePath.join(".")}: ${mistake}`);
  }
  const inherited = (each: Command | undefined): Field[] =>
    each ? [...inherited(each.parent), ...each.positionals] : [];
  const [first, second] = inherited(command).filter(
    ({ shape }) =>
      typeof shape.hints.nargs !== "number" && shape.hints.nargs !== "?" && shape.kind === "list",
  );
  if (first && second) {
    throw new DefinitionError(
      `${first.filePath.join(".")} and ${second.filePath.join(".")} both take the remaining words`,
    );
  }
}

/** The shapes under `key`, where `*` is any item. */
function shapesUnder(shape: Shape, key: string): Shape[] {
  return optionsOf(shape).flatMap((option) => {
    if (option.kind === "variants")
      return option.variants().flatMap((variant) => shapesUnder(variant.shape, key));
    if (option.kind === "object")
      return option.members().get(key) ?? (key === "*" ? (option.rest() ?? []) : []);
    if (key !== "*") return [];
    if (option.kind === "tuple") return [...option.items(), option.rest() ?? []].flat();
    return option.kind === "list" || option.kind === "record" ? option.item() : [];
  });
}

/** A key may hold dots itself, so every way of cutting the path is tried. */
function hasPath(shape: Shape, parts: readonly string[]): boolean {
  return parts.some((_, last) => {
    const rest = parts.slice(last + 1);
    return shapesUnder(shape, parts.slice(0, last + 1).join(".")).some(
      (inner) => rest.length === 0 || hasPath(inner, rest),
    );
  });
}

function checkDefaults(shape: Shape, defaults: unknown, path: string): void {
  if (!isTable(defaults) || !isGroup(shape) || shape.preprocess) return;
  const members = membersOf(shape);
  for (const [key, value] of Object.entries(defaults)) {
    const member = members.get(key);
    if (member) checkDefaults(member.shape, value, `${path}.${key}`);
    else if (shapesUnder(shape, "*").length === 0) {
      throw new DefinitionError(
        `${path}.${key}: no such field${didYouMean(closest(key, [...members.keys()]))}`,
      );
    }
  }
}

const LISTS = ["files", "sources", "converters", "examples"] as const;

export function checkSettings(shape: Shape, settings: Settings): void {
  for (const name of typeof settings.dotenv === "string" ? LISTS : [...LISTS, "dotenv" as const]) {
    if (!Array.isArray(settings[name] ?? [])) throw new DefinitionError(`${name} must be a list`);
  }
  for (const [path, hints] of Object.entries(settings.fields ?? {})) {
    if (!hasPath(shape, path.split(".")))
      throw new DefinitionError(`fields: the schema has no field ${path}`);
    const wrong = Object.entries(hints ?? {}).find(
      ([name, value]) => value !== undefined && !isHint(name, value),
    );
    if (wrong)
      throw new DefinitionError(`fields: ${path}: ${wrong[0]} is not a hint, or its value does not fit`);
  }
  checkDefaults(shape, settings.defaults, "defaults");
  if (settings.discover && !settings.name) throw new DefinitionError("discover needs a name to look for");
  for (const file of settings.files ?? []) {
    if (typeof file !== "string" && file.format && !formatNamed(settings, file.format)) {
      throw new DefinitionError(`files: ${file.path}: unknown format ${file.format}`);
    }
  }
}
