import { type Command, chainOf } from "../model/command.js";
import { childOf } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { OkResult } from "../model/result.js";
import type { InputOf, OutputOf, Value } from "../model/schema.js";

/** Gets the subcommand's own value, the whole value and the result. A number from 0 to 255 is the exit code. */
export type Handler<Own, Options, Whole = Options> = (
  command: Own,
  options: Options,
  result: OkResult<Whole>,
) => unknown;

type Definition<S> = S extends { _zod: { def: infer D } } ? D : S extends { _def: infer D } ? D : never;

/** A schema without its wrappers. */
type Core<S> = [Definition<S>] extends [never]
  ? never
  : Definition<S> extends
        | { innerType: infer Inner }
        | { in: infer Inner }
        | { schema: infer Inner }
        | { getter(): infer Inner }
        | { typeName: "ZodBranded"; type: infer Inner }
    ? Core<Inner>
    : S;

/** Where the key is known only as a string, it is taken to be `command` if there is one, else any. */
type KeyIn<T, Key> = keyof T & ("command" extends Key & keyof T ? "command" : Key);

type Member<S, Key> = Core<S> extends { shape: infer Members } ? Members[KeyIn<Members, Key>] : never;

/** Whether subcommands are their parent's value itself, or are under its key, where they may be optional. */
type Holding = "self" | "required" | "optional";

type UnionAt<S> = S extends unknown
  ? Definition<Core<S>> extends infer D
    ? D extends { discriminator: string }
      ? [D, undefined extends OutputOf<S> ? "optional" : "required"]
      : never
    : never
  : never;

/** The definition of the discriminated union that holds the subcommands of `S`, and how it is held; or never. */
type UnionIn<S, Key> = [S] extends [never]
  ? never
  : Definition<Core<S>> extends infer D
    ? D extends { discriminator: string }
      ? [D, "self"]
      : D extends { left: infer Left; right: infer Right }
        ? UnionIn<Left, Key> | UnionIn<Right, Key>
        : UnionAt<Member<S, Key>>
    : never;

type Word<Variant, Tag> =
  `${Extract<InputOf<Variant>[Tag & keyof InputOf<Variant>], string | number | boolean>}`;

/** One subcommand on the way to a handler. */
interface Step<Tag = unknown, TagValue = unknown, Held = Holding> {
  tag: Tag;
  value: TagValue;
  held: Held;
}

/** The members of the union `T` that are of this subcommand. */
type Matching<T, First extends Step> = T extends unknown
  ? [T[First["tag"] & keyof T] & First["value"]] extends [never]
    ? never
    : T
  : never;

/** A transform may have left no trace of the subcommand, and then nothing is narrowed. */
type Chosen<T, Key, First extends Step, Below> = [Matching<T, First>] extends [never]
  ? T
  : Narrowed<Matching<T, First>, Key, Below>;

/** `T` with its subcommand narrowed, and no longer optional. The key is read-only only if it is in `T` too. */
type ChosenUnderKey<T, Key, First extends Step, Below> = T extends unknown
  ? T & {
      readonly [K in KeyIn<T, Key> as [Matching<T[K], First>] extends [never] ? never : K]: Chosen<
        T[K],
        Key,
        First,
        Below
      >;
    }
  : never;

/** The whole value, where the subcommands in `Steps` are known to be the chosen ones. */
type Narrowed<T, Key, Steps> = Steps extends [infer First extends Step, ...infer Below]
  ? First["held"] extends "self"
    ? Chosen<T, Key, First, Below>
    : ChosenUnderKey<T, Key, First, Below>
  : T;

/** A nested handler gets the value narrowed, so that it can read its parents' options. */
type HandlerAt<Own, Options, Key, Above extends Step[], Steps> = Handler<
  Own,
  Above extends [] ? Options : Narrowed<Options, Key, Steps>,
  Options
>;

type StepTo<Variant, Tag, Held> = Step<Tag, OutputOf<Variant>[Tag & keyof OutputOf<Variant>], Held>;

/** The handlers of a command whose value is `Own`, and which the steps in `Above` lead to. */
type Table<Union, Own, Options, Key, Freeze, Above extends Step[]> = Union extends [
  { discriminator: infer Tag; options: readonly (infer Variant)[] },
  infer Held extends Holding,
]
  ? {
      [V in Variant as Word<V, Tag>]:
        | HandlerAt<Value<V, Freeze>, Options, Key, Above, [...Above, StepTo<V, Tag, Held>]>
        | Table<UnionIn<V, Key>, Value<V, Freeze>, Options, Key, Freeze, [...Above, StepTo<V, Tag, Held>]>;
    } & (Held extends "optional" ? { ""?: HandlerAt<Own, Options, Key, Above, Above> | undefined } : unknown)
  : never;

/**
 * One handler for each subcommand, nested as they are; or one function for all.
 * The key `""` is for a command whose optional subcommand was left out.
 */
export type Handlers<S, Options = OutputOf<S>, Key = "command", Freeze = false> =
  | Handler<Options, Options>
  | (Key extends string ? Table<UnionIn<S, Key>, Options, Options, Key, Freeze, []> : never);

/** The function for the chosen command, and the command that it was found under. Undefined if one more word is needed. */
export function handlerFor(
  handlers: unknown,
  chosen: Command,
): { handler: CallableFunction; command: Command } | undefined {
  let handler = handlers;
  for (const command of chainOf(chosen)) {
    if (command.parent) handler = childOf(handler, String(command.tag));
    if (typeof handler === "function") return { handler, command };
  }
  if (!chosen.subcommands || handler === undefined)
    throw new DefinitionError(`run: no handler for ${chosen.words.join(" ") || "the program"}`);
  const forNone = chosen.subcommands.byWord.has("") ? undefined : childOf(handler, "");
  return typeof forNone === "function" ? { handler: forNone, command: chosen } : undefined;
}

export const isExitCode = (value: unknown): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 255;
