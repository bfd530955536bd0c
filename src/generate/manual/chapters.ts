import { type Command, chainOf, commandsUnder, type Model } from "../../model/command.js";
import type { Item } from "../../render/items.js";
import { isInFiles } from "../../render/labels.js";
import { joinSections, type Page, pageOf, type Section } from "../../render/page.js";
import { printableLines, showPath } from "../../text/show.js";
import { shownDefault, typeName } from "../facts.js";

/** One command's part of a manual. */
export interface Chapter extends Pick<Page, "description" | "commands" | "sections" | "examples"> {
  /** The program's name and the command's words. */
  readonly title: string;
  readonly usages: readonly string[];
}

/** What a manual says about an option beyond its label and description. Empty where there is nothing. */
export interface Details {
  readonly variables: readonly string[];
  readonly key: string;
  readonly type: string;
  readonly default: string;
}

export const labelOf = ({ names, value }: Item): string => names.join(", ") + value;

export const linesOf = (text: string): string[] => printableLines(text.trim()).map((line) => line.trimEnd());

export function detailsOf(model: Model, { field, variables }: Item): Details {
  return {
    variables,
    key: field && isInFiles(field) ? showPath(field.filePath) : "",
    type: field ? typeName(field.node) : "",
    default: (field && shownDefault(model, field)) ?? "",
  };
}

/** Help leaves out the default of an inverted flag; a manual gives the key's, and so has to explain. */
const explained = (item: Item): Item =>
  item.field?.node.hints.invert ? { ...item, notes: [...item.notes, "the flag sets false"] } : item;

function chapterOf(model: Model, command: Command, program: string): Chapter {
  const page = pageOf(model, command, program);
  // What a command inherits is in its parent's chapter.
  const own = page.sections.map(
    (section): Section => ({
      ...section,
      items: section.items.filter(({ field }) => field?.command === command).map(explained),
    }),
  );
  return {
    ...page,
    title: [program, ...command.words].join(" "),
    usages: page.usages.map((words) => words.join(" ")),
    sections: joinSections(command.parent ? own : [...own, page.builtins]),
  };
}

/** The program's chapter, then one for each subcommand that is not hidden. */
export function chaptersOf(model: Model, program: string): [Chapter, ...Chapter[]] {
  const below = commandsUnder(model.root).filter(
    (command) => command.parent && !chainOf(command).some(({ hints }) => hints.hidden),
  );
  return [chapterOf(model, model.root, program), ...below.map((each) => chapterOf(model, each, program))];
}
