import { SWITCH } from "../../kinds/boolean.js";
import { kindOf } from "../../kinds/index.js";
import { type Arity, ONE_WORD } from "../../kinds/kind.js";
import { type Builtin, builtinFlags, builtinsOf } from "../../model/builtins.js";
import {
  type Command,
  chainOf,
  type Field,
  fieldsWithFlag,
  flagIn,
  type Model,
  reaches,
} from "../../model/command.js";
import { cached } from "../../model/data.js";
import { MAX_DEPTH } from "../../model/limits.js";
import { canHaveFlag } from "../../schema/flag-names.js";
import { descend, memberNamed, type Target } from "../descend.js";

interface Binding {
  readonly arity: Arity;
  /** Its value is optional, and has to be in the same word. */
  readonly isJoinedOnly?: boolean;
}

export interface FieldFlag extends Target, Binding {
  readonly isNegation: boolean;
  /** It is spelt after a key in the field's `renamedFrom`. */
  readonly isFormer?: boolean;
}

export interface BuiltinFlag extends Binding {
  readonly builtin: Builtin;
}

export type Flag = FieldFlag | BuiltinFlag;

export const NO_WORD: Arity = { min: 0, max: 0 };

const NEGATION = "--no-";

export const flagOf = ({ field, path, node }: Target): FieldFlag => ({
  field,
  path,
  node,
  arity: kindOf(node).arity(),
  isNegation: false,
});

const ownFlag = cached((field: Field) => flagOf({ field, path: field.path, node: field.node }));

/** `db.maxConns` and `servers.0.host` by their keys, and the same behind a subcommand's name or key. */
export function targetByPath(command: Command, name: string): Target | undefined {
  const segments = name.split(".", MAX_DEPTH * 2);
  for (const owner of chainOf(command)) {
    for (const prefix of [[], owner.words, owner.path]) {
      if (!prefix.every((word, index) => word === segments[index])) continue;
      const [head = "", ...rest] = segments.slice(prefix.length);
      // A lone key has to be exact, and gives way to a `flag` hint.
      const field = segments.length > 1 ? memberNamed(owner.members, head) : owner.members.get(head);
      if (!field || (segments.length === 1 && field.node.hints.flag)) continue;
      const target = descend(field, rest, ".");
      if (target && reaches(target.field, command)) return target;
    }
  }
  return undefined;
}

/** A flag, then the way into its value. */
function targetsBehindFlag(command: Command, spelling: string): Target[] {
  const [head = "", ...rest] = spelling.split(".", MAX_DEPTH * 2);
  return rest.length === 0
    ? []
    : fieldsWithFlag(command, head).flatMap((field) => descend(field, rest, ".") ?? []);
}

function longFlags(command: Command, spelling: string): FieldFlag[] {
  const fields = fieldsWithFlag(command, spelling);
  if (fields.length > 0) return fields.map(ownFlag);
  const behindFlag = targetsBehindFlag(command, spelling);
  const targets =
    behindFlag.length > 0 ? behindFlag : [targetByPath(command, spelling.slice(2)) ?? []].flat();
  return targets.filter(({ field }) => canHaveFlag(field) && reaches(field, command)).map(flagOf);
}

/** A short flag is the innermost command's. A parent's stands for its long flag, which may be shared below. */
function shortFlags(command: Command, spelling: string): FieldFlag[] {
  const field = flagIn(command, spelling);
  if (!field) return [];
  const sharers = fieldsWithFlag(command, `--${field.flags[0]}`);
  return (sharers.includes(field) ? sharers.slice(sharers.indexOf(field)) : [field]).map(ownFlag);
}

/** What `find` gives for a spelling, else the negations of what it gives without the `no-`. */
export function withNegations(spelling: string, find: (spelling: string) => FieldFlag[]): FieldFlag[] {
  const plain = find(spelling);
  if (plain.length > 0 || !spelling.startsWith(NEGATION)) return plain;
  return find(`--${spelling.slice(NEGATION.length)}`)
    .filter(({ arity }) => arity.negated !== undefined)
    .map((flag) => ({ ...flag, isNegation: true }));
}

/** The fields of `command` and of its parents that a flag is for, outermost first. */
export function fieldFlags(command: Command, spelling: string): FieldFlag[] {
  if (!spelling.startsWith("--")) return shortFlags(command, spelling);
  return withNegations(spelling, (each) => longFlags(command, each));
}

/** Before its word, a subcommand's flag works if that is the default one, or if all have the flag. */
function earlyFlag({ subcommands }: Command, spelling: string): FieldFlag | undefined {
  if (!subcommands) return undefined;
  const find = (command: Command): FieldFlag | undefined => currentFlag(command, spelling);
  const ofDefault = subcommands.fallback && find(subcommands.fallback);
  if (ofDefault || !subcommands.list[0]) return ofDefault;
  const first = find(subcommands.list[0]);
  return first && subcommands.list.every((command) => find(command)?.node.schema === first.node.schema)
    ? first
    : undefined;
}

/** The field whose arity decides how a flag takes its words in `command`. */
export const currentFlag = (command: Command, spelling: string): FieldFlag | undefined =>
  fieldFlags(command, spelling)[0] ?? earlyFlag(command, spelling);

export function findBuiltin(model: Model, command: Command, spelling: string): BuiltinFlag | undefined {
  const builtin = builtinsOf(model).find((each) => builtinFlags(each, command).includes(spelling));
  if (!builtin) return undefined;
  if (!builtin.isValueOptional) return { builtin, arity: builtin.value ? ONE_WORD : NO_WORD };
  return {
    builtin,
    arity: { min: 0, max: 1, takes: (word) => builtin.looseValues?.includes(word) === true },
  };
}

/** Whether a flag is on or off, so that the letters after it in a cluster are more flags. */
export const isSwitch = (flag: Flag): boolean =>
  flag.arity.max === 0 || ("node" in flag && kindOf(flag.node).arity() === SWITCH);

/** The flag as it binds under the settings: `getopt` gives no optional value the next word. */
export function underSettings({ settings }: Model, flag: Flag): Flag {
  const { arity } = flag;
  if (!settings.getopt || arity.min > 0 || arity.max !== 1) return flag;
  return { ...flag, arity: { ...arity, takes: () => false }, isJoinedOnly: true };
}

/** The flag that a spelling stands for in `command`, if help could list it. */
export function findFlag(model: Model, command: Command, spelling: string): Flag | undefined {
  const flag = currentFlag(command, spelling) ?? findBuiltin(model, command, spelling);
  return flag && underSettings(model, flag);
}
