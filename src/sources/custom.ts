import type { Command } from "../model/command.js";
import { entry, type Layer } from "../model/entry.js";
import { DefinitionError } from "../model/errors.js";
import { messageOf, problem } from "../model/problem.js";
import { isPromise, type Run, type Steps, wait } from "../model/run.js";
import type { Source } from "../model/settings.js";
import { maskUrls } from "../text/show.js";
import { layersOfData } from "./data.js";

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

/** The layers of the `sources` setting. All sources start at once. */
export function* readSources(run: Run, command: Command, isAsync: boolean): Steps<Layer[]> {
  const layers: Layer[] = [];
  const started = (run.model.settings.sources ?? []).map((source) => ({
    name: source.name,
    pending: start(source),
  }));
  for (const { name, pending } of started) {
    if (!isAsync && isPromise(pending)) {
      throw new DefinitionError(
        `the source ${name} is async: use parseAsync, safeParseAsync, loadAsync or run`,
      );
    }
    const reading = yield* wait(pending);
    const origin = { layer: "source", name } as const;
    if ("error" in reading)
      run.problems.push(
        problem("unreadable", `cannot be read: ${maskUrls(messageOf(reading.error))}`, origin),
      );
    else layers.push(...layersOfData(run, command, entry([], reading.data, "data", { origin })));
  }
  return layers;
}
