import { itemsOf } from "../model/data.js";
import { isContainer, type Node, type UnionForm, untyped } from "../model/node.js";
import { either } from "../text/show.js";
import { SWITCH } from "./boolean.js";
import { writeJson } from "./json-text.js";
import { type Arity, type FullKind, type Kind, type KindOf, Misread } from "./kind.js";

/** The option that a value is of. */
export function optionOf(node: Node<UnionForm>, value: unknown, of: KindOf): Node | undefined {
  return node.options().find((option) => of(option).holds(value));
}

const distinct = (words: readonly string[]): string[] => [...new Set(words)];

export function union(node: Node<UnionForm>, of: KindOf): Kind {
  const kinds = (): FullKind[] => node.options().map(of);
  const kindFor = (value: unknown): FullKind => of(optionOf(node, value, of) ?? untyped(node));
  const holds = (value: unknown): boolean => optionOf(node, value, of) !== undefined;
  const expected = (): string => either(distinct(kinds().map((kind) => kind.expected())));

  function choices(): string[] {
    const lists = node
      .options()
      .map((option) => (option.kind === "boolean" ? ["true", "false"] : of(option).choices()));
    return lists.every((list) => list.length > 0) ? distinct(lists.flat()) : [];
  }

  function arity(): Arity {
    const takes = (value: boolean): boolean =>
      node.options().some((option) => option.kind !== "any" && of(option).holds(value));
    const isList = node.options().some((option) => option.kind === "list");
    const emptied = isList ? [] : undefined;
    const negated = takes(false) ? false : emptied;
    if (!takes(true)) return { min: 1, max: 1, negated };
    // Given alone it is true, so it must leave a following word that cannot be its value.
    const canRead = (word: string): boolean =>
      SWITCH.takes?.(word) ||
      kinds().some((kind) => kind.arity() !== SWITCH && !(kind.read(word) instanceof Misread));
    return { ...SWITCH, takes: canRead, negated };
  }

  return {
    arity,
    placeholder() {
      if (choices().length > 0) return "choice";
      const scalars = node
        .options()
        .filter((option) => !isContainer(option) && of(option).arity() !== SWITCH);
      const words = scalars.flatMap((option) =>
        option.kind === "choice" ? of(option).choices() : of(option).placeholder(),
      );
      return distinct(words).length > 3 ? "value" : distinct(words).join("|") || "json";
    },
    expected,
    choices,
    // The resolver picks an option, and reads with that one.
    read: () => new Misread(expected()),
    holds,
    write(value) {
      // Items between commas could be taken for one string.
      const kind = kindFor(value);
      return itemsOf(value) ? writeJson(kind.toData, value) : kind.write(value);
    },
    toData: (value, target) => kindFor(value).toData(value, target),
  };
}
