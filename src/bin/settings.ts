import type { Model } from "../model/command.js";
import type { Settings } from "../model/settings.js";
import { cliModel, loadModel } from "../schema/index.js";
import type { Subject } from "./module.js";

/** An app is read as it reads itself. A bare schema is read as by `load`, but keeps the subcommands under `command`. */
export function modelOf({ schema, settings, isApp }: Subject, overrides: Settings): Model {
  const all = { ...settings, ...overrides };
  const asLoaded = isApp ? undefined : loadModel(schema, all);
  const hasCommands = asLoaded?.root.members.get("command")?.node.kind === "variants";
  return asLoaded && !hasCommands ? asLoaded : cliModel(schema, { envPrefix: asLoaded?.envPrefix, ...all });
}
