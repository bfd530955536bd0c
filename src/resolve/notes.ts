import { originOf } from "../model/entry.js";
import { MAX_SHOWN } from "../model/limits.js";
import { type Diagnostics, problem } from "../model/problem.js";
import type { Trace } from "../model/trace.js";

/** `password hunter2=` has lost its first `=`, so what follows a space may be a secret. */
const withoutTail = (key: string): string => key.replace(/\s[\s\S]*/, " …");

/** Reports what the merge noted, and warns of deprecated fields that were used. */
export function reportNotes(trace: Trace, diagnostics: Diagnostics, path: (string | number)[] = []): void {
  const { node, union, winner, notes, children } = trace;
  for (const { code, message, entry, key, isWarning } of notes ?? []) {
    const list = isWarning ? diagnostics.warnings : diagnostics.problems;
    const words = typeof message === "string" ? message : message(list.length < MAX_SHOWN);
    const origin = originOf(entry, key === undefined ? "value" : "key");
    list.push(problem(code, words, origin, key === undefined ? path : [...path, withoutTail(key)]));
  }
  const deprecated = union?.hints.deprecated ?? node.hints.deprecated;
  if (deprecated && winner && winner.provider.origin.layer !== "default") {
    const message = deprecated === true ? "is deprecated" : `is deprecated: ${deprecated}`;
    diagnostics.warnings.push(problem("deprecated", message, originOf(winner, "key"), path));
  }
  children?.forEach((child, key) => {
    path.push(key);
    reportNotes(child, diagnostics, path);
    path.pop();
  });
}

export function someTrace(trace: Trace, test: (trace: Trace) => unknown): boolean {
  if (test(trace)) return true;
  for (const child of trace.children?.values() ?? []) if (someTrace(child, test)) return true;
  return false;
}

export const isMissing = ({ node, input, winner, isLost }: Trace): boolean =>
  isLost === true || (input === undefined && !winner && !node.optional);
