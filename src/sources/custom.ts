import type { Command } from "../model/command.js";
import { pairsOf } from "../model/data.js";
import { entry, type Layer, type Provider } from "../model/entry.js";
import { DefinitionError } from "../model/errors.js";
import { problem } from "../model/problem.js";
import { isPromise, type Run, type Steps, wait } from "../model/run.js";
import type { Source } from "../model/settings.js";
import { stringifyJson } from "../text/json.js";
import { describeFailure } from "../text/redact.js";
import { layersOfData } from "./data.js";
import type { Store, Variable } from "./env/store.js";

type Reading = { readonly data: unknown } | { readonly error: unknown };

function start(source: Source): Reading | PromiseLike<Reading> {
  try {
    const data = source.read();
    return isPromise(data)
      ? data.then(
          (awaited) => ({ data: awaited }),
          (error) => ({ error }),
        )
      : { data };
  } catch (error) {
    return { error };
  }
}

/** What one source gave: layers of data, or variables. */
export type SourceContent = { readonly layers: Layer[] } | { readonly store: Store };

/** A Worker's or a vault's variables need not be strings. */
function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? stringifyJson(value) : String(value);
}

function variablesOf(run: Run, data: unknown, provider: Provider): SourceContent {
  if (data === undefined || data === null) return { layers: [] };
  if (typeof data !== "object" || Array.isArray(data)) {
    run.problems.push(problem("syntax", "expected a table of variables", provider.origin));
    return { layers: [] };
  }
  const pairs = (pairsOf(data) ?? Object.entries(data)).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  const values = new Map(pairs.map(([name, value]) => [String(name), value]));
  const get = (name: string): Variable | undefined =>
    values.has(name) ? { value: textOf(values.get(name)), provider } : undefined;
  return { store: { kind: "source", isCaseBlind: false, names: () => [...values.keys()], get } };
}

function contentOf(run: Run, command: Command, source: Source, reading: Reading): SourceContent {
  const provider: Provider = {
    origin: { layer: "source", name: source.name },
    isSecret: Boolean(source.secret),
  };
  if ("error" in reading) {
    const message = `cannot be read: ${describeFailure(reading.error, Boolean(source.secret))}`;
    // Not enumerable, so that the program can look at the error, and a log does not show it.
    const found = problem("unreadable", message, provider.origin);
    run.problems.push(Object.defineProperty(found, "cause", { get: () => reading.error }));
    return { layers: [] };
  }
  if (source.keys === "variables") return variablesOf(run, reading.data, provider);
  return { layers: layersOfData(run, command, entry([], reading.data, "data", provider)) };
}

/** Reads the `sources` setting, lowest first. All sources start at once. */
export function* readSources(run: Run, command: Command, isAsync: boolean): Steps<SourceContent[]> {
  const contents: SourceContent[] = [];
  const started = (run.model.settings.sources ?? []).map((source) => ({ source, pending: start(source) }));
  for (const { source, pending } of started) {
    if (!isAsync && isPromise(pending)) {
      throw new DefinitionError(
        `the source ${source.name} is async: use parseAsync, safeParseAsync, loadAsync or run`,
      );
    }
    contents.push(contentOf(run, command, source, yield* wait(pending)));
  }
  return contents;
}
