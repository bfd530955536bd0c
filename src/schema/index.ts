import type { Model } from "../model/command.js";
import type { Schema } from "../model/schema.js";
import type { Settings } from "../model/settings.js";
import { buildModel, variablesModel } from "./build.js";
import { checkBuiltins } from "./check-builtins.js";
import { checkFormats } from "./check-formats.js";
import { nameFlags } from "./flag-names.js";

export function cliModel(schema: Schema, settings: Settings): Model {
  const model = buildModel(schema, settings, true);
  checkFormats(settings);
  checkBuiltins(model.root, settings);
  nameFlags(model.root);
  return model;
}

export function loadModel(schema: Schema, settings: Settings): Model {
  const model = variablesModel(schema, settings);
  checkFormats(settings);
  return model;
}
