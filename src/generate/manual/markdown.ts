import type { Model } from "../../model/command.js";
import type { Item } from "../../render/items.js";
import type { Section } from "../../render/page.js";
import { escapeControls } from "../../text/show.js";
import { type Chapter, chaptersOf, detailsOf, labelOf, linesOf } from "./chapters.js";

const escaped = (line: string): string =>
  escapeControls(line)
    .trim()
    .replace(/[\\`*_[\]<>|&~#$]/g, "\\$&")
    .replace(/^[-+=:]|(?<=^\d+)[.)]/, "\\$&");

const prose = (text: string): string => linesOf(text).map(escaped).join("<br>");

const paragraphs = (text: string | undefined): string[] => text?.split(/\n\s*\n/).map(prose) ?? [];

/** More backticks than the text has in a row. */
const fenceFor = (text: string, least: number): string =>
  "`".repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));

/** A code span for a table's cell. */
function code(written: string): string {
  const text = escapeControls(written);
  // Renderers disagree on a backslash before a pipe in a cell's code.
  if (text === "" || text.includes("\\|")) return escaped(text);
  const [fence, padding] = [fenceFor(text, 1), /^[` ]|[` ]$/.test(text) ? " " : ""];
  return fence + padding + text.replaceAll("|", "\\|") + padding + fence;
}

function block(text: string): string {
  const fence = fenceFor(text, 3);
  return [`${fence}text`, ...linesOf(text), fence].join("\n");
}

/** A table without its empty columns. */
function table(rows: readonly Record<string, string>[]): string {
  const heads = Object.keys(rows[0] ?? {}).filter((head) => rows.some((row) => row[head]));
  return [heads, heads.map(() => "---"), ...rows.map((row) => heads.map((head) => row[head]))]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

const about = ({ description, notes }: Item): string =>
  [prose(description), notes.length > 0 && escaped(`(${notes.join("; ")})`)].filter(Boolean).join(" ");

function optionRow(model: Model, item: Item): Record<string, string> {
  const details = detailsOf(model, item);
  return {
    Option: code(labelOf(item)),
    Variable: details.variables.map(code).join(", "),
    "File key": code(details.key),
    Type: escaped(details.type),
    Default: code(details.default),
    Description: about(item),
  };
}

const commandRow = (item: Item): Record<string, string> => ({
  Command: code(labelOf(item)),
  Description: about(item),
});

function chapterBlocks(model: Model, chapter: Chapter, level: string): string[] {
  const { title, description, usages, commands, sections, examples } = chapter;
  const heading = (text: string): string => `${level}# ${escaped(text)}`;
  const section = (each: Section): string[] => [
    heading(each.title),
    ...paragraphs(each.description),
    table(each.items.map((item) => optionRow(model, item))),
  ];
  return [
    `${level} ${escaped(title)}`,
    ...paragraphs(description),
    block(usages.join("\n")),
    ...commands.flatMap((each) => [heading(each.title), table(each.items.map(commandRow))]),
    ...sections.flatMap(section),
    ...(examples.length > 0 ? [heading("Examples"), block(examples.join("\n"))] : []),
  ];
}

export function writeMarkdown(model: Model, program: string): string {
  const blocks = chaptersOf(model, program).flatMap((chapter, index) =>
    chapterBlocks(model, chapter, index === 0 ? "#" : "##"),
  );
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
