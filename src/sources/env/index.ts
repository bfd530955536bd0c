import { opensWith } from "../../kinds/json-text.js";
import { type Command, isWithin, shareSchema } from "../../model/command.js";
import { append } from "../../model/data.js";
import { type Entry, entry, type Layer } from "../../model/entry.js";
import { InputError, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { FILE_SUFFIX, type Meaning, meaningsOf } from "./names.js";
import { warnIfNearMiss } from "./near-misses.js";
import { readValueFile, type Store, type Variable } from "./stores.js";

interface Found {
  readonly name: string;
  readonly variable: Variable;
  readonly meaning: Meaning;
}

function find(run: Run, command: Command, store: Store, name: string): Found | undefined {
  const meanings = meaningsOf(run.model, name, store.isCaseBlind);
  if (meanings.length === 0) warnIfNearMiss(run, store, name);
  const meaning = meanings.find(({ field }) => isWithin(command, field.command));
  const variable = meaning && store.get(name);
  if (!meaning || !variable || (meaning.isFile && variable.value === "")) return undefined;
  const { field, node, path } = meaning;
  const { value, provider } = variable;
  const isGroupItself = field.members && node === field.node;
  if (
    isGroupItself &&
    typeof value === "string" &&
    !opensWith(value, "{") &&
    !(node.nullable && value === "null")
  )
    return undefined;

  const isInherited = ({ claim }: Meaning): boolean => claim.depth < claim.field.command.words.length;
  if (isInherited(meaning) && !shareSchema(meanings.filter(isInherited).map(({ claim }) => claim.field))) {
    const message = `is not used, since each subcommand has its own schema for it; set ${field.variables[0]}`;
    run.warnings.push(problem("unused", message, provider.origin, path));
    return undefined;
  }
  return { name, variable, meaning };
}

/** Two names for one place may not disagree, unless an `env` hint has put them in order. */
function reportRivals({ problems }: Run, found: readonly Found[]): void {
  const firsts = new Map<string, Found>();
  for (const each of found.filter(({ variable }) => variable.value !== "")) {
    const { path, field, spelling, isFile } = each.meaning;
    const key = JSON.stringify([path, field.node.hints.env ? spelling : ""]);
    const first = firsts.get(key) ?? each;
    firsts.set(key, first);
    if (first.meaning.isFile !== isFile || first.variable.value !== each.variable.value) {
      problems.push(
        problem(
          "conflict",
          `${first.name} is set too; keep one of them`,
          each.variable.provider.origin,
          path,
        ),
      );
    }
  }
}

function entryOf({ host }: Run, { variable: { value, provider }, meaning }: Found): Entry {
  if (!meaning.isFile || value instanceof InputError) return entry(meaning.path, value, "variable", provider);
  const content = readValueFile(host, value, provider.folder);
  // What names no file may be the secret itself, put in the wrong variable.
  const hidesPath =
    content instanceof InputError && meaning.field.secret && !/^(?:[/~.]|[A-Za-z]:\\)/.test(value);
  return entry(
    meaning.path,
    content,
    "variable",
    hidesPath ? provider : { origin: { layer: "env", name: provider.origin.name, file: value } },
  );
}

/** A group's JSON lies under its members' variables, a hint's later names under its first, and `NAME=` under `NAME_FILE`. */
function byPrecedence({ meaning: a }: Found, { meaning: b }: Found): number {
  const order = ({ field, spelling }: Meaning): number =>
    field.node.hints.env ? field.variables.indexOf(spelling) : 0;
  return a.path.length - b.path.length || order(b) - order(a) || Number(a.isFile) - Number(b.isFile);
}

/** The layers of one store: names that spell out more of the subcommand come later, and so win. */
export function readVariables(run: Run, command: Command, store: Store): Layer[] {
  const { variables, envPrefix } = run.model;
  if (variables.size === 0 && envPrefix === undefined) return [];
  const names = store.names() ?? [...variables.keys()].flatMap((name) => [name, name + FILE_SUFFIX]);
  const byDepth = new Map<number, Found[]>();
  for (const name of names) {
    const found = find(run, command, store, name);
    if (found) append(byDepth, found.meaning.claim.depth, found);
  }
  return [...byDepth]
    .sort(([a], [b]) => a - b)
    .map(([, found]) => {
      found.sort(byPrecedence);
      if (found.length > 1) reportRivals(run, found);
      return found.map((each) => entryOf(run, each));
    });
}
