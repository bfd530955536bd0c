import { append } from "../model/data.js";
import { either, showPath } from "../text/show.js";
import type { Diagnostic } from "./resolved.js";
import type { Part } from "./split.js";

const isInVariable = ({ isSegment, entry }: Part): boolean =>
  isSegment === true && entry.syntax === "variable";

/** A variable's name can hold no dash, and is mostly in capitals. */
const folded = (key: string): string => key.toLowerCase().replaceAll("-", "_");

/** The parts, with each segment of a variable's name spelt as the key that another layer has for it. */
export function withKnownKeys(parts: readonly Part[], diagnostics: Diagnostic[]): readonly Part[] {
  if (!parts.some(isInVariable)) return parts;
  const known = new Map<string, Part[]>();
  for (const part of parts) if (!isInVariable(part)) append(known, folded(part.key), part);
  return parts.map((part) => {
    if (!isInVariable(part)) return part;
    const { key, entry } = part;
    // Two variables of one layer that differ in case are meant to differ.
    const alike = (known.get(folded(key)) ?? []).filter(
      (each) => !isInVariable(each) || each.entry.rank !== entry.rank,
    );
    const keys = [...new Set(alike.map((each) => each.key))];
    if (keys[0] !== undefined && keys.length === 1) return { ...part, key: keys[0] };
    if (keys.length > 1 && !keys.includes(key)) {
      const named = either(keys.map((each) => showPath([each])));
      const message: Diagnostic["message"] = ({ isSecret }) =>
        `is a new key, since it could mean ${isSecret ? "several others" : named}; spell it exactly`;
      diagnostics.push({ code: "ambiguous", message, entry, key, isWarning: true });
    }
    append(known, folded(key), part);
    return part;
  });
}
