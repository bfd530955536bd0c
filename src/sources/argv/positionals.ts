import { kindOf } from "../../kinds/index.js";
import { type Command, type Field, isTrailing, positionalsOf } from "../../model/command.js";
import { cached } from "../../model/data.js";
import { startsEmpty } from "../../model/node.js";
import type { Word } from "./words.js";

export { positionalsOf };

/** How many words a positional wants. */
export function wordRange({ node }: Field): { min: number; max: number } {
  const { nargs, fromText } = node.hints;
  const takesMany =
    !fromText &&
    (node.kind === "list" ||
      node.kind === "record" ||
      (node.kind === "union" && kindOf(node).arity().negated));
  const { min, max } =
    nargs !== undefined || (node.kind === "tuple" && !fromText)
      ? kindOf(node).arity()
      : { min: 1, max: takesMany ? Infinity : 1 };
  return { min: node.optional || startsEmpty(node) ? 0 : min, max };
}

/** A command's positionals, by how they get their words. */
export interface Layout {
  readonly plain: readonly Field[];
  /** The most words that the plain ones take. */
  readonly capacity: number;
  readonly rest: Field | undefined;
  readonly afterDashes: Field | undefined;
}

export const layoutOf = cached((command: Command): Layout => {
  const fields = positionalsOf(command);
  const plain = fields.filter((field) => !isTrailing(field));
  return {
    plain,
    capacity: plain.reduce((sum, field) => sum + wordRange(field).max, 0),
    rest: fields.find(({ node }) => node.hints.positional === "rest"),
    afterDashes: fields.find(({ node }) => node.hints.positional === "--"),
  };
});

/** Whether a command that has had `count` bare words takes another. */
export function takesBareWord(command: Command, count: number): boolean {
  const { capacity, rest } = layoutOf(command);
  return rest !== undefined || count < capacity;
}

/** Whether every word after the first `count` bare ones belongs to a `"rest"` list. */
export function startsRest(command: Command, count: number): boolean {
  const { capacity, rest } = layoutOf(command);
  // Until the list has a word, the next one may still name a subcommand.
  return rest !== undefined && (count > capacity || (count === capacity && !command.subcommands));
}

export interface Distribution {
  readonly taken: readonly (readonly [Field, readonly Word[]])[];
  readonly left: readonly Word[];
}

/** Gives the words out in order: first what each field needs, then what it can use, and the rest to the list. */
function distributePlain(fields: readonly Field[], words: readonly Word[]): Distribution {
  let spare = words.length;
  const shares = fields.map((field) => ({ field, ...wordRange(field), count: 0 }));
  const fill = (share: (typeof shares)[number], limit: number): void => {
    const more = Math.min(spare, limit - share.count);
    share.count += more;
    spare -= more;
  };
  for (const share of shares) fill(share, share.min);
  for (const share of shares) if (share.max !== Infinity) fill(share, share.max);
  for (const share of shares) fill(share, share.max);
  let start = 0;
  const taken = shares.map(({ field, count }): [Field, Word[]] => {
    start += count;
    return [field, words.slice(start - count, start)];
  });
  return { taken, left: words.slice(start) };
}

/** Gives each positional its words. `tail` has those after a `--` that ended the flags. */
export function distribute(command: Command, bare: readonly Word[], tail: readonly Word[]): Distribution {
  const { plain, rest, afterDashes } = layoutOf(command);
  const { taken, left } = distributePlain(plain, afterDashes ? bare : [...bare, ...tail]);
  if (afterDashes) return { taken: [...taken, [afterDashes, tail]], left };
  if (!rest) return { taken, left };
  // One `--` before the list is dropped, which may be the one that ended the flags.
  const hasOwnDashes = left[0]?.text === "--" && left[0] !== tail[0];
  return { taken: [...taken, [rest, hasOwnDashes ? left.slice(1) : left]], left: [] };
}
