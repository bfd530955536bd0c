import { encoderLike } from "../formats/editing/encode.js";
import { decode, withLineFeeds } from "../formats/encoding.js";
import { DOTENV, formatByName, formatNamed, formatOfFile } from "../formats/index.js";
import { absolute } from "../model/host.js";
import type { Origin } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import type { ConfigFile, DotenvFile } from "../model/settings.js";
import { sectionOf, wantedFiles } from "../sources/files/wanted.js";
import { problemOf } from "../sources/text-file.js";
import { isSameContent, readRegularFile, realPath, replaceFile } from "./disk.js";
import { EditedDocument } from "./document.js";
import type { Layout } from "./layout.js";
import { Refusal } from "./refusal.js";
import { fileSyntax } from "./syntax.js";
import { tableLayout } from "./table-layout.js";
import { variableLayout } from "./variable-layout.js";

/** A file to edit, with what the app's settings say about it. */
export interface FileToEdit extends ConfigFile {
  readonly realPath: string;
  readonly origin: Origin;
  /** Its entry in the `dotenv` setting, if it has one. */
  readonly dotenv: DotenvFile | undefined;
  /** Whether the app reads it without being told to. */
  readonly isListed: boolean;
  readonly isInterpolated: boolean;
}

/** The file as it was read, and as it is being changed. */
export interface Revision {
  readonly file: FileToEdit;
  readonly layout: Layout;
  readonly document: EditedDocument;
  /** Undefined if there is no file yet. */
  readonly stored: Uint8Array | undefined;
  readonly original: string;
  /** What the file would now hold. Undefined while there is no file, and nothing to put in one. */
  bytes(): Uint8Array | undefined;
}

export const realPathOf = ({ host }: Run, path: string): string => realPath(absolute(host, path));

export function fileToEdit(run: Run, given: string | ConfigFile): FileToEdit {
  const { settings } = run.model;
  const named = typeof given === "string" ? { path: given } : given;
  const real = realPathOf(run, named.path);
  const isSameFile = ({ path }: { path: string }): boolean => realPathOf(run, path) === real;
  const listed = wantedFiles({ ...run, problems: [], warnings: [] }, [], false).findLast(isSameFile);
  const dotenv = [settings.dotenv ?? []]
    .flat()
    .map((each) => (typeof each === "string" ? { path: each } : each))
    .find(isSameFile);
  return {
    path: named.path,
    format: named.format ?? listed?.format ?? (dotenv && DOTENV),
    section: named.section ?? listed?.section,
    realPath: real,
    origin: { layer: "file", file: named.path },
    dotenv,
    isListed: dotenv !== undefined || (listed !== undefined && named.section === undefined),
    isInterpolated: settings.interpolate === true && !listed?.isDiscovered,
  };
}

function revisionOf({ model, host }: Run, file: FileToEdit, stored: Uint8Array | undefined): Revision {
  const name = host.paths.basename(file.path);
  const known =
    (file.format && formatNamed(model.settings, file.format)) || formatByName(model.settings, name);
  let text = "";
  try {
    const original = stored ? decode(stored) : "";
    text = withLineFeeds(original);
    const syntax = fileSyntax(
      known ?? formatOfFile(model.settings, name),
      text,
      known !== undefined,
      file.dotenv?.syntax,
    );
    const document = new EditedDocument(syntax, original);
    const encode = encoderLike(stored ?? new Uint8Array());
    return {
      file,
      document,
      stored,
      original,
      layout:
        syntax.values === "variables"
          ? variableLayout(model)
          : tableLayout(sectionOf(file), syntax.values === "text"),
      bytes: () => (document.text === original ? stored : encode(document.text)),
    };
  } catch (error) {
    throw new Refusal([problemOf(error, file.origin, text)]);
  }
}

function onDisk<T>(file: FileToEdit, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Refusal([problemOf(error, file.origin, "")]);
  }
}

/**
 * Reads a file, has `change` revise it, and writes it. If another writer got there first, it all
 * starts again from that writer's text, so that neither change is lost.
 */
export function* revise<T>(run: Run, file: FileToEdit, change: (revision: Revision) => Steps<T>): Steps<T> {
  for (;;) {
    const stored = onDisk(file, () => readRegularFile(file.realPath));
    const revision = revisionOf(run, file, stored);
    const result = yield* change(revision);
    const bytes = revision.bytes();
    if (!bytes || isSameContent(bytes, stored)) return result;
    if (onDisk(file, () => replaceFile(file.realPath, stored, bytes))) return result;
  }
}
