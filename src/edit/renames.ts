import { type Keys, sharedLength } from "../formats/editing/editor.js";
import type { Model } from "../model/command.js";
import { childOf, isTable, Repeated, valueAt } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import { problem } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import { type Meaning, meaningsOf, nameFor } from "../sources/env/names.js";
import { sectionOf } from "../sources/files/wanted.js";
import { type RenamedKey, renamedKeysIn } from "../sources/renamed.js";
import { fold } from "../text/case.js";
import { showPath } from "../text/show.js";
import { checkReferences, checkSameValues } from "./check.js";
import { isEmptyTable } from "./data.js";
import type { EditedDocument } from "./document.js";
import { type FileToEdit, type Revision, revise } from "./file.js";
import { Refusal } from "./refusal.js";

/** A former key that was rewritten. If the file set the new key too, the former one was only removed. */
export interface Rename {
  readonly from: string;
  readonly to: string;
  readonly isRemoved: boolean;
}

function renamedVariables(model: Model, data: unknown): RenamedKey[] {
  const meanings = Object.keys(isTable(data) ? data : {}).flatMap((name) =>
    meaningsOf(model, name, false)
      .slice(0, 1)
      .map((meaning) => ({ name, meaning })),
  );
  const isRival = (a: Meaning, b: Meaning): boolean =>
    a.field === b.field && isEqual(a.path, b.path) && a.claim.depth === b.claim.depth;
  const current = meanings.filter(({ meaning }) => !meaning.claim.isRenamed);
  return meanings
    .filter(({ meaning }) => meaning.claim.isRenamed)
    .map(({ name, meaning }) => ({
      from: [name],
      to: [nameInSameSection(model, meaning)],
      isOverridden: current.some((each) => isRival(each.meaning, meaning)),
    }));
}

/** A name that leaves out the subcommand's words may serve several subcommands, and so should its successor. */
function nameInSameSection(model: Model, meaning: Meaning): string {
  const { field, claim } = meaning;
  const isAlike = (name: string): boolean =>
    model.variables.get(name)?.some((each) => each.field === field && each.depth === claim.depth) ?? false;
  const name = field.variables.find(isAlike);
  return nameFor(meaning, name);
}

function formerKeys(model: Model, { document, file }: Revision): RenamedKey[] {
  if (document.syntax.values === "variables") return renamedVariables(model, document.data);
  const top = sectionOf(file);
  return renamedKeysIn(model, valueAt(document.data, top)).map((each) => ({
    ...each,
    from: [...top, ...each.from],
    to: [...top, ...each.to],
  }));
}

/** The keys, with each table on the way spelt as the file has it. */
function asSpelt(data: unknown, [key, ...rest]: Keys): Keys {
  if (key === undefined || rest.length === 0 || !isTable(data))
    return key === undefined ? [] : [key, ...rest];
  const heads = Object.keys(data).flatMap((each) => each.split(".", 1));
  const spelt = Object.hasOwn(data, key) ? key : (heads.find((each) => fold(each) === fold(key)) ?? key);
  return [spelt, ...asSpelt(childOf(data, spelt), rest)];
}

/** A table that held nothing but former keys would be an unknown key. */
function removeUpwards(document: EditedDocument, keys: Keys, depth: number): boolean {
  if (!document.remove(keys, { keepsComments: true })) return false;
  const outer = keys.slice(0, -1);
  const isLeftEmpty = outer.length > depth && isEmptyTable(valueAt(document.data, outer));
  return !isLeftEmpty || removeUpwards(document, outer, depth);
}

/** A table is written key by key, since not every format can take one as a value. */
function put(document: EditedDocument, keys: Keys, value: unknown): boolean {
  if (isTable(value) && !isEmptyTable(value))
    return Object.entries(value).every(([key, item]) => put(document, [...keys, key], item));
  // The values that the file then gives are compared at the end.
  return document.set(keys, value instanceof Repeated ? value.values : value, () => true);
}

function rewrite(document: EditedDocument, { from, to, isOverridden }: RenamedKey): boolean {
  const keys = asSpelt(document.data, to);
  const depth = sharedLength(from, keys);
  if (isOverridden) return removeUpwards(document, from, depth);
  if (document.rename(from, keys)) return true;
  const value = valueAt(document.data, from);
  // The old key goes first, since the new one may be below it.
  return removeUpwards(document, from, depth) && put(document, keys, value);
}

/** Gives each former key of a file its present name. Throws a `Refusal` if that would change a value. */
export function renameKeys(run: Run, file: FileToEdit, isAsync: boolean): Steps<Rename[]> {
  return revise(run, file, function* (revision) {
    const renames: Rename[] = [];
    // A change can decide which of two other keys wins, so the search starts again after each.
    for (let [key] = formerKeys(run.model, revision); key; [key] = formerKeys(run.model, revision)) {
      const rename = { from: showPath(key.from), to: showPath(key.to), isRemoved: key.isOverridden };
      const isRepeat = renames.some((each) => isEqual(each, rename));
      if (isRepeat || !rewrite(revision.document, key)) {
        const message = `${rename.from} cannot be rewritten in place; rename it to ${rename.to} by hand`;
        throw new Refusal([problem("unwritable", message, file.origin)]);
      }
      renames.push(rename);
    }
    checkReferences(run, revision);
    yield* checkSameValues(run, revision, isAsync);
    return renames;
  });
}
