import { builtinVariable } from "../model/builtins.js";
import type { Command } from "../model/command.js";
import { withValueAt } from "../model/data.js";
import { BY_DEFAULT, entry, type Layer } from "../model/entry.js";
import { InputError, type Origin, problem } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import type { Arguments } from "./argv/index.js";
import { copyOf } from "./copy.js";
import { readSources, type SourceContent } from "./custom.js";
import { dotenvStores } from "./env/dotenv-files.js";
import { readVariables } from "./env/index.js";
import { findVariable, lookUpIn } from "./env/look-up.js";
import type { Store } from "./env/store.js";
import { readStores } from "./env/stores.js";
import { warnIfOverridden } from "./env/unprefixed.js";
import { type Choice, readConfigFiles } from "./files/index.js";

/** What the user picked with a built-in flag, else with its variable. */
function choicesOf(
  run: Run,
  args: Arguments,
  stores: readonly Store[],
  name: "config" | "profile",
): Choice[] {
  const flags = args.builtins.get(name);
  if (flags) return flags.map(({ value = "", origin }) => ({ value, origin }));
  const variableName = builtinVariable(run.model, name);
  if (variableName === undefined || (name === "config" && args.builtins.has("no-config"))) return [];
  const variable = findVariable(run.model, stores, variableName);
  if (!variable) return [];
  variable.warn?.();
  const { value, provider } = variable;
  if (value instanceof InputError) run.problems.push(problem(value.code, value.message, provider.origin));
  if (value instanceof InputError || value === "") return [];
  return [{ value, origin: provider.origin, isProject: provider.isProject }];
}

/** Defaults for subcommands must not bring one into being where none was chosen. */
const defaultsFor = ({ subcommands }: Command, defaults: unknown): unknown =>
  subcommands?.optional ? withValueAt(defaults, subcommands.tagPath.slice(0, -1), undefined) : defaults;

/** The layers of files, sources and variables, given in that order. Names that lack the prefix go under them all. */
function layersOf(run: Run, command: Command, contents: readonly SourceContent[]): Layer[] {
  const stores = contents.flatMap((content) => ("store" in content ? content.store : []));
  const read = contents.map((content) =>
    "store" in content ? readVariables(run, command, stores, content.store) : { ...content, unprefixed: [] },
  );
  for (const [index, { unprefixed }] of read.entries()) {
    if (unprefixed.length === 0) continue;
    const below = read.slice(0, index).flatMap(({ layers }) => layers);
    warnIfOverridden(run, unprefixed, below);
  }
  return [...read.flatMap(({ unprefixed }) => unprefixed), ...read.flatMap(({ layers }) => layers)];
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
  const { defaults } = run.model.settings;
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
  const sources = yield* readSources(run, command, isAsync);
  const contents = [{ layers: files.layers }, ...sources, ...stores.map((store) => ({ store }))];
  const layers = [
    defaults === undefined ? [] : [entry([], defaultsFor(command, copyOf(defaults)), "code", BY_DEFAULT)],
    ...layersOf(run, command, contents),
    args.entries,
  ];
  return { layers, configFile: configs.at(-1)?.value, profiles: files.profiles };
}
