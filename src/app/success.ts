import { originAt } from "../explain/origin.js";
import type { Place } from "../explain/place.js";
import { explanationsOf, rowsOf } from "../explain/rows.js";
import type { OkResult } from "../model/result.js";
import type { Run } from "../model/run.js";
import { frozen } from "./freeze.js";

/** The result of a run that has no problems. */
export function okResult<T>({ model, warnings }: Run, root: Place, rest: string[] = []): OkResult<T> {
  const { value } = root.whole;
  return {
    status: "ok",
    // The schema has just made this value.
    value: (model.settings.freeze ? frozen(value) : value) as T,
    rest,
    warnings,
    origin: (path) => originAt(root, path),
    explain: () => explanationsOf(rowsOf(root)),
  };
}
