import { append } from "../model/data.js";
import { isSequence } from "../model/node.js";
import type { Run, Steps } from "../model/run.js";
import { checkReferences, checkValues } from "./check.js";
import { mapStrings } from "./data.js";
import { type FileToEdit, type Revision, revise } from "./file.js";
import { set } from "./set.js";
import { keyOf, parentOf, type Setting } from "./setting.js";
import { unset } from "./unset.js";
import type { GivenValue } from "./values.js";

export interface Assignment extends GivenValue {
  readonly setting: Setting;
}

/** What to change in one file. */
export interface Edit {
  readonly set: readonly Assignment[];
  readonly unset: readonly Setting[];
}

function isListItem(setting: Setting): boolean {
  const parent = parentOf(setting);
  return parent !== undefined && isSequence(parent.node);
}

/** Where the loader expands references, a value's own `${` has to be escaped. */
function asLiteral({ file, document }: Revision, given: GivenValue): GivenValue {
  if (!file.isInterpolated || document.syntax.values === "variables") return given;
  return { ...given, value: mapStrings(given.value, (text) => text.replaceAll("${", () => "$${")) };
}

/** Items go last, from the end of their list, so that each index means what it did in the file. */
function apply(revision: Revision, edit: Edit): void {
  for (const setting of edit.unset) if (!isListItem(setting)) unset(revision, setting);
  for (const assignment of edit.set) set(revision, assignment.setting, asLiteral(revision, assignment));
  const items = new Map(edit.unset.filter(isListItem).map((setting) => [keyOf(setting).join("."), setting]));
  const lastFirst = [...items].sort(([a], [b]) => b.localeCompare(a, "en", { numeric: true }));
  for (const [, setting] of lastFirst) unset(revision, setting);
}

/** Makes the changes, checks them and writes the file; else throws a `Refusal`. Gives whether anything changed. */
export function editFile(run: Run, file: FileToEdit, edit: Edit, isAsync: boolean): Steps<boolean> {
  const assigned = edit.set.map(({ setting }) => setting);
  // The schema sees one subcommand and one profile at a time.
  const groups = new Map<string, Setting[]>();
  for (const setting of [...assigned, ...edit.unset])
    append(groups, JSON.stringify([setting.command.words, setting.profile]), setting);

  return revise(run, file, function* (revision) {
    apply(revision, edit);
    checkReferences(run, revision);
    for (const group of groups.values()) {
      const changed = {
        set: group.filter((setting) => assigned.includes(setting)),
        unset: group.filter((setting) => edit.unset.includes(setting)),
      };
      yield* checkValues(run, revision, changed, isAsync);
    }
    return revision.document.text !== revision.original;
  });
}
