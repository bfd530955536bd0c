import { absolute, type Host, isRelative } from "../../model/host.js";
import { InputError, type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import type { ConfigFile } from "../../model/settings.js";
import { discoverInProject, discoverShared, type FoundFile } from "./discover.js";

/** A file or a profile that the user picked, and the flag or variable that did. */
export interface Choice {
  readonly value: string;
  readonly origin: Origin;
  /** The variable is in a project's `.env` file, so the choice is not the user's own. */
  readonly isProject?: boolean | undefined;
}

/** A file to read, and how it came to be wanted. */
export interface WantedFile extends FoundFile {
  /** The flag or variable that named it. */
  readonly by?: Origin;
  /** It is found from the working folder, so it may be part of someone else's repository. */
  readonly isProject: boolean;
  /** It is a project's file that neither the program nor the user named. */
  readonly isDiscovered: boolean;
}

export const sectionOf = ({ section = [] }: ConfigFile): readonly string[] =>
  typeof section === "string" ? section.split(".") : section;

/** The same for two ways of naming one table. */
export const identityOf = (host: Host, file: ConfigFile): string =>
  JSON.stringify([absolute(host, file.path), sectionOf(file)]);

export const isPattern = (path: string): boolean => path.includes("*");

function matcherFor(host: Host, pattern: string): (name: string) => boolean {
  const pieces = pattern.split(/\*+/).map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
  const expression = new RegExp(`^${pieces.join(".*")}$`, host.platform === "win32" ? "is" : "s");
  return (name) => expression.test(name) && (pattern.startsWith(".") || !name.startsWith("."));
}

/** The files that a name with a `*` stands for, in order of name. */
function matchesOf(run: Run, file: WantedFile): WantedFile[] {
  const { host } = run;
  const origin: Origin = { layer: "file", file: file.path };
  const pattern = host.paths.basename(file.path);
  const folder = file.path.slice(0, file.path.lastIndexOf(pattern));
  if (isPattern(folder) && !host.kindOf(absolute(host, folder)))
    run.warnings.push(
      problem("unused", "is not read: a * matches in a file's name, not in a folder's", origin),
    );
  try {
    const names = (host.list(absolute(host, folder)) ?? []).filter(matcherFor(host, pattern)).sort();
    if (names.length === 0 && file.required) throw new InputError("unreadable", "matches no file");
    return names.map((name) => ({ ...file, path: folder + name }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    run.problems.push(problem(error.code, error.message, origin));
    return [];
  }
}

/** The files of the `files` setting, lowest first. */
export function listedFiles(run: Run): WantedFile[] {
  return (run.model.settings.files ?? []).flatMap((each) => {
    const listed = typeof each === "string" ? { path: each } : each;
    const file = { ...listed, isProject: isRelative(run.host, listed.path), isDiscovered: false };
    return isPattern(file.path) ? matchesOf(run, file) : file;
  });
}

function discoveredFiles(run: Run, listed: readonly WantedFile[]): WantedFile[] {
  if (!run.model.settings.discover) return [];
  const shared = discoverShared(run).map((file) => ({ ...file, isProject: false, isDiscovered: false }));
  const nearest = discoverInProject(run, listed);
  return nearest ? [...shared, { ...nearest, isProject: true, isDiscovered: true }] : shared;
}

/** A file that is named twice is read once, in its higher place, and is trusted if either naming is. */
function withoutRepeats(host: Host, files: readonly WantedFile[]): WantedFile[] {
  const byIdentity = new Map<string, WantedFile>();
  for (const file of files) {
    const identity = identityOf(host, file);
    const earlier = byIdentity.get(identity) ?? file;
    byIdentity.delete(identity);
    byIdentity.set(identity, {
      ...earlier,
      ...file,
      isProject: earlier.isProject && file.isProject,
      isDiscovered: earlier.isDiscovered && file.isDiscovered,
    });
  }
  return [...byIdentity.values()];
}

/** Every file to read, lowest first. Under `--no-config` there are only those that the user named. */
export function wantedFiles(run: Run, configs: readonly Choice[], noConfig: boolean): WantedFile[] {
  const named = configs.map(({ value, origin, isProject = false }) => ({
    path: value,
    required: true,
    by: origin,
    isProject,
    isDiscovered: false,
  }));
  if (noConfig) return withoutRepeats(run.host, named);
  const listed = listedFiles(run);
  const all = [...discoveredFiles(run, listed), ...listed, ...named];
  return all.length < 2 ? all : withoutRepeats(run.host, all);
}

/** Warns of each file that discovery passed over, unless it was read for another reason. */
export function warnOfPassedOver(run: Run, wanted: readonly WantedFile[], read: readonly WantedFile[]): void {
  const isRead = (file: string): boolean => read.some(({ path }) => absolute(run.host, path) === file);
  for (const { path, passedOver = [] } of wanted) {
    for (const file of passedOver.filter((each) => !isRead(each)))
      run.warnings.push(problem("unused", `is not read, since ${path} is`, { layer: "file", file }));
  }
}
