import type { Command, Model } from "../model/command.js";
import { escapeControls, printableLines } from "../text/show.js";
import { fill, widthOf, wrap } from "../text/wrap.js";
import { commandItems, type Item, pageOf, type Section } from "./page.js";
import { paint, type Style, type Terminal } from "./terminal.js";

/** Longer lines are hard to read, however wide the terminal is. */
const MAX_COLUMNS = 120;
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
const marginOf = ({ names }: Item): string => INDENT + (names[0]?.startsWith("--") ? "    " : "");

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
  const notes = [
    ...item.notes,
    item.default !== undefined && `default: ${item.default}`,
    item.variables.length > 0 && `env: ${item.variables.join(", ")}`,
  ];
  // A note stays in one piece where it fits on a line.
  const notePieces = notes
    .flatMap((note) => (note ? escapeControls(`[${note}]`) : []))
    .flatMap((note) => (widthOf(note) <= width ? note : note.split(" ")))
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

/** The subcommands with their descriptions, as help lists them. Empty if none is shown. */
export function renderCommands(command: Command, screen: Terminal): string {
  const items = commandItems(command);
  const layout = layoutOf(items, { ...screen, columns: Math.max(30, Math.min(screen.columns, MAX_COLUMNS)) });
  const lines = [paint(layout, "heading", "Commands:"), ...items.flatMap((item) => itemLines(item, layout))];
  return items.length === 0 ? "" : `${lines.join("\n")}\n`;
}

export function renderHelp(model: Model, command: Command, program: string, screen: Terminal): string {
  const terminal = { ...screen, columns: Math.max(30, Math.min(screen.columns, MAX_COLUMNS)) };
  const page = pageOf(model, command, program);
  const options: Section[] = [
    ...page.sections,
    { title: "Global options", items: page.inherited },
    { title: "General options", items: page.builtins },
  ];
  const layout = layoutOf(
    options.flatMap((section) => section.items),
    terminal,
  );
  const heading = (title: string): string => paint(terminal, "heading", `${escapeControls(title)}:`);
  const paragraph = (text: string | undefined, margin = ""): string[] =>
    text ? wrap(clean(text), terminal.columns - margin.length).map((line) => line && margin + line) : [];
  const section = ({ title, description, items }: Section, own = layout): string[] =>
    items.length === 0
      ? []
      : [heading(title), ...paragraph(description, INDENT), ...items.flatMap((item) => itemLines(item, own))];

  const usage = fill(page.usage.map(escapeControls), terminal.columns - "Usage: ".length, String).map(
    (words) => words.join(" "),
  );
  const blocks = [
    paragraph(page.description),
    [`${heading("Usage")} ${usage.join("\n       ")}`],
    section({ title: "Commands", items: page.commands }, layoutOf(page.commands, terminal)),
    ...options.map((each) => section(each)),
    page.examples.length > 0
      ? [heading("Examples"), ...page.examples.map((example) => clean(example).replace(/^/gm, INDENT))]
      : [],
    paragraph(
      page.commands.length > 0
        ? `Run "${[program, ...command.words].join(" ")} <command> --help" for a command's options.`
        : undefined,
    ),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
