import { dotenvLine } from "../../formats/dotenv.js";
import { iniSyntax } from "../../formats/ini.js";
import type { SectionSyntax } from "../../formats/sections.js";
import { tomlSyntax } from "../../formats/toml.js";
import { kindOf } from "../../kinds/index.js";
import type { DataFormat } from "../../kinds/kind.js";
import type { Field, Model } from "../../model/command.js";
import { stringifyJson } from "../../text/json.js";
import { escapeControls } from "../../text/show.js";
import { type Abilities, type Block, outlineOf, type Setting } from "./outline.js";

export const TEMPLATE_FORMATS = ["toml", "ini", "json", "env"] as const;

/** A format that zodial writes starter files in. */
export type TemplateFormat = (typeof TEMPLATE_FORMATS)[number];

/** Prose has a mark of its own, so that it stays a comment when a block of lines is uncommented. */
interface Style extends Abilities {
  prose(line: string): string;
  /** What disables a setting. */
  readonly mark: string;
  line(setting: Setting, value: unknown): string;
  /** Puts a table's paragraphs under its header. */
  enclose(path: readonly string[], comments: readonly string[], paragraphs: readonly string[]): string;
}

const hashes = (line: string): string => `## ${line}`.trimEnd();

const underHeader =
  (header: (path: readonly string[]) => string): Style["enclose"] =>
  (path, comments, paragraphs) =>
    [[...comments, ...(path.length > 0 ? [header(path)] : [])].join("\n"), ...paragraphs].join("\n\n");

const inSections = (syntax: SectionSyntax, target: DataFormat): Style => ({
  canHead: syntax.canHead,
  canHold: (_, value) => value !== null || target !== "toml",
  prose: hashes,
  mark: "# ",
  line: ({ field: { key, node }, prefix }, value) =>
    prefix + syntax.pair(key, kindOf(node).toData(value, target)),
  enclose: underHeader(syntax.header),
});

/** A subcommand's name may hold what only the quoted form of a header can. */
function iniHeader(path: readonly string[]): string {
  const last = path.at(-1) ?? "";
  if (iniSyntax.canHead(last)) return iniSyntax.header(path);
  return `[${`${path.slice(0, -1).join(".")} ${JSON.stringify(last)}`.trimStart()}]`;
}

const variableText = ({ node }: Field, value: unknown): string =>
  value === "" ? "" : kindOf(node).write(value);

const STYLES: Record<TemplateFormat, Style> = {
  toml: inSections(tomlSyntax, "toml"),
  ini: inSections({ ...iniSyntax, header: iniHeader }, "json"),
  json: {
    canHead: () => true,
    canHold: () => true,
    prose: (line) => `/* ${line.replaceAll("*/", "* /")} */`,
    mark: "// ",
    line: ({ field: { key, node }, prefix }, value) =>
      `${JSON.stringify(prefix + key)}: ${stringifyJson(kindOf(node).toData(value, "json"))},`,
    enclose(path, comments, paragraphs) {
      const lines = paragraphs.join("\n\n").replace(/(?<=^|\n)(?=[^\n])/g, "  ");
      const table = path.length > 0 ? `${JSON.stringify(path.at(-1))}: {\n${lines}\n},` : `{\n${lines}\n}`;
      return [...comments, table].join("\n");
    },
  },
  env: {
    canHold: () => true,
    prose: hashes,
    mark: "# ",
    line: ({ field }, value) => dotenvLine(field.variables[0] ?? "", variableText(field, value)),
    enclose: underHeader((path) => hashes(escapeControls(`[${path.join(".")}]`))),
  },
};

function write({ path, comments, settings, blocks }: Block, style: Style): string {
  const prose = (lines: readonly string[]): string[] =>
    lines.map((line) => style.prose(escapeControls(line)));
  const paragraphs = settings.map((setting) => {
    // A key may be set only once, so every variant but the first is prose.
    const [first = "", ...others] = setting.values.map((value) => style.line(setting, value));
    return [
      ...prose(setting.comments),
      ...first.split(/\r\n?|\n/).map((line) => style.mark + line),
      ...prose(others.map((line) => `or: ${line}`)),
    ].join("\n");
  });
  return style.enclose(path, prose(comments), [...paragraphs, ...blocks.map((block) => write(block, style))]);
}

export function writeTemplate(model: Model, program: string, format: TemplateFormat): string {
  const style = STYLES[format];
  const outline = outlineOf(model, model.root, style);
  const opening = `Settings for ${program}. To change one, uncomment its line and edit the value.`;
  return `${write({ ...outline, comments: [opening, ...outline.comments] }, style)}\n`;
}
