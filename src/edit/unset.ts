import { kindOf } from "../kinds/index.js";
import { itemsOf, valueAt } from "../model/data.js";
import { isEmptyTable, withRemoved } from "./data.js";
import type { Revision } from "./file.js";
import type { Location } from "./layout.js";
import { namesOf, parentOf, type Setting } from "./setting.js";
import { holderAt, remove, writeHolder } from "./values.js";

/** An empty table switches on an optional group or a record's item, whose required keys are then missing. */
function isHarmfulEmpty(setting: Setting): boolean {
  const holder = parentOf(setting)?.node;
  const mayBeAbsent = setting.node.optional || holder?.kind === "record";
  return mayBeAbsent && !kindOf(setting.node).holds({});
}

function unsetAt(revision: Revision, setting: Setting, location: Location): void {
  const { document } = revision;
  const { keys, inner } = location;
  if (inner.length > 0) {
    const holder = holderAt(revision, setting, location);
    if (valueAt(itemsOf(holder) ?? holder, namesOf(inner)) !== undefined)
      writeHolder(revision, setting, location, withRemoved(holder, namesOf(inner)));
    return;
  }
  const outer = keys.slice(0, -1);
  const siblings = valueAt(document.data, outer);
  // Without its last `[[table]]`, a list would be gone, and a lower layer's would show.
  if (Array.isArray(siblings) && siblings.length === 1 && document.set(outer, [], Array.isArray)) return;
  remove(revision, setting, keys);
  const parent = parentOf(setting);
  if (parent && outer.length > 0 && isEmptyTable(valueAt(document.data, outer)) && isHarmfulEmpty(parent))
    unset(revision, parent);
}

export function unset(revision: Revision, setting: Setting): void {
  for (const location of revision.layout.occurrences(revision.document.data, setting))
    unsetAt(revision, setting, location);
}
