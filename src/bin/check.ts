import { type Command, commandsUnder, fieldAt, isPositional } from "../model/command.js";
import { withInput } from "../model/host.js";
import type { Diagnostics, Problem } from "../model/problem.js";
import { type Run, startRun } from "../model/run.js";
import type { ConfigFile } from "../model/settings.js";
import { nodeHost } from "../node.js";
import { renderProblems } from "../render/problems.js";
import { terminalOf } from "../render/terminal.js";
import { pathOf, placeOf, placesUnder } from "../resolve/places.js";
import { plural } from "../text/show.js";
import type { Subject } from "./module.js";
import { modelOf, type Validated, validateFor } from "./settings.js";

interface Request {
  readonly files: readonly string[];
  readonly section?: string | undefined;
  readonly complete: boolean;
  readonly strict: boolean;
  readonly json: boolean;
}

/** A file that the app lists itself keeps its format and section. */
function fileOf({ settings }: Subject, path: string, section: string | undefined): ConfigFile {
  const { basename } = nodeHost.paths;
  const listed = settings.files
    ?.filter((file) => typeof file !== "string")
    .find((file) => basename(file.path) === basename(path));
  return { ...listed, path, required: true, ...(section !== undefined && { section }) };
}

/** What the files should have given: not a positional, nor an option of a subcommand that they say nothing about. */
function owedByFiles(run: Run, given: Validated): (problem: Problem) => boolean {
  const fromFiles = placesUnder(placeOf(given.trace)).filter(
    ({ trace }) => trace.winner?.provider.origin.file,
  );
  const configured = new Set<Command | undefined>([
    run.model.root,
    ...fromFiles.map((place) => fieldAt(given.command, pathOf(place))?.command),
  ]);
  return ({ path }) => {
    const field = fieldAt(given.command, path);
    return !field || (!isPositional(field) && configured.has(field.command));
  };
}

/** Reads the files and nothing else, once for each subcommand and profile. */
async function checkFiles(
  subject: Subject,
  files: ConfigFile[],
  complete: boolean,
  found: Diagnostics,
): Promise<void> {
  const model = modelOf(subject, { files, discover: false, dotenv: [], sources: [], secretsDir: undefined });

  async function checkOnce(command: Command, profile?: string): Promise<Iterable<string>> {
    const run = startRun(model, withInput(nodeHost, { env: {} }));
    const given = await validateFor(run, command, profile);
    const isOwed = complete ? owedByFiles(run, given) : () => false;
    for (const problem of run.problems) {
      // No other layer could add what is missing from an item of a list.
      const isLeftToOthers =
        problem.code === "missing" && !problem.path.some((key) => typeof key === "number");
      if (!isLeftToOthers || isOwed(problem)) found.problems.push(problem);
    }
    for (const warning of run.warnings) found.warnings.push(warning);
    return given.profiles;
  }

  const runnable = commandsUnder(model.root).filter(
    ({ subcommands }) => !subcommands || subcommands.optional,
  );
  for (const command of runnable)
    for (const profile of await checkOnce(command)) await checkOnce(command, profile);
}

function distinct(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ code, path, origin, message }: Problem): string =>
    JSON.stringify([code, path, origin, code === "unknown_key" || message]);
  return [...new Map(problems.map((problem) => [keyOf(problem), problem])).values()];
}

export async function check(subject: Subject, request: Request): Promise<number> {
  const files = request.files.map((path) => fileOf(subject, path, request.section));
  const found: Diagnostics = { problems: [], warnings: [] };
  // Each is read alone first, since a higher file would hide a bad value in a lower one.
  if (!request.complete || files.length > 1)
    for (const file of files) await checkFiles(subject, [file], false, found);
  if (request.complete) await checkFiles(subject, files, true, found);

  const problems = distinct(request.strict ? [...found.problems, ...found.warnings] : found.problems);
  const warnings = request.strict ? [] : distinct(found.warnings);
  const ok = problems.length === 0;
  if (request.json) {
    nodeHost.write("stdout", `${JSON.stringify({ ok, problems, warnings }, undefined, 2)}\n`);
  } else {
    nodeHost.write("stderr", renderProblems(problems, warnings, terminalOf(nodeHost, "stderr")));
    if (ok) nodeHost.write("stdout", `${plural(files.length, "file")} checked, no errors\n`);
  }
  return ok ? 0 : 2;
}
