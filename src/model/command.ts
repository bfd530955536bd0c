import type { Hints, LayerName } from "./hints.js";
import type { Literal, Node } from "./node.js";
import type { Secrecy } from "./secrecy.js";
import type { Settings } from "./settings.js";

/** A named place in the value: an option, or a group of them. */
export interface Field {
  readonly key: string;
  /** Its path in the result. */
  readonly path: readonly string[];
  /** Its path in a config file, which starts with the subcommand's section. */
  readonly filePath: readonly string[];
  readonly node: Node;
  /** The command that declares it. */
  readonly command: Command;
  readonly parent: Field | undefined;
  /** Defined for a group, and only then. */
  readonly members: ReadonlyMap<string, Field> | undefined;
  readonly secrecy: Secrecy;
  /** Short for `secrecy.isSecret`. */
  readonly secret: boolean;
  /** The variants of its group that have it, where not all do. */
  readonly onlyWhen: { readonly key: string; readonly tags: readonly Literal[] } | undefined;
  /** Long flags without their dashes; help shows the first. */
  readonly flags: readonly string[];
  /** Help shows the first. */
  readonly variables: readonly string[];
}

/** The program itself, or one subcommand. */
export interface Command {
  /** The words that lead to it: none for the program. */
  readonly words: readonly string[];
  readonly parent: Command | undefined;
  readonly hints: Hints;
  /** Where its options are in the result. */
  readonly path: readonly string[];
  readonly node: Node;
  /** Subcommands are not variants of each other, so each has its own. */
  readonly secrecy: Secrecy;
  /** Its discriminator's value. */
  readonly tag: Literal | undefined;
  readonly members: ReadonlyMap<string, Field>;
  /** Its own fields at every depth, each group before its members. */
  readonly fields: readonly Field[];
  /** Its own flags, dashes included. */
  readonly flags: ReadonlyMap<string, Field>;
  readonly positionals: readonly Field[];
  readonly subcommands: Subcommands | undefined;
}

export interface Subcommands {
  /** The discriminator's path in the result. */
  readonly tagPath: readonly string[];
  readonly list: readonly Command[];
  /** By name and by alias. */
  readonly byWord: ReadonlyMap<string, Command>;
  readonly fallback: Command | undefined;
  readonly optional: boolean;
}

/** A field's claim on a variable's name. */
export interface Claim {
  readonly field: Field;
  /** How many subcommand words the name spells out. */
  readonly depth: number;
}

/** Everything that follows from a schema and its settings. */
export interface Model {
  readonly settings: Settings;
  /** False under `load`, which reads no arguments. */
  readonly isCli: boolean;
  readonly node: Node;
  readonly root: Command;
  /** With its final underscore, if not empty. Undefined when no names are derived. */
  readonly envPrefix: string | undefined;
  /** The names that `env` hints give. Every other name has the prefix. */
  readonly hintedVariables: readonly string[];
  /** It is worked out on first use. */
  readonly variables: ReadonlyMap<string, readonly Claim[]>;
}

/** The commands from the program down to `command`. */
export const chainOf = (command: Command): Command[] =>
  command.parent ? [...chainOf(command.parent), command] : [command];

/** `command` and every command below it. */
export const commandsUnder = (command: Command): Command[] => [
  command,
  ...(command.subcommands?.list.flatMap(commandsUnder) ?? []),
];

export const isWithin = (command: Command | undefined, outer: Command): boolean =>
  command !== undefined && (command === outer || isWithin(command.parent, outer));

/** Whether a field's flag also works after a subcommand's word. A group's hint covers its members. */
export const isGlobal = (field: Field | undefined): boolean =>
  field === undefined || (field.node.hints.global ?? isGlobal(field.parent));

/** Whether a field of `command`, or of one of its parents, can be given there. */
export const reaches = (field: Field, command: Command): boolean =>
  field.command === command || isGlobal(field);

/** The fields that have this flag in `command`, outermost first. Several share it only across levels. */
export function fieldsWithFlag(command: Command, flag: string): Field[] {
  const fields: Field[] = [];
  for (let owner: Command | undefined = command; owner; owner = owner.parent) {
    const field = owner.flags.get(flag);
    if (field && reaches(field, command)) fields.unshift(field);
  }
  return fields;
}

/** The innermost field that has this flag in `command`. */
export const flagIn = (command: Command, flag: string): Field | undefined =>
  fieldsWithFlag(command, flag).at(-1);

/** The field of a parent command that has this field's long flag too. */
export function sharesFlagWith(field: Field): Field | undefined {
  const [outermost] = field.flags.length > 0 ? fieldsWithFlag(field.command, `--${field.flags[0]}`) : [];
  return outermost === field ? undefined : outermost;
}

const layersOfCommand = (command: Command | undefined): readonly LayerName[] | undefined =>
  command && (command.node.hints.layers ?? layersOfCommand(command.parent));

const layersOf = ({ node, parent, command }: Field): readonly LayerName[] | undefined =>
  node.hints.layers ?? (parent ? layersOf(parent) : layersOfCommand(command));

/** Whether the nearest `layers` hint lets this layer set the field. */
export const maySet = (field: Field, layer: LayerName): boolean => layersOf(field)?.includes(layer) ?? true;

export const isHidden = (field: Field | undefined): boolean =>
  field !== undefined && (field.node.hints.hidden === true || isHidden(field.parent));

export const isPositional = (field: Field): boolean => field.command.positionals.includes(field);

/** Whether a field is a list of the words at the end of the line: `"rest"` or `"--"`. */
export const isTrailing = ({ node }: Field): boolean => typeof node.hints.positional === "string";

/**
 * The positionals of a command and its parents, in the order in which they take words.
 * A parent's trailing list stays last, and gives way to a list of the subcommand's own.
 */
export function positionalsOf({ parent, positionals }: Command): Field[] {
  const isReplaced = (inherited: Field): boolean =>
    isTrailing(inherited) &&
    positionals.some(
      (own) => isTrailing(own) || (own.node.kind === "list" && inherited.node.hints.positional === "rest"),
    );
  const fields = [
    ...(parent ? positionalsOf(parent) : []).filter((field) => !isReplaced(field)),
    ...positionals,
  ];
  return [...fields.filter((field) => !isTrailing(field)), ...fields.filter(isTrailing)];
}

/** The field at a path of the result, while `command` is the chosen one. */
export function fieldAt(command: Command, path: readonly (string | number)[]): Field | undefined {
  for (const owner of chainOf(command).reverse()) {
    if (!owner.path.every((key, index) => key === path[index])) continue;
    const [first = "", ...rest] = path.slice(owner.path.length).map(String);
    const field = rest.reduce((group, key) => group?.members?.get(key), owner.members.get(first));
    if (field) return field;
  }
  return undefined;
}

/** Whether fields of several subcommands are one schema, so that one value may serve them all. */
export function shareSchema(fields: readonly Field[]): boolean {
  const identity = ({ node, members }: Field): unknown => (members ? node.core : node.schema);
  return new Set(fields.map(identity)).size === 1;
}
