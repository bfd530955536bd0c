import { opensWith } from "../../kinds/json-text.js";
import { type Command, isWithin, type Model, shareSchema } from "../../model/command.js";
import { append } from "../../model/data.js";
import { entry, type Layer } from "../../model/entry.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { isShellVariable } from "../../schema/variable-names.js";
import { looseMeanings } from "./loose-names.js";
import { aliasMeanings, derivedMeanings, type Meaning, nameFor } from "./names.js";
import { warnIfNearMiss } from "./near-misses.js";
import { type Found, settleRivals } from "./rivals.js";
import { isSetIn, type Store, type Variable } from "./store.js";
import { followFileVariable, yieldsToPlainName } from "./value-files.js";

/** A store among the others, lowest first, and the command that it is read for. */
interface Reading {
  readonly run: Run;
  readonly command: Command;
  readonly stores: readonly Store[];
  readonly store: Store;
}

/** The layers of one store, lowest first. */
export interface VariableLayers {
  readonly layers: Layer[];
  /** From the names of a mount or a source that lack the prefix. */
  readonly unprefixed: Layer[];
}

/** The meanings of the first way of spelling that gives `command` one. Failing that, those for other commands. */
function meaningsFor(model: Model, command: Command, store: Store, name: string): Meaning[] {
  const isForCommand = ({ field }: Meaning): boolean => isWithin(command, field.command);
  const derived = derivedMeanings(model, name, store.isCaseBlind);
  if (derived.some(isForCommand)) return derived;
  const aliases = aliasMeanings(model, name);
  if (aliases.some(isForCommand)) return aliases;
  // A source may pass on a whole environment, with its `PATH` and `USER`.
  const takesKeys = store.kind === "mount" || (store.kind === "source" && !isShellVariable(name));
  const loose = takesKeys ? looseMeanings(model, name) : [];
  return loose.length > 0 ? loose : [...derived, ...aliases];
}

/** A group's own variable holds JSON. With any other text it is likely another program's, as `DB=postgres` is. */
function isOtherText({ field, node }: Meaning, { value }: Variable): boolean {
  if (!field.members || node !== field.node || typeof value !== "string") return false;
  return !opensWith(value, "{") && !(node.nullable && value === "null");
}

const isInherited = ({ claim }: Meaning): boolean => claim.depth < claim.field.command.words.length;

function find({ run, command, stores, store }: Reading, name: string): Found | undefined {
  const { model, warnings } = run;
  const meanings = meaningsFor(model, command, store, name);
  if (meanings.length === 0) warnIfNearMiss(run, stores, store, name);
  const meaning = meanings.find(({ field }) => isWithin(command, field.command));
  const variable = meaning && store.get(name);
  if (!meaning || !variable || isOtherText(meaning, variable)) return undefined;
  if (variable.value === "" && (meaning.isFile || model.settings.emptyIsUnset)) return undefined;
  if (meaning.isFile && yieldsToPlainName(model, stores, name)) return undefined;

  const { origin } = variable.provider;
  if (isInherited(meaning) && !shareSchema(meanings.filter(isInherited).map(({ claim }) => claim.field))) {
    const message = `is not used, since each subcommand has its own schema for it; set ${meaning.field.variables[0]}`;
    warnings.push(problem("unused", message, origin, meaning.path));
    return undefined;
  }
  if (meaning.claim.isRenamed)
    warnings.push(problem("deprecated", `has been renamed to ${nameFor(meaning)}`, origin, meaning.path));
  return { name, variable, meaning };
}

function layerOf({ run, stores, store }: Reading, found: readonly Found[]): Layer {
  const higher = stores.slice(stores.indexOf(store) + 1);
  return settleRivals(run, found).flatMap(({ name, variable, meaning }) => {
    if (variable.warn && !isSetIn(higher, name)) variable.warn();
    const { value, provider } = meaning.isFile ? followFileVariable(run, name, variable, meaning) : variable;
    if (value === "" && run.model.settings.emptyIsUnset) return [];
    return entry(meaning.path, value, "variable", provider);
  });
}

/** Names that spell out more of the subcommand come later, and so win. */
function layersOf(reading: Reading, found: readonly Found[]): Layer[] {
  const byDepth = new Map<number, Found[]>();
  for (const each of found) append(byDepth, each.meaning.claim.depth, each);
  return [...byDepth].sort(([a], [b]) => a - b).map(([, atDepth]) => layerOf(reading, atDepth));
}

/** The layers of one store. If it is not among `stores`, it lies under them all. */
export function readVariables(
  run: Run,
  command: Command,
  stores: readonly Store[],
  store: Store,
): VariableLayers {
  const { variables, envPrefix } = run.model;
  const hasNames = variables.size > 0 || envPrefix !== undefined;
  const names = hasNames || store.kind !== "environment" ? store.names() : [];
  const reading = { run, command, store, stores: stores.includes(store) ? stores : [store, ...stores] };
  const found = names.flatMap((name) => find(reading, name) ?? []);
  const lacksPrefix = ({ meaning }: Found): boolean => meaning.claim.lacksPrefix === true;
  return {
    layers: layersOf(
      reading,
      found.filter((each) => !lacksPrefix(each)),
    ),
    unprefixed: layersOf(reading, found.filter(lacksPrefix)),
  };
}
