import { builtinsOf } from "../model/builtins.js";
import {
  type Command,
  chainOf,
  type Field,
  isGlobal,
  isPositional,
  type Model,
  reaches,
} from "../model/command.js";
import { append } from "../model/data.js";
import { positionalsOf } from "../sources/argv/positionals.js";
import { capitalize, wordsOfKey } from "../text/case.js";
import { maskCredentials } from "../text/credentials.js";
import { isRequired } from "./facts.js";
import { builtinItems, commandItem, fieldItem, type Item, isShown } from "./items.js";
import { mainName, positionalLabel, valueLabel } from "./labels.js";
import { isRearranged, siblingNotes } from "./notes.js";

export interface Section {
  readonly title: string;
  readonly description?: string | undefined;
  readonly items: readonly Item[];
}

/** What there is to say about one command, before it is laid out. */
export interface Page {
  readonly description: string | undefined;
  /** The words of each way to call it. */
  readonly usages: readonly (readonly string[])[];
  readonly commands: readonly Section[];
  /** The command's own arguments and options, group by group. */
  readonly sections: readonly Section[];
  /** Those of its default subcommand, which work without that one's word. */
  readonly ofDefault: readonly Section[];
  /** Its parents' options, and then their settings that have no flag. */
  readonly inherited: readonly Section[];
  readonly builtins: Section;
  readonly examples: readonly string[];
}

/** More required flags than this would bury the usage line, and each is marked below it. */
const MAX_IN_USAGE = 3;

/** Joins the sections that have one title, at the first of them, and drops the empty ones. */
export function joinSections(sections: readonly Section[]): Section[] {
  const byTitle = new Map<string, Section[]>();
  for (const section of sections) append(byTitle, section.title, section);
  return [...byTitle]
    .map(([title, parts]) => ({
      title,
      description: parts.find(({ description }) => description)?.description,
      items: parts.flatMap(({ items }) => items),
    }))
    .filter(({ items }) => items.length > 0);
}

/** Help adds the colon. */
const titleOf = (heading: string | undefined): string | undefined => heading?.replace(/:$/, "") || undefined;

export function commandSections({ subcommands }: Command): Section[] {
  const shown = (subcommands?.list ?? []).filter(({ hints }) => !hints.hidden);
  return joinSections(
    shown.map((each) => ({ title: titleOf(each.hints.heading) ?? "Commands", items: [commandItem(each)] })),
  );
}

/** The nearest heading, a field's own or a group's. */
const headingOf = (field: Field | undefined): string | undefined =>
  field && (titleOf(field.node.hints.heading) ?? headingOf(field.parent));

function groupDescription(group: Field): string | undefined {
  const { description, exclusive } = group.node.hints;
  const rule = exclusive === "last" ? "the last of these that is given wins" : "at most one of these";
  const rules = [...(exclusive && !isRearranged(group) ? [rule] : []), ...siblingNotes(group, mainName)];
  return [description, rules.length > 0 && `(${rules.join("; ")})`].filter(Boolean).join(" ") || undefined;
}

const groupTitle = ({ path, command }: Field): string =>
  `${capitalize(path.slice(command.path.length).flatMap(wordsOfKey).join(" "))} options`;

const ARGUMENTS = "Arguments";
const OPTIONS = "Options";
const GLOBAL = "Global options";
const NO_FLAG = "Settings with no flag";

function sectionTitle(field: Field): string {
  const heading = headingOf(field);
  if (heading !== undefined) return heading;
  if (isPositional(field)) return ARGUMENTS;
  if (field.flags.length === 0) return NO_FLAG;
  return field.parent ? groupTitle(field.parent) : OPTIONS;
}

/** A group opens its section, and each other field adds an item to one. */
function sectionsOf(model: Model, command: Command, positionals: readonly Field[]): Section[] {
  const fields = [...positionals, ...command.fields.filter((field) => !isPositional(field))];
  const sections = joinSections([
    { title: ARGUMENTS, items: [] },
    { title: OPTIONS, items: [] },
    ...fields.map(
      (field): Section =>
        field.members
          ? { title: headingOf(field) ?? groupTitle(field), description: groupDescription(field), items: [] }
          : { title: sectionTitle(field), items: isShown(field) ? [fieldItem(model, field, command)] : [] },
    ),
  ]);
  return sections.toSorted((a, b) => Number(a.title === NO_FLAG) - Number(b.title === NO_FLAG));
}

/** The subcommands that run when no word names one, outermost first. */
function defaultsOf({ subcommands }: Command): Command[] {
  const fallback = subcommands?.fallback;
  return fallback && !fallback.hints.hidden ? [fallback, ...defaultsOf(fallback)] : [];
}

/** How to run `command`, with only the words that lead to `named`. */
function usageOf(model: Model, program: string, command: Command, named: Command): string[] {
  const required = chainOf(command)
    .flatMap((each) => each.fields)
    .filter(
      (field) => isShown(field) && field.flags.length > 0 && !isPositional(field) && isRequired(model, field),
    );
  const flags = (isWanted: (field: Field) => boolean): string[] =>
    required.length > MAX_IN_USAGE
      ? []
      : required.filter(isWanted).map((field) => `--${field.flags[0]}${valueLabel(model, field)}`);
  const isEarly = (field: Field): boolean =>
    !isGlobal(field) && field.command.words.length < named.words.length;
  const path = chainOf(named).flatMap((each) => [
    each.words.at(-1) ?? program,
    ...flags((field) => isEarly(field) && field.command === each),
  ]);
  const { subcommands } = command;
  return [
    ...path,
    "[options]",
    ...flags((field) => !isEarly(field)),
    ...positionalsOf(command).map((field) => positionalLabel(model, field)),
    ...(subcommands ? [subcommands.optional || subcommands.fallback ? "[command]" : "<command>"] : []),
  ];
}

function usagesOf(model: Model, program: string, command: Command): string[][] {
  const own = usageOf(model, program, command, command);
  const innermost = defaultsOf(command).at(-1);
  const short = innermost ? usageOf(model, program, innermost, command) : [];
  // A default subcommand earns a line only if it takes more than options.
  return short.some((word) => !own.includes(word)) ? [own, short] : [own];
}

export function pageOf(model: Model, command: Command, program: string): Page {
  const inherited = chainOf(command)
    .slice(0, -1)
    .flatMap((parent) => parent.fields)
    .filter((field) => isShown(field) && !isPositional(field) && reaches(field, command));
  const ofDefault = defaultsOf(command).flatMap((each) => {
    const name = each.words.slice(command.words.length).join(" ");
    return sectionsOf(model, each, each.positionals).map((section) => ({
      ...section,
      title: `${section.title} (${name}, the default command)`,
    }));
  });
  return {
    description: command.hints.description,
    usages: usagesOf(model, program, command),
    commands: commandSections(command),
    sections: sectionsOf(model, command, positionalsOf(command)),
    ofDefault,
    inherited: joinSections([
      { title: GLOBAL, items: [] },
      ...inherited.map((field) => ({
        title: field.flags.length > 0 ? GLOBAL : NO_FLAG,
        items: [fieldItem(model, field, command)],
      })),
    ]),
    builtins: {
      title: "General options",
      items: builtinsOf(model).flatMap((builtin) => builtinItems(model, command, builtin)),
    },
    examples: (command.hints.examples ?? [])
      .filter((example) => typeof example === "string")
      .map(maskCredentials),
  };
}
