import { kindOf } from "../kinds/index.js";
import { opensWith } from "../kinds/json-text.js";
import { Misread } from "../kinds/kind.js";
import { DateText, isIndex, itemsOf, pairsOf } from "../model/data.js";
import { type Entry, isText } from "../model/entry.js";
import { isContainer, isKeyed, isSequence, type Node, optionsOf, type UnionForm } from "../model/node.js";
import type { Slot } from "./slot.js";
import { topTables } from "./split.js";
import { textOf } from "./text.js";

const isAny = (node: Node): boolean => node.kind === "any";
const isStringy = (node: Node): boolean => node.kind === "string" || isAny(node);

/** Beside a string, a typed reading wins only if it prints back as the same text. */
function optionsForText(options: readonly Node[], text: string): Node[] {
  const printsBack = (option: Node): boolean => {
    const value = kindOf(option).read(text);
    return (
      !(value instanceof Misread) &&
      kindOf(option).write(value) === text &&
      (option.kind !== "boolean" || /^(?:true|false)$/.test(text))
    );
  };
  const typed = options.filter((option) => !isStringy(option) && !isContainer(option));
  return [
    ...options.filter((option) =>
      isSequence(option) ? opensWith(text, "[") : isKeyed(option) && opensWith(text, "{"),
    ),
    ...typed.filter(printsBack),
    ...options.filter(isStringy),
    ...typed,
    ...options.filter(isContainer),
  ];
}

/** The options that could take what was given, going by its form alone. The best comes first, and some come twice. */
export function possibleOptions({ node, given }: Slot<Node<UnionForm>>): readonly Node[] {
  const options = node.options();
  const [last, before] = [given.at(-1), given.at(-2)];
  if (!last) return options;
  const those = (test: (option: Node) => boolean): Node[] =>
    options.filter((option) => isAny(option) || optionsOf(option).some(test));
  if (last.path.length > 0)
    return those((option) => isKeyed(option) || (isSequence(option) && isIndex(last.path[0])));
  if (itemsOf(last.value)) return those(isSequence);
  if (pairsOf(last.value)) return those(isKeyed);
  const isRepeated = last.syntax === "word" && before?.syntax === "word" && before.rank === last.rank;
  if ((isRepeated || node.hints.merge) && options.some(isSequence)) return options.filter(isSequence);
  if (last.value instanceof DateText) return [...those((option) => option.kind === "date"), ...options];
  const text = textOf(node, last);
  if (text !== undefined) return optionsForText(options, text);
  return [
    ...options.filter((option) => kindOf(option).holds(last.value)),
    ...options.filter((option) => !isContainer(option)),
  ];
}

/** The entries that count if this option is chosen. */
export function entriesFor(option: Node, given: readonly Entry[]): readonly Entry[] {
  const last = given.at(-1);
  if (!last || !isContainer(option)) return given;
  if (isKeyed(option)) {
    const tables = topTables(given, true);
    return tables.length > 0 ? tables : [last];
  }
  // A lone word is no item here but a whole list, or the union could not tell `[a]` from `a`.
  const isLone = given.at(-2)?.rank !== last.rank && last.path.length === 0 && isText(last);
  const isList = isLone && typeof last.value === "string" && opensWith(last.value, "[");
  return isList ? [...given.slice(0, -1), { ...last, syntax: "item" }] : given;
}
