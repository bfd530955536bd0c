import { type Command, chainOf } from "../model/command.js";
import { childOf } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { OkResult } from "../model/result.js";
import type { InputOf, OutputOf, Value } from "../model/schema.js";

/** Gets the subcommand's own value, the whole value and the result. A number from 0 to 255 is the exit code. */
export type Handler<Own, Options> = (command: Own, options: Options, result: OkResult<Options>) => unknown;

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
type Member<S, Key> =
  Core<S> extends { shape: infer Members }
    ? Members[keyof Members & ("command" extends Key & keyof Members ? "command" : Key)]
    : never;

/** The definition of the discriminated union that holds the subcommands of `S`, or never. */
type UnionIn<S, Key> = [S] extends [never]
  ? never
  : Definition<Core<S>> extends infer D
    ? D extends { discriminator: string }
      ? D
      : D extends { left: infer Left; right: infer Right }
        ? UnionIn<Left, Key> | UnionIn<Right, Key>
        : Extract<Definition<Core<Member<S, Key>>>, { discriminator: string }>
    : never;

type Word<Variant, Tag> =
  `${Extract<InputOf<Variant>[Tag & keyof InputOf<Variant>], string | number | boolean>}`;

type Table<Union, Options, Key, Freeze> = Union extends {
  discriminator: infer Tag;
  options: readonly (infer Variant)[];
}
  ? {
      [V in Variant as Word<V, Tag>]:
        | Handler<Value<V, Freeze>, Options>
        | Table<UnionIn<V, Key>, Options, Key, Freeze>;
    }
  : never;

/** One handler for each subcommand, nested as they are; or one function for all. */
export type Handlers<S, Options = OutputOf<S>, Key = "command", Freeze = false> =
  Handler<Options, Options> | (Key extends string ? Table<UnionIn<S, Key>, Options, Key, Freeze> : never);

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
  if (chosen.subcommands && handler !== undefined) return undefined;
  throw new DefinitionError(`run: no handler for ${chosen.words.join(" ") || "the program"}`);
}

export const isExitCode = (value: unknown): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 255;
