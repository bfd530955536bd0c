import { kindOf } from "../../kinds/index.js";
import { type Command, chainOf, type Field } from "../../model/command.js";
import { startsEmpty } from "../../model/node.js";
import type { Word } from "./words.js";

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

export const positionalsOf = (command: Command): Field[] =>
  chainOf(command).flatMap((each) => each.positionals);

/** Deals the words out in order: first what each field needs, then what it can use, and the rest to the list. */
export function deal(
  fields: readonly Field[],
  words: readonly Word[],
): { hands: [Field, Word[]][]; left: Word[] } {
  let spare = words.length;
  const shares = fields.map((field) => ({ field, ...wordRange(field), count: 0 }));
  const top = (share: (typeof shares)[number], limit: number): void => {
    const more = Math.min(spare, limit - share.count);
    share.count += more;
    spare -= more;
  };
  for (const share of shares) top(share, share.min);
  for (const share of shares) if (share.max !== Infinity) top(share, share.max);
  for (const share of shares) top(share, share.max);
  let start = 0;
  const hands = shares.map(({ field, count }): [Field, Word[]] => {
    start += count;
    return [field, words.slice(start - count, start)];
  });
  return { hands: hands.filter(([, hand]) => hand.length > 0), left: words.slice(start) };
}
