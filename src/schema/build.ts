import type { Model } from "../model/command.js";
import { DefinitionError } from "../model/errors.js";
import type { Schema } from "../model/schema.js";
import type { Settings } from "../model/settings.js";
import { screaming } from "../text/case.js";
import { checkCommand } from "./check-hints.js";
import { checkSettings } from "./check-settings.js";
import { buildCommands, type CommandDraft } from "./commands.js";
import { isSchema } from "./dialect.js";
import { introspect } from "./introspect.js";
import { checkSettingTypes } from "./setting-types.js";
import { nameVariables } from "./variable-names.js";

function envPrefixOf({ envPrefix, name }: Settings): string | undefined {
  const prefix = envPrefix ?? (name ? screaming(name) : false);
  if (prefix === false) return undefined;
  return prefix === "" || prefix.endsWith("_") ? prefix : `${prefix}_`;
}

const draftsUnder = (command: CommandDraft): CommandDraft[] => [
  command,
  ...(command.subcommands?.list ?? []).flatMap(draftsUnder),
];

/** Reads a schema and its settings, and throws `DefinitionError` for an author's mistake. */
export function buildModel(
  schema: Schema,
  settings: Settings,
  isCli: boolean,
): Model & { root: CommandDraft } {
  if (!isSchema(schema)) throw new DefinitionError("expected a Zod schema");
  checkSettingTypes(settings);
  const node = introspect(schema, settings);
  checkSettings(node, settings);
  const root = buildCommands(node, settings);
  const commands = draftsUnder(root);
  for (const command of commands) checkCommand(command, settings);
  const envPrefix = envPrefixOf(settings);
  const { hinted, all } = nameVariables(commands, envPrefix);
  return {
    settings,
    isCli,
    node,
    root,
    envPrefix,
    hintedVariables: hinted,
    get variables() {
      return all();
    },
  };
}

/** `load` has no subcommands, and bare names where the program has no name. */
export function variablesModel(schema: Schema, settings: Settings): Model {
  const envPrefix = settings.envPrefix ?? (settings.name ? undefined : "");
  return buildModel(schema, { ...settings, commandKey: false, envPrefix }, false);
}
