import { builtinFlag } from "../model/builtins.js";
import type { Command, Model } from "../model/command.js";
import { shownModel } from "../model/config-command.js";
import { escapeControls, printableLines } from "../text/show.js";
import { fill, widthOf, wrap } from "../text/wrap.js";
import type { Item } from "./items.js";
import { commandSections, joinSections, type Page, pageOf, type Section } from "./page.js";
import { paint, type Style, type Terminal } from "./terminal.js";

/** Longer lines are hard to read, however wide the terminal is. */
const MAX_COLUMNS = 120;
const MIN_COLUMNS = 30;
const INDENT = "  ";
/** With less room than this beside the names, descriptions go under them. */
const MIN_TEXT = 36;
const STACKED_INDENT = 10;

interface Piece {
  readonly text: string;
  readonly style?: Style;
}

interface Layout extends Terminal {
  /** The column in which descriptions start. */
  readonly textColumn: number;
}

const clean = (text: string): string => printableLines(text).join("\n");

/** Long flags line up, whether or not a short one stands before them. */
const marginOf = ({ names }: Item): string => INDENT + (/^--\S/.test(names[0] ?? "") ? "    " : "");

const labelWidth = (item: Item): number =>
  widthOf(marginOf(item) + escapeControls(item.names.join(", ") + item.value));

function paintLines(lines: readonly Piece[][], terminal: Terminal): string[] {
  return lines.map((line) => line.map(({ text, style }) => paint(terminal, style, text)).join(" "));
}

function labelLines(item: Item, layout: Layout): string[] {
  const margin = marginOf(item);
  const pieces = item.names.map((name, index) => {
    const tail = index === item.names.length - 1 ? escapeControls(item.value) : ",";
    const text = escapeControls(name);
    return {
      plain: text + tail,
      painted: paint(layout, "name", text) + paint(layout, tail === "," ? undefined : "value", tail),
    };
  });
  return fill(pieces, layout.columns - margin.length, ({ plain }) => plain).map(
    (line) => margin + line.map(({ painted }) => painted).join(" "),
  );
}

function textLines(item: Item, layout: Layout): string[] {
  const width = layout.columns - layout.textColumn;
  const variables = item.variables.filter((variable) => !item.names.includes(variable));
  const notes = [
    ...item.notes,
    item.default !== undefined && `default: ${item.default}`,
    variables.length > 0 && `env: ${variables.join(", ")}`,
  ];
  // A note stays in one piece where it fits on a line.
  const notePieces = notes
    .flatMap((note) => (note ? escapeControls(`[${note}]`) : []))
    .flatMap((note) => (widthOf(note) <= width ? note : note.split(" ").flatMap((word) => wrap(word, width))))
    .map((text): Piece => ({ text, style: "faint" }));
  const lines = item.description ? wrap(clean(item.description), width) : [];
  const last = lines.splice(-1).map((text): Piece => ({ text }));
  return [
    ...lines,
    ...paintLines(
      fill([...last, ...notePieces], width, ({ text }) => text),
      layout,
    ),
  ];
}

function itemLines(item: Item, layout: Layout): string[] {
  const label = labelLines(item, layout);
  const [first, ...others] = textLines(item, layout);
  const under = (line: string): string => line && " ".repeat(layout.textColumn) + line;
  const gap = layout.textColumn - labelWidth(item);
  if (first === undefined) return label;
  const isBeside = gap >= 2 && layout.textColumn > STACKED_INDENT;
  return isBeside
    ? [label[0] + " ".repeat(gap) + first, ...others.map(under)]
    : [...label, ...[first, ...others].map(under)];
}

/** The column right of the names that fit beside their text. Where many do not, all text goes under the names. */
function layoutOf(items: readonly Item[], terminal: Terminal): Layout {
  const fitting = items
    .map((item) => labelWidth(item) + 2)
    .filter((width) => width <= Math.min(terminal.columns - MIN_TEXT, terminal.columns * 0.45));
  const textColumn =
    fitting.length * 3 < items.length * 2
      ? STACKED_INDENT
      : fitting.reduce((a, b) => Math.max(a, b), STACKED_INDENT + 1);
  return { ...terminal, textColumn };
}

const heading = (title: string, terminal: Terminal): string =>
  paint(terminal, "heading", `${escapeControls(title)}:`);

function paragraph(text: string | undefined, { columns }: Terminal, margin = ""): string[] {
  return text ? wrap(clean(text), columns - margin.length).map((line) => line && margin + line) : [];
}

/** A block of lines for each section, with the descriptions of all in one column. */
function sectionBlocks(sections: readonly Section[], terminal: Terminal): string[][] {
  const layout = layoutOf(
    sections.flatMap(({ items }) => items),
    terminal,
  );
  return sections.map(({ title, description, items }) => [
    ...wrap(`${escapeControls(title)}:`, terminal.columns).map((line) => paint(terminal, "heading", line)),
    ...paragraph(description, terminal, INDENT),
    ...items.flatMap((item) => itemLines(item, layout)),
  ]);
}

function usageBlock(usages: Page["usages"], terminal: Terminal): string[] {
  const margin = " ".repeat("Usage: ".length);
  // Where there are several, a continued line must not look like the start of the next.
  const hang = usages.length > 1 ? INDENT : "";
  const [first, ...others] = usages.flatMap((usage) =>
    fill(usage.map(escapeControls), terminal.columns - margin.length - hang.length, String).map(
      (words, index) => (index > 0 ? hang : "") + words.join(" "),
    ),
  );
  return [`${heading("Usage", terminal)} ${first}`, ...others.map((line) => margin + line)];
}

/** Examples are not wrapped, so that they can be pasted. */
function exampleBlock(examples: readonly string[], terminal: Terminal): string[] {
  const lines = examples.map((example) => clean(example).replace(/^/gm, INDENT));
  return lines.length > 0 ? [heading("Examples", terminal), ...lines] : [];
}

/** A field may have taken a spelling of help in some subcommands only, so the first stands for all. */
function footer(model: Model, command: Command, program: string): string | undefined {
  const subcommand = command.subcommands?.list.find(({ hints }) => !hints.hidden);
  const flag = subcommand && builtinFlag(model, subcommand, "help");
  return flag && `Run "${[program, ...command.words].join(" ")} <command> ${flag}" for a command's options.`;
}

const readable = (screen: Terminal): Terminal => ({
  ...screen,
  columns: Math.max(MIN_COLUMNS, Math.min(screen.columns, MAX_COLUMNS)),
});

const joinBlocks = (blocks: readonly string[][]): string =>
  blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");

/** The program's own commands are joined by the one that `configCommand` adds. */
const shownCommand = (model: Model, command: Command): Command =>
  command === model.root ? shownModel(model).root : command;

/** The subcommands with their descriptions, as help lists them. Empty if none is shown. */
export const renderCommands = (model: Model, command: Command, screen: Terminal): string =>
  joinBlocks(sectionBlocks(commandSections(shownCommand(model, command)), readable(screen)));

export function renderHelp(model: Model, named: Command, program: string, screen: Terminal): string {
  const command = shownCommand(model, named);
  const terminal = readable(screen);
  const page = pageOf(model, command, program);
  const options = joinSections([...page.sections, ...page.ofDefault, ...page.inherited, page.builtins]);
  return joinBlocks([
    paragraph(page.description, terminal),
    usageBlock(page.usages, terminal),
    ...sectionBlocks(page.commands, terminal),
    ...sectionBlocks(options, terminal),
    exampleBlock(page.examples, terminal),
    paragraph(footer(model, command, program), terminal),
  ]);
}
