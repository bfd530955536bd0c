import type { Provider } from "../../model/entry.js";
import { absolute, isRelative } from "../../model/host.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import type { DotenvFile } from "../../model/settings.js";
import { ABSENT, parseFile } from "../text-file.js";
import { type DotenvDocument, Failure, type Line, readDotenv } from "./dotenv-lines.js";
import { warnAboutLine } from "./dotenv-warnings.js";
import type { Store, Variable } from "./store.js";

/** The stores of files that lie over one another, lowest first. */
function storesOf(run: Run, documents: readonly DotenvDocument[]): Store[] {
  const warnedOf = new Set<Line>();

  function variableOf(line: Line): Variable {
    const { document, assignment, value, isSecret, isProject } = line;
    const origin =
      value instanceof Failure
        ? value.origin
        : { ...document.originAt(assignment.valueStart), name: assignment.name };
    return {
      value,
      provider: { origin, folder: document.provider.folder, isSecret, isProject },
      warn: () => warnAboutLine(run, documents, line, warnedOf),
    };
  }

  return documents.map(({ lines }) => ({
    kind: "dotenv",
    isCaseBlind: run.host.platform === "win32",
    names: () => [...lines.keys()],
    get(name) {
      const line = lines.get(name);
      return line && variableOf(line);
    },
    isReferenced: (name) => documents.some(({ referenced }) => referenced.has(name)),
  }));
}

/** A `.env` text that stands alone, as one among the config files does. */
export const dotenvStores = (run: Run, provider: Provider, text: string): Store[] =>
  storesOf(run, [readDotenv(run, provider, text, undefined, [])]);

function readFile(run: Run, file: DotenvFile, below: readonly DotenvDocument[]): DotenvDocument | undefined {
  const { path, required, syntax } = file;
  const origin = { layer: "env", file: path } as const;
  // Python's virtual environments are often named .env.
  if (!required && run.host.kindOf(absolute(run.host, path)) === "folder") return undefined;
  const document = parseFile(run, origin, (text, folder) =>
    readDotenv(run, { origin, folder, isProject: isRelative(run.host, path) }, text, syntax, below),
  );
  if (document !== ABSENT) return document;
  if (required) run.problems.push(problem("unreadable", "no such file", origin));
  return undefined;
}

/** The files of the `dotenv` setting, lowest first. */
export function readDotenvFiles(run: Run): Store[] {
  const documents: DotenvDocument[] = [];
  for (const file of [run.model.settings.dotenv ?? []].flat()) {
    const document = readFile(run, typeof file === "string" ? { path: file } : file, documents);
    if (document) documents.push(document);
  }
  return storesOf(run, documents);
}
