import { type Inspection, inspect, profileFlags } from "../app/inspect.js";
import { fileToEdit } from "../edit/file.js";
import { Refusal } from "../edit/refusal.js";
import { type Rename, renameKeys } from "../edit/renames.js";
import { withReferencesOnly } from "../edit/runs.js";
import { systemHost } from "../hosts/index.js";
import { type Command, commandsUnder, fieldAt, isPositional } from "../model/command.js";
import type { Diagnostics, Problem } from "../model/problem.js";
import { runAsync, startRun } from "../model/run.js";
import { renderProblems } from "../render/problems.js";
import { terminalOf } from "../render/terminal.js";
import { escapeControls, plural } from "../text/show.js";
import { type CheckedFile, filesToCheck, withYaml } from "./check-files.js";
import type { Subject } from "./module.js";
import { modelOf } from "./settings.js";

interface Request {
  readonly files: readonly string[];
  readonly section?: string | undefined;
  readonly complete: boolean;
  readonly strict: boolean;
  readonly fix: boolean;
  readonly json: boolean;
}

interface Fix extends Rename {
  readonly file: string;
}

/** What the files should have given: not a positional, nor an option of a subcommand that they say nothing about. */
function owedByFiles(command: Command, { values }: Inspection): (problem: Problem) => boolean {
  const groupsOf = (path: Readonly<Problem["path"]>): Problem["path"][] =>
    path.map((_, index) => path.slice(0, index + 1));
  const configured = new Set(
    values
      .filter(({ origin }) => origin.file !== undefined)
      .flatMap(({ path }) => groupsOf(path).map((each) => fieldAt(command, each)?.command)),
  );
  return ({ path }) => {
    const field = fieldAt(command, path);
    return !field || (!isPositional(field) && (!field.command.parent || configured.has(field.command)));
  };
}

/** Reads the files and nothing else, once for each subcommand and profile. */
async function checkFiles(
  subject: Subject,
  files: readonly CheckedFile[],
  complete: boolean,
  found: Diagnostics,
): Promise<void> {
  const model = modelOf(subject, {
    files: files.filter(({ syntax }) => !syntax).map(({ isProject, syntax, ...file }) => file),
    dotenv: files
      .filter(({ syntax }) => syntax)
      .map(({ path, syntax }) => ({ path, syntax, required: true })),
    discover: false,
    sources: [],
    secretsDir: undefined,
  });
  // `--config` makes a file the user's own, for the `layers` hint. It also moves the file up, so it is all or none.
  const areNamed = files.every(
    ({ path, isProject, section, syntax }) => !isProject && !section && !syntax && systemHost.kindOf(path),
  );
  const configs = (areNamed ? files : []).map(({ path }) => ({
    value: path,
    origin: { layer: "argv" as const },
  }));

  async function checkOnce(command: Command, profile?: string): Promise<Iterable<string>> {
    const run = startRun(model, withReferencesOnly(model, systemHost));
    const builtins = new Map(profileFlags(profile).builtins).set("config", configs);
    const inspection = await runAsync(inspect(run, command, { entries: [], builtins }, true));
    const isOwed = complete ? owedByFiles(command, inspection) : () => false;
    for (const problem of run.problems) {
      // No other layer could add what is missing from an item of a list.
      const isLeftToOthers =
        problem.code === "missing" && !problem.path.some((key) => typeof key === "number");
      if (!isLeftToOthers || isOwed(problem)) found.problems.push(problem);
    }
    for (const warning of run.warnings) found.warnings.push(warning);
    return inspection.profiles;
  }

  const runnable = commandsUnder(model.root).filter(
    ({ subcommands }) => !subcommands || subcommands.optional,
  );
  for (const command of runnable)
    for (const profile of await checkOnce(command)) await checkOnce(command, profile);
}

/** Rewrites the renamed keys of one file. The files that it extends may be someone else's, and are left alone. */
async function fixFile(subject: Subject, file: CheckedFile, problems: Problem[]): Promise<Fix[]> {
  const found: Diagnostics = { problems: [], warnings: [] };
  await checkFiles(subject, [file], false, found);
  if (!found.warnings.some(({ code, origin }) => code === "deprecated" && origin?.file === file.path))
    return [];
  const run = startRun(modelOf(subject, {}), systemHost);
  try {
    const renames = await runAsync(renameKeys(run, fileToEdit(run, file), true));
    return renames.map((rename) => ({ file: file.path, ...rename }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(...error.problems);
    return [];
  }
}

function fixLine({ file, from, to, isRemoved }: Fix): string {
  const change = isRemoved ? `removed ${from}, since ${to} is set too and wins` : `renamed ${from} to ${to}`;
  return `${escapeControls(`${file}: ${change}`)}\n`;
}

function distinct(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ code, path, origin, message }: Problem): string =>
    JSON.stringify([code, path, origin, code === "unknown_key" || message]);
  return [...new Map(problems.map((problem) => [keyOf(problem), problem])).values()];
}

export async function check(given: Subject, request: Request): Promise<number> {
  const subject = await withYaml(given, request.files);
  const files = filesToCheck(subject, request.files, request.section);
  const found: Diagnostics = { problems: [], warnings: [] };
  const fixes: Fix[] = [];
  if (request.fix) for (const file of files) fixes.push(...(await fixFile(subject, file, found.problems)));
  // Each is read alone first, since a higher file would hide a bad value in a lower one.
  if (!request.complete || files.length > 1)
    for (const file of files) await checkFiles(subject, [file], false, found);
  if (request.complete) await checkFiles(subject, files, true, found);

  const problems = distinct(request.strict ? [...found.problems, ...found.warnings] : found.problems);
  const warnings = request.strict ? [] : distinct(found.warnings);
  const ok = problems.length === 0;
  if (request.json) {
    systemHost.write(
      "stdout",
      `${JSON.stringify({ ok, problems, warnings, ...(request.fix && { fixes }) }, undefined, 2)}\n`,
    );
  } else {
    systemHost.write("stdout", fixes.map(fixLine).join(""));
    systemHost.write("stderr", renderProblems(problems, warnings, terminalOf(systemHost, "stderr")));
    if (ok) systemHost.write("stdout", `${plural(files.length, "file")} checked, no errors\n`);
  }
  return ok ? 0 : 2;
}
