import { builtinVariable } from "../model/builtins.js";
import type { Layer } from "../model/entry.js";
import { requireDisk } from "../model/host.js";
import { InputError, type Origin, problem } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import { diskSettingIn } from "../model/settings.js";
import type { Arguments } from "./argv/index.js";
import { dotenvStores } from "./env/dotenv-files.js";
import { readVariables } from "./env/index.js";
import { findVariable, lookUpIn } from "./env/look-up.js";
import type { Store } from "./env/store.js";
import { readStores } from "./env/stores.js";
import { type Choice, readConfigFiles } from "./files/index.js";
import { stackLayers } from "./stack.js";

/** What the user picked with a built-in flag, else with its variable. */
function choicesOf(
  run: Run,
  args: Arguments,
  stores: readonly Store[],
  name: "config" | "profile",
): Choice[] {
  const flags = args.builtins.get(name);
  if (flags) return flags.map(({ value = "", origin }) => ({ value, origin }));
  const { model } = run;
  const isRead =
    model.envPrefix && (name === "config" ? !args.builtins.has("no-config") : model.settings.profiles);
  const variable = isRead ? findVariable(model, stores, model.envPrefix + name.toUpperCase()) : undefined;
  // A field may have taken the name.
  if (!variable || builtinVariable(model, name) === undefined) return [];
  variable.warn?.();
  const { value, provider } = variable;
  if (value instanceof InputError) run.problems.push(problem(value.code, value.message, provider.origin));
  if (value instanceof InputError || value === "") return [];
  return [{ value, origin: provider.origin, isProject: provider.isProject }];
}

export interface Layers {
  /** Lowest first. */
  readonly layers: Layer[];
  /** The config file that the user named last. */
  readonly configFile: string | undefined;
  /** Every profile that the files have. */
  readonly profiles: ReadonlySet<string>;
}

export function* readLayers(run: Run, args: Arguments, isAsync: boolean): Steps<Layers> {
  const { command } = args;
  const diskSetting = diskSettingIn(run.model.settings);
  if (diskSetting) requireDisk(run.host, `the setting ${diskSetting}`);
  const stores = readStores(run);
  const configs = choicesOf(run, args, stores, "config");
  const request = {
    command,
    configs,
    profile: choicesOf(run, args, stores, "profile").at(-1),
    lookUp: lookUpIn(run.model, stores),
    noConfig: args.builtins.has("no-config"),
    readDotenv: (origin: Origin, text: string, folder: string, isProject?: boolean) =>
      dotenvStores(run, { origin, folder, isProject }, text).flatMap(
        (store) => readVariables(run, command, stores, store).layers,
      ),
  };
  const files = yield* readConfigFiles(run, request, isAsync);
  const layers = [...(yield* stackLayers(run, command, files.layers, stores, isAsync)), args.entries];
  return { layers, configFile: configs.at(-1)?.value, profiles: files.profiles };
}
