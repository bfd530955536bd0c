import { type Assignment, type DotenvSyntax, scanDotenv } from "../../formats/dotenv.js";
import { readDotenvValue } from "../../formats/dotenv-values.js";
import { positionsIn } from "../../formats/positions.js";
import type { Provider } from "../../model/entry.js";
import { variableOf } from "../../model/host.js";
import { MAX_BYTES, tooLarge } from "../../model/limits.js";
import { InputError, type Origin } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import type { Expansion } from "../../text/expand.js";
import { namesSecret } from "./look-up.js";

/** A `.env` file, with its references expanded. */
export interface DotenvDocument {
  readonly provider: Provider;
  readonly syntax: DotenvSyntax;
  /** By name. The last of a repeated name wins. */
  readonly lines: ReadonlyMap<string, Line>;
  /** The names that its values refer to. */
  readonly referenced: ReadonlySet<string>;
  originAt(offset: number): Origin;
}

/** What a `${NAME}` found. */
export interface Reference {
  readonly name: string;
  readonly value: string | undefined;
  /** The line that gave the value, unless the real environment did. */
  readonly line: Line | undefined;
}

export interface Line {
  readonly document: DotenvDocument;
  readonly assignment: Assignment;
  readonly value: string | Failure;
  /** Undefined where the value has nothing to expand. */
  readonly expansion: Expansion | undefined;
  readonly references: readonly Reference[];
  /** A secret was expanded into it. */
  readonly isSecret: boolean;
  /** It, or a line that it refers to, is in a file that was found from the working folder. */
  readonly isProject: boolean | undefined;
}

/** A `${NAME:?why}` that failed, on this line or on one that it refers to. */
export class Failure extends InputError {
  readonly origin: Origin;

  constructor({ code, message }: InputError, origin: Origin) {
    super(code, message);
    this.origin = origin;
  }
}

/** Reads a `.env` text. A reference sees the real environment, then earlier lines, then the files `below`. */
export function readDotenv(
  run: Run,
  provider: Provider,
  text: string,
  syntax: DotenvSyntax,
  below: readonly DotenvDocument[],
): DotenvDocument {
  const { model, host } = run;
  const lines = new Map<string, Line>();
  const referenced = new Set<string>();
  const positionAt = positionsIn(text);
  // An object that starts with a spread is slow and large in V8, and there is one for each line.
  const { layer, file } = provider.origin;
  const originAt = (offset: number): Origin => ({ layer, file, ...positionAt(offset) });
  const document = { provider, syntax, lines, referenced, originAt };
  const visible = [document, ...below.toReversed()];
  const counts = (value: unknown): boolean =>
    value !== undefined && !(value === "" && model.settings.emptyIsUnset);
  let expanded = 0;

  function find(name: string): Reference {
    const real = variableOf(host, name);
    if (counts(real)) return { name, value: real, line: undefined };
    const line = visible.map((each) => each.lines.get(name)).find((each) => counts(each?.value));
    if (line?.value instanceof Failure) throw line.value;
    return { name, value: line?.value, line };
  }

  function lineOf(assignment: Assignment): Line {
    const references: Reference[] = [];
    const lookUp = (name: string): string | undefined => {
      referenced.add(name);
      const reference = find(name);
      references.push(reference);
      expanded += reference.value?.length ?? 0;
      if (expanded > MAX_BYTES) throw tooLarge();
      return reference.value;
    };
    const plain = {
      document,
      assignment,
      expansion: undefined,
      references,
      isSecret: false,
      isProject: provider.isProject,
    };
    try {
      const read = readDotenvValue(assignment, syntax, lookUp);
      if (typeof read === "string") return { value: read, ...plain };
      const inserted = new Set(read.inserted);
      const isSecret = references.some(
        ({ name, line }) => inserted.has(name) && (line?.isSecret || namesSecret(model, name)),
      );
      const isProject = provider.isProject || references.some(({ line }) => line?.isProject);
      return { ...plain, value: read.text, expansion: read, isSecret, isProject };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.code === "limit") throw new InputError(error.code, error.message, assignment.valueStart);
      const origin = { ...originAt(assignment.valueStart), name: assignment.name };
      return { ...plain, value: error instanceof Failure ? error : new Failure(error, origin) };
    }
  }

  for (const assignment of scanDotenv(text, syntax)) lines.set(assignment.name, lineOf(assignment));
  return document;
}
