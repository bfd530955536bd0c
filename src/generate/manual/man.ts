import type { Model } from "../../model/command.js";
import type { Item } from "../../render/items.js";
import { maskCredentials } from "../../text/credentials.js";
import { escapeControls } from "../../text/show.js";
import { type Chapter, chaptersOf, detailsOf, labelOf, linesOf } from "./chapters.js";

/** What roff would obey, or would swap for a typographic cousin that cannot be pasted into a shell. */
const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

const codeOf = (char: string): string =>
  (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");

function roff(text: string): string {
  const escaped = escapeControls(text)
    // A NUL marks where a long word, or Chinese or Japanese text, may break, since roff warns about what fits on no line.
    .replace(/(?:[\u2e80-\u{10ffff}]|[^\s\u2e80-\u{10ffff}]{48})(?=\S)/gu, "$&\0")
    .replace(/[\\'"`^~-]|[^ -~]/gu, (char) =>
      char === "\0" ? "\\:" : (ESCAPES[char] ?? `\\[u${codeOf(char)}]`),
    );
  return /^[. ]/.test(escaped) ? `\\&${escaped}` : escaped;
}

const bold = (text: string): string => `\\fB${roff(text)}\\fR`;

/** The author's line breaks are kept. */
const prose = (text: string | undefined): string[] =>
  text?.trim()
    ? [
        linesOf(text)
          .map((line) => roff(line) || "\\&")
          .join("\n.br\n"),
      ]
    : [];

const paragraph = (text: string | undefined): string[] => prose(text).flatMap((lines) => [".PP", lines]);

function entry(model: Model, item: Item): string[] {
  const details = detailsOf(model, item);
  const facts = Object.entries({
    Type: details.type,
    Default: details.default,
    Variable: details.variables.join(", "),
    "File key": details.key,
  });
  const lines = [
    ...prose(item.description),
    ...item.notes.map((note) => roff(`[${note}]`)),
    ...facts.flatMap(([label, fact]) => (fact ? `${label}: ${roff(fact)}` : [])),
  ];
  return [".TP", bold(labelOf(item)), lines.join("\n.br\n") || "\\&"];
}

/** A chapter's commands, options and examples, under headings of the given kind. */
function body(model: Model, chapter: Chapter, heading: (title: string) => string): string[] {
  return [
    ...[...chapter.commands, ...chapter.sections].flatMap(({ title, description, items }) => [
      heading(title),
      ...prose(description),
      ...items.flatMap((item) => entry(model, item)),
    ]),
    ...(chapter.examples.length > 0 ? [heading("Examples"), ...chapter.examples.flatMap(paragraph)] : []),
  ];
}

const major = (title: string): string => `.SH "${roff(title.toUpperCase())}"`;
const minor = (title: string): string => `.SS "${roff(title)}"`;

export function writeManPage(model: Model, program: string): string {
  const [main, ...others] = chaptersOf(model, program);
  const { version, files = [] } = model.settings;
  const [summary] = linesOf(main.description ?? "");
  const paths = files.map((file) => maskCredentials(typeof file === "string" ? file : file.path));
  const text = [
    ".SH NAME",
    summary ? `${roff(program)} \\- ${roff(summary)}` : roff(program),
    ".SH SYNOPSIS",
    [main, ...others].flatMap(({ usages }) => usages.map(roff)).join("\n.br\n"),
    ...(summary ? [".SH DESCRIPTION", ...prose(main.description)] : []),
    ...body(model, main, major),
    ...others.flatMap((chapter) => [
      major(chapter.title),
      chapter.usages.map(bold).join("\n.br\n"),
      ...paragraph(chapter.description),
      ...body(model, chapter, minor),
    ]),
    ...(paths.length > 0 ? [".SH FILES", paths.map(roff).join("\n.br\n")] : []),
  ].join("\n");
  const source = version === undefined ? program : `${program} ${version}`;
  const title = `.TH "${roff(program.toUpperCase())}" 1 "" "${roff(source)}" "User Commands"`;
  // A device with no glyph for a character prints a question mark, and not a warning.
  const fallbacks = [...new Set((title + text).match(/(?<=\\\[u)[\dA-F]+(?=\])/g))].map(
    (code) => `.if !c\\[u${code}] .char \\[u${code}] ?`,
  );
  // Flags must not be hyphenated or spread out. Newer groffs read HY and AD, older ones the requests.
  return `${[".nr HY 0", ".ds AD l", ...fallbacks, title, ".nh", ".ad l", text].join("\n")}\n`;
}
