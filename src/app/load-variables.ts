import { DefinitionError } from "../model/errors.js";
import { type Host, withInput } from "../model/host.js";
import type { LoadResult } from "../model/result.js";
import { type Steps, startRun } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import { diskSettingIn, type LoadSettings } from "../model/settings.js";
import { variablesModel } from "../schema/build.js";
import { checkLoadSettingTypes } from "../schema/setting-types.js";
import { environmentStore } from "../sources/env/environment.js";
import { stackLayers } from "../sources/stack.js";
import { runStages, taskOf } from "./stages.js";
import { errorResult, okResult } from "./values.js";

/** The stages of `load`, for the layers that need no disk. */
export function* loadVariables<T>(
  host: Host,
  schema: Schema,
  given: LoadSettings,
  isAsync: boolean,
): Steps<LoadResult<T>> {
  checkLoadSettingTypes(given);
  const { env, ...settings } = given;
  const diskSetting = diskSettingIn(settings);
  if (diskSetting)
    throw new DefinitionError(`the setting ${diskSetting} needs a disk: import load from "zodial"`);
  if (settings.prompt) throw new DefinitionError('a prompt needs a terminal: import loadAsync from "zodial"');
  const model = variablesModel(schema, settings);
  const run = startRun(model, withInput(host, { env }));
  const layers = yield* stackLayers(run, model.root, [], [environmentStore(run)], isAsync);
  const root = yield* runStages(run, taskOf(run, layers), isAsync ? "async" : "sync");
  return run.problems.length === 0 ? okResult(run, root) : errorResult(run);
}
