import type { OkResult } from "../model/result.js";
import type { Run } from "../model/run.js";
import { originAt } from "../resolve/places.js";
import type { Success } from "./stages.js";

export function okResult<T>({ warnings }: Run, { value, rest, trace }: Success): OkResult<T> {
  // The schema has just made this value.
  return { status: "ok", value: value as T, rest, warnings, origin: (path) => originAt(trace, value, path) };
}
