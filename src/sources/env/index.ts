import { opensWith } from "../../kinds/json-text.js";
import { type Command, type Field, isWithin, type Model, shareSchema } from "../../model/command.js";
import { append } from "../../model/data.js";
import { entry, type Layer } from "../../model/entry.js";
import { type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { canHaveVariable, isShellVariable } from "../../schema/variable-names.js";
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

/** With the keys `http_proxy` and `HTTP_PROXY`, the variable goes to the first, and none is left for the second. */
function warnIfAnotherKey(
  { model, warnings }: Run,
  name: string,
  { field, path }: Meaning,
  origin: Origin,
): void {
  const other = field.command.members.get(name.slice(model.envPrefix?.length));
  if (!other || other === field || other.variables.length > 0 || field.node.hints.env) return;
  if (other.members || !canHaveVariable(other)) return;
  const message = `sets this field, and not ${other.key}; an env hint on each tells them apart`;
  warnings.push(problem("ambiguous", message, origin, path));
}

function find(
  { run, command, stores, store }: Reading,
  name: string,
  meanings: Meaning[],
): Found | undefined {
  const { model, warnings } = run;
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
  warnIfAnotherKey(run, name, meaning, origin);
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
  const { hintedVariables, envPrefix } = run.model;
  const hasNames = hintedVariables.length > 0 || envPrefix !== undefined;
  const names = hasNames || store.kind !== "environment" ? store.names() : [];
  const reading = { run, command, store, stores: stores.includes(store) ? stores : [store, ...stores] };
  const named = names.map((name) => ({ name, meanings: meaningsFor(run.model, command, store, name) }));
  const found = named.flatMap(({ name, meanings }) => find(reading, name, meanings) ?? []);
  const setHere = new Set(found.map(({ meaning }) => meaning.field));
  const isUnset = (field: Field): boolean =>
    !setHere.has(field) && !field.variables.some((name) => isSetIn(reading.stores, name));
  for (const { name, meanings } of named)
    if (meanings.length === 0) warnIfNearMiss(run, store, name, isUnset);

  const lacksPrefix = ({ meaning }: Found): boolean => meaning.claim.lacksPrefix === true;
  return {
    layers: layersOf(
      reading,
      found.filter((each) => !lacksPrefix(each)),
    ),
    unprefixed: layersOf(reading, found.filter(lacksPrefix)),
  };
}
