import { childOf, isTable } from "../model/data.js";
import { type Entry, isFromDefault, isText, originOf } from "../model/entry.js";
import { MAX_SHOWN } from "../model/limits.js";
import { type Diagnostics, type Path, problem } from "../model/problem.js";
import type { Diagnostic } from "../resolve/resolved.js";
import { secrecyBelow } from "../schema/secrecy.js";
import type { Advice } from "./advice.js";
import type { Place } from "./place.js";

/** What Zod had to say, as far as it bears on a diagnostic. */
export interface Ruling {
  /** Undefined if the schema was not run. */
  readonly isValid: boolean | undefined;
  /** The places of the unknown keys that it refused. */
  readonly refusedKeys: ReadonlySet<Place>;
}

/** Visits every place that needs a report. */
export function visitReports(place: Place): void {
  for (const [key, child] of place.resolved.children?.kept ?? []) {
    const below = child.needsReport ? place.visit(key) : undefined;
    if (below) visitReports(below);
  }
}

/** An INI secret that was written on the line after its key has become a key itself. */
function followsEmptySecret({ resolved, secrecy }: Place, key: string, entry: Entry): boolean {
  if (!isText(entry)) return false;
  return resolved.given.some(({ value, provider }) => {
    const keys = provider === entry.provider && isTable(value) ? Object.keys(value) : [];
    // A key of digits is listed first, wherever it stood.
    const before = /^\d+$/.test(key) ? keys : keys.slice(0, Math.max(0, keys.indexOf(key))).slice(-1);
    const isEmpty = (name: string): boolean => childOf(value, name) === "" || childOf(value, name) === true;
    return before.some((name) => isEmpty(name) && secrecyBelow(secrecy, name).isSecret);
  });
}

function pathOf(place: Place, { code, key, entry }: Diagnostic): Path {
  if (key === undefined || place.hidesKeys) return place.path;
  const isBare =
    isText(entry) && (entry.value === true || (typeof entry.value === "string" && /^=*$/.test(entry.value)));
  if (code === "unknown_key" && isBare && followsEmptySecret(place, key, entry)) return [...place.path, "…"];
  // `password hunter2=` has lost its first `=`, so what follows a space may be a secret.
  return [...place.path, key.replace(/\s.*/s, " …")];
}

function severityOf(
  place: Place,
  { key = "", isWarning, isLeftToZod }: Diagnostic,
  ruling: Ruling,
): keyof Diagnostics | undefined {
  const expected = isWarning ? "warnings" : "problems";
  if (!isLeftToZod || ruling.isValid === undefined) return expected;
  if (ruling.isValid) return childOf(place.outputParts, key) === undefined ? "warnings" : undefined;
  const child = place.visit(key);
  if (child && ruling.refusedKeys.has(child)) return "problems";
  // A variant that keeps other keys has nothing against this one.
  return child && !child.resolved.isUnknown ? undefined : expected;
}

function reportOne(
  found: Diagnostics,
  place: Place,
  diagnostic: Diagnostic,
  ruling: Ruling,
  advice: Advice,
): void {
  const { code, message, entry, key } = diagnostic;
  const severity = severityOf(place, diagnostic, ruling);
  if (!severity) return;
  const list = found[severity];
  const words =
    typeof message === "string"
      ? message
      : message({ suggests: list.length < MAX_SHOWN, isSecret: place.isSecret });
  if (words === undefined) return;
  const path = pathOf(place, diagnostic);
  const origin = originOf(entry, key === undefined && code !== "deprecated" ? "value" : "key");
  if (code !== "missing") list.push(problem(code, words, origin, path));
  else
    list.push(
      problem(
        code,
        [`${advice.nameOf(path)} ${words}`, advice.waysToSupply(path)].filter(Boolean).join(": "),
        origin,
        path,
      ),
    );
}

/** Zod takes the first option of a union that fits, and that one may have no use for some keys. */
function warnOfDroppedKeys(found: Diagnostics, union: Place): void {
  for (const place of union.all()) {
    const { winner, input, isUnknown } = place.resolved;
    const parts =
      place !== union && place.parent?.resolved.node.kind === "object" ? place.parent.outputParts : undefined;
    if (!parts || !winner || isUnknown || input === undefined || isFromDefault(winner) || place.key in parts)
      continue;
    const message = "is not used, since the other keys beside it already make up one of the allowed forms";
    found.warnings.push(problem("unused", message, originOf(winner, "key"), place.path));
  }
}

/** Reports what was noted while the layers were resolved. */
export function reportDiagnostics(found: Diagnostics, root: Place, ruling: Ruling, advice: Advice): void {
  for (const place of [...root.allVisited()]) {
    const { diagnostics, isAmbiguous } = place.resolved;
    if (place.isUnder(({ isUnknown }) => isUnknown)) continue;
    for (const diagnostic of diagnostics) reportOne(found, place, diagnostic, ruling, advice);
    if (isAmbiguous && ruling.isValid && !place.parent?.isUnder((each) => each.isAmbiguous))
      warnOfDroppedKeys(found, place);
  }
}
