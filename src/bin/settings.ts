import { type Command, chainOf, type Model } from "../model/command.js";
import { BY_DEFAULT } from "../model/entry.js";
import { type Run, runAsync } from "../model/run.js";
import type { Settings } from "../model/settings.js";
import type { Trace } from "../model/trace.js";
import { type Given, judge, mergeLayers } from "../resolve/index.js";
import { cliModel, loadModel } from "../schema/index.js";
import { type Arguments, tagEntry } from "../sources/argv/index.js";
import { type Layers, readLayers } from "../sources/index.js";
import type { Subject } from "./module.js";

/** An app is read as it reads itself. A bare schema is read as by `load`, but keeps the subcommands under `command`. */
export function modelOf({ schema, settings, isApp }: Subject, overrides: Settings): Model {
  const all = { ...settings, ...overrides };
  const asLoaded = isApp ? undefined : loadModel(schema, all);
  const hasCommands = asLoaded?.root.members.get("command")?.node.kind === "variants";
  return asLoaded && !hasCommands ? asLoaded : cliModel(schema, { envPrefix: asLoaded?.envPrefix, ...all });
}

export type Validated = Given & Layers & { readonly trace: Trace };

/** Validates files and variables as if the arguments had only named `command`, and perhaps a profile. */
export async function validateFor(run: Run, command: Command, profile?: string): Promise<Validated> {
  const entries = chainOf(command)
    .slice(1)
    .map((each) => tagEntry(each, BY_DEFAULT));
  const builtins: Arguments["builtins"] = new Map(
    profile === undefined ? [] : [["profile", [{ value: profile, origin: BY_DEFAULT.origin }]]],
  );
  const args = { command, named: command, entries, builtins, rest: [] };
  const given = { command, ...(await runAsync(readLayers(run, args, true))) };
  const trace = mergeLayers(run, given);
  await runAsync(judge(run, given, trace, true));
  return { ...given, trace };
}
