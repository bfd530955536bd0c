import type { Command } from "../model/command.js";
import { withValueAt } from "../model/data.js";
import { BY_DEFAULT, entry, type Layer } from "../model/entry.js";
import type { Run, Steps } from "../model/run.js";
import { copyOf } from "./copy.js";
import { readSources, type SourceContent } from "./custom.js";
import { bindingsOf } from "./env/environment.js";
import { readVariables } from "./env/index.js";
import type { Store } from "./env/store.js";
import { warnIfOverridden } from "./env/unprefixed.js";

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

/** Every layer below the arguments, lowest first. What lies on a disk is the caller's to read. */
export function* stackLayers(
  run: Run,
  command: Command,
  files: Layer[],
  stores: readonly Store[],
  isAsync: boolean,
): Steps<Layer[]> {
  const { defaults } = run.model.settings;
  const sources = yield* readSources(run, command, isAsync);
  return [
    defaults === undefined ? [] : [entry([], defaultsFor(command, copyOf(defaults)), "code", BY_DEFAULT)],
    ...layersOf(run, command, [{ layers: files }, ...sources, ...stores.map((store) => ({ store }))]),
    bindingsOf(run, command),
  ];
}
