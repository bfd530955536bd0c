import { kindOf } from "../../kinds/index.js";
import { type Arity, ONE_WORD } from "../../kinds/kind.js";
import { type Builtin, builtinFlags, builtinsOf } from "../../model/builtins.js";
import {
  type Command,
  chainOf,
  commandsUnder,
  type Field,
  flagIn,
  isHidden,
  isWithin,
  type Model,
} from "../../model/command.js";
import { cached } from "../../model/data.js";
import { MAX_DEPTH } from "../../model/limits.js";
import { canHaveFlag } from "../../schema/flag-names.js";
import { either } from "../../text/show.js";
import { closest, didYouMean } from "../../text/suggest.js";
import { descend, memberNamed, type Target } from "../descend.js";
import { positionalsOf, wordRange } from "./positionals.js";

export interface FieldFlag extends Target {
  readonly arity: Arity;
  readonly isNegation: boolean;
}

export interface BuiltinFlag {
  readonly builtin: Builtin;
  readonly arity: Arity;
}

export type Flag = FieldFlag | BuiltinFlag;

const NO_WORD: Arity = { min: 0, max: 0 };

/** `--db.maxConns`, `--servers.0.host`, and the same behind a subcommand's name or key. */
function dottedTarget(command: Command, name: string): Target | undefined {
  const segments = name.split(".", MAX_DEPTH * 2);
  const named = segments.length > 1 ? flagIn(command, `--${segments[0]}`) : undefined;
  const byName = named && descend(named, segments.slice(1), ".");
  if (byName) return byName;
  for (const owner of chainOf(command)) {
    for (const prefix of [[], owner.words, owner.path]) {
      if (!prefix.every((word, index) => word === segments[index])) continue;
      const [head = "", ...rest] = segments.slice(prefix.length);
      // A lone key has to be exact, and gives way to a `flag` hint.
      const field = segments.length > 1 ? memberNamed(owner.members, head) : owner.members.get(head);
      const target =
        field && (segments.length > 1 || !field.node.hints.flag) ? descend(field, rest, ".") : undefined;
      if (target) return target;
    }
  }
  return undefined;
}

const flagOf = ({ field, path, node }: Target, isNegation = false): FieldFlag => ({
  field,
  path,
  node,
  arity: kindOf(node).arity(),
  isNegation,
});

const ownFlag = cached((field: Field) => flagOf({ field, path: field.path, node: field.node }));

function plainFlag(command: Command, spelling: string): FieldFlag | undefined {
  const field = flagIn(command, spelling);
  if (field) return ownFlag(field);
  const target = spelling.startsWith("--") ? dottedTarget(command, spelling.slice(2)) : undefined;
  return target && canHaveFlag(target.field) ? flagOf(target) : undefined;
}

/** The flag of a field of `command` or of its parents. */
export function fieldFlag(command: Command, spelling: string): FieldFlag | undefined {
  const plain = plainFlag(command, spelling);
  if (plain || !spelling.startsWith("--no-")) return plain;
  const positive = plainFlag(command, `--${spelling.slice("--no-".length)}`);
  return positive?.arity.negated === undefined ? undefined : flagOf(positive, true);
}

/** Before its word, a subcommand's flag works if that is the default one, or if all have the flag. */
function earlyFlag({ subcommands }: Command, spelling: string): FieldFlag | undefined {
  if (!subcommands) return undefined;
  const find = (command: Command): FieldFlag | undefined =>
    fieldFlag(command, spelling) ?? earlyFlag(command, spelling);
  const ofDefault = subcommands.fallback && find(subcommands.fallback);
  if (ofDefault || !subcommands.list[0]) return ofDefault;
  const first = find(subcommands.list[0]);
  return first && subcommands.list.every((command) => find(command)?.node.schema === first.node.schema)
    ? first
    : undefined;
}

export function findFlag(model: Model, command: Command, spelling: string): Flag | undefined {
  const own = fieldFlag(command, spelling) ?? earlyFlag(command, spelling);
  if (own) return own;
  const builtin = builtinsOf(model).find(
    ({ name, short }) => spelling === `--${name}` || (short && spelling === `-${short}`),
  );
  if (!builtin) return undefined;
  if (builtin.isValueOptional)
    return { builtin, arity: { min: 0, max: 1, takes: (word) => builtin.choices?.includes(word) === true } };
  return { builtin, arity: builtin.value ? ONE_WORD : NO_WORD };
}

export function suggestFlag(model: Model, command: Command, spelling: string): string | undefined {
  const visible = chainOf(command).flatMap((each) =>
    each.fields.filter((field) => !isHidden(field) && !field.members),
  );
  const known = [
    ...visible.flatMap((field) => field.flags),
    ...builtinsOf(model).flatMap((builtin) =>
      builtinFlags(builtin, command)
        .filter((flag) => flag.startsWith("--"))
        .map((flag) => flag.slice(2)),
    ),
  ];
  const negations = visible.flatMap((field) =>
    kindOf(field.node).arity().negated === undefined ? [] : field.flags.map((flag) => `no-${flag}`),
  );
  const name = spelling.replace(/^-+/, "");
  const match = closest(name.replaceAll(".", "-"), name.startsWith("no") ? [...known, ...negations] : known);
  if (match) return `--${match}`;
  // What is inside a value is reached with a dot.
  const outer = known.findLast((flag) => name.startsWith(`${flag}-`));
  const dotted = outer && `--${outer}.${name.slice(outer.length + 1)}`;
  return dotted && fieldFlag(command, dotted) ? dotted : undefined;
}

export function unknownFlagMessage(model: Model, command: Command, spelling: string): string {
  const owners = commandsUnder(model.root).filter((each) => each.flags.has(spelling) && !each.hints.hidden);
  if (owners.length > 0) {
    const relation = owners.some((owner) => isWithin(owner, command)) ? "goes after" : "belongs to";
    return `unknown flag here; it ${relation} ${either(owners.map((each) => each.words.join(" ")))}`;
  }
  const takesAnyWords = positionalsOf(command).some((field) => wordRange(field).max === Infinity);
  const advice = takesAnyWords ? "; to pass it as a plain word, put it after --" : "";
  return `unknown flag${didYouMean(suggestFlag(model, command, spelling)) || advice}`;
}
