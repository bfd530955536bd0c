import { builtinVariable } from "../model/builtins.js";
import type { Command } from "../model/command.js";
import { withValueAt } from "../model/data.js";
import { BY_DEFAULT, entry, type Layer } from "../model/entry.js";
import type { Origin } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import type { Arguments } from "./argv/index.js";
import { readSources } from "./custom.js";
import { readVariables } from "./env/index.js";
import { lookUpIn } from "./env/look-up.js";
import { dotenvStore, readStores, type Store } from "./env/stores.js";
import { type Choice, readConfigFiles } from "./files/index.js";

/** What the user picked with a built-in flag, else with its variable. */
function choicesOf(
  { model }: Run,
  args: Arguments,
  stores: readonly Store[],
  name: "config" | "profile",
): Choice[] {
  const flags = args.builtins.get(name);
  if (flags) return flags.map(({ value = "", origin }) => ({ value, origin }));
  const variableName = builtinVariable(model, name);
  const variable =
    variableName === undefined ? undefined : stores.map((store) => store.get(variableName)).findLast(Boolean);
  return typeof variable?.value === "string" && variable.value !== ""
    ? [{ value: variable.value, origin: variable.provider.origin }]
    : [];
}

/** Defaults for subcommands must not bring one into being where none was chosen. */
const defaultsFor = ({ subcommands }: Command, defaults: unknown): unknown =>
  subcommands?.optional ? withValueAt(defaults, subcommands.tagPath.slice(0, -1), undefined) : defaults;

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
  const { defaults } = run.model.settings;
  const stores = readStores(run);
  const configs = choicesOf(run, args, stores, "config");
  const request = {
    command,
    configs,
    profile: choicesOf(run, args, stores, "profile").at(-1),
    lookUp: lookUpIn(run.model, stores),
    readDotenv: (origin: Origin, text: string, folder: string) =>
      readVariables(run, command, dotenvStore(run, origin, text, folder, [])),
  };
  const files = yield* readConfigFiles(run, request, isAsync);
  const layers = [
    defaults === undefined ? [] : [entry([], defaultsFor(command, defaults), "code", BY_DEFAULT)],
    ...files.layers,
    ...(yield* readSources(run, command, isAsync)),
    ...stores.flatMap((store) => readVariables(run, command, store)),
    args.entries,
  ];
  return { layers, configFile: configs.at(-1)?.value, profiles: files.profiles };
}
