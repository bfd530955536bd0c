import { commandsUnder, type Model } from "../../model/command.js";
import { childOf, valueAt } from "../../model/data.js";
import { childEntry, type Entry, entry, type Provider } from "../../model/entry.js";
import type { Document, Format, FormatWarning } from "../../model/format.js";
import { absolute } from "../../model/host.js";
import { someNode } from "../../model/node.js";
import { type Origin, problem } from "../../model/problem.js";
import { type Run, type Steps, wait } from "../../model/run.js";
import { holdsSecret } from "../../schema/secrecy.js";
import { fold } from "../../text/case.js";
import { namesCredential } from "../../text/credentials.js";
import { showPath } from "../../text/show.js";
import { copyOf } from "../copy.js";
import { checkData } from "../data.js";
import { problemOf } from "../text-file.js";
import { sectionOf, type WantedFile } from "./wanted.js";

/** A file whose text has been read. */
export interface OpenFile extends WantedFile {
  readonly text: string;
  /** Where its relative paths start. */
  readonly folder: string;
  /** Its section is only where to look first: without one, the whole file holds the settings. */
  readonly isSectionOptional?: boolean;
}

/** Whether a file's keys lead to a number that is safe to show. Any field that they may name has a say. */
function isPublicNumber({ root }: Model, keys: readonly string[]): boolean {
  const names = new Set(keys.flatMap((key) => key.split(".")).map(fold));
  const fields = commandsUnder(root)
    .flatMap((command) => command.fields)
    .filter((field) => names.has(fold(field.key)));
  if (keys.some((key) => namesCredential(key))) return false;
  if (fields.some(({ secrecy }) => holdsSecret(secrecy))) return false;
  return fields.some(({ members, node }) => !members && someNode(node, ({ kind }) => kind === "number"));
}

function warnOf(run: Run, warning: FormatWarning, origin: Origin, section: readonly string[]): void {
  const { line, column, message, messageWithValue, path } = warning;
  if (path && !section.every((key, index) => key === path[index])) return;
  const shown = messageWithValue && path && isPublicNumber(run.model, path) ? messageWithValue : message;
  run.warnings.push(problem("ambiguous", shown, { ...origin, line, column }));
}

function* documentOf(
  run: Run,
  file: OpenFile,
  format: Format,
  isAsync: boolean,
): Steps<Document | undefined> {
  const { text } = file;
  try {
    if (!format.load) return format.parse(text);
    return yield* wait(format.load({ path: absolute(run.host, file.path), text, isAsync }));
  } catch (error) {
    run.problems.push(problemOf(error, { layer: "file", file: file.path }, text));
    return undefined;
  }
}

/** The part of a file that holds settings. Undefined if there is none, or after reporting a fault. */
export function* readTable(
  run: Run,
  file: OpenFile,
  format: Format,
  isAsync: boolean,
): Steps<Entry | undefined> {
  const document = yield* documentOf(run, file, format, isAsync);
  if (!document) return undefined;
  const origin: Origin = { layer: "file", file: file.path };
  const hasSection = valueAt(document.data, sectionOf(file)) !== undefined;
  const section = !hasSection && file.isSectionOptional ? [] : sectionOf(file);
  for (const warning of document.warnings ?? []) warnOf(run, warning, origin, section);
  if (!hasSection && file.required && section.length > 0)
    run.problems.push(problem("unreadable", `has no section ${showPath(section)}`, origin));

  const provider: Provider = {
    origin,
    folder: file.folder,
    locate: document.locate,
    isProject: file.isProject,
    nullIsEmpty: format.nullIsEmpty === true,
  };
  const whole = entry([], document.data, document.untyped ? "variable" : "data", provider);
  const table = section.reduce((outer, key) => childEntry(outer, key, childOf(outer.value, key)), whole);
  if (!checkData(run, table, format.limitsDepth)) return undefined;
  // A module is run once, and then gives the same objects to every parse.
  return format.load ? { ...table, value: copyOf(table.value) } : table;
}
