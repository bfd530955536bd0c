import { ExpandedText, emptyTable, type Table } from "../../model/data.js";
import { type Assignment, type DotenvSyntax, dotenvValue, scanDotenv } from "../dotenv.js";
import { readDotenvValue } from "../dotenv-values.js";
import type { Draft } from "./draft.js";
import type { Editor, Keys } from "./editor.js";
import { indentAt } from "./lines.js";

/** Stands for a variable from outside the file. No file can hold a NUL. */
const outside = (name: string): string => `\0${name}\0`;

function expanded(assignment: Assignment, syntax: DotenvSyntax, lookUp: (name: string) => string): string {
  try {
    const value = readDotenvValue(assignment, syntax, lookUp);
    return typeof value === "string" ? value : value.text;
  } catch {
    // The loader reports it, if a field uses the line.
    return outside(assignment.name);
  }
}

/** The variables by name. A value with a reference stays as it is written, in an `ExpandedText`. */
export function dotenvData(text: string, syntax: DotenvSyntax): Table {
  const data = emptyTable();
  for (const assignment of scanDotenv(text, syntax)) {
    let refers = false;
    const value = expanded(assignment, syntax, (name) => {
      refers = true;
      return outside(name);
    });
    data[assignment.name] = refers ? new ExpandedText(assignment.text, false) : value;
  }
  return data;
}

/** The variables by name, with the references to the file's own lines expanded. */
export function dotenvExpansions(text: string, syntax: DotenvSyntax): Map<string, string> {
  const values = new Map<string, string>();
  for (const assignment of scanDotenv(text, syntax))
    values.set(
      assignment.name,
      expanded(assignment, syntax, (name) => values.get(name) ?? outside(name)),
    );
  return values;
}

/** A value keeps the quotes of the one that it replaces, if they mean the same around it. */
function write(value: string, syntax: DotenvSyntax, quote = ""): string {
  if (quote !== "" && quote !== "`" && !/['"`$\\\r\n]/.test(value)) return quote + value + quote;
  if (syntax !== "compose" || !/['\\\r]/.test(value)) return dotenvValue(value);
  return `"${value
    .replace(/["\\$]/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replaceAll("\r", "\\r")}"`;
}

export function dotenvEditor(syntax: DotenvSyntax): Editor {
  const named = (draft: Draft, [name]: Keys): Assignment[] =>
    scanDotenv(draft.text, syntax).filter((assignment) => assignment.name === name);

  return {
    set(draft, keys, value) {
      const { text } = draft;
      const old = named(draft, keys).at(-1);
      const written = write(String(value), syntax, old?.quote);
      if (old) {
        // An empty value starts where the comment after it does.
        const isEmpty = old.valueStart === old.valueEnd && text[old.valueEnd] === "#";
        const start = isEmpty ? text.slice(0, old.valueStart).trimEnd().length : old.valueStart;
        const space = text[start - 1] === ":" ? " " : "";
        draft.replace({ start, end: isEmpty ? start : old.valueEnd }, space + written);
        return;
      }
      const last = scanDotenv(text, syntax).at(-1);
      const head = last ? indentAt(text, last.start) + text.slice(last.start, last.nameStart) : "";
      draft.insertLines(text.length, `${head}${keys[0]}=${written}`);
    },

    remove(draft, keys) {
      for (const { start, valueEnd } of named(draft, keys).reverse())
        draft.removeLines({ start, end: valueEnd });
    },

    rename(draft, keys, name) {
      const assignments = named(draft, keys);
      for (const old of assignments.reverse())
        draft.replace({ start: old.nameStart, end: old.nameStart + old.name.length }, name);
    },
  };
}
