import { ExpandedText, isTable, Repeated } from "../../model/data.js";
import { childEntry, type Entry, originOf } from "../../model/entry.js";
import { MAX_BYTES, tooLarge } from "../../model/limits.js";
import { type Diagnostics, InputError, problem } from "../../model/problem.js";
import { expand, showName } from "../../text/expand.js";
import type { LookUp } from "../env/look-up.js";

/** Gets a string that holds `${`, and the keys that lead to it. */
type Replace = (text: string, keys: readonly string[]) => unknown;

/** It changes nothing in place, since YAML's aliases may share a value. */
function replaceReferences(value: unknown, keys: string[], replace: Replace): unknown {
  if (typeof value === "string") return value.includes("${") ? replace(value, keys) : value;
  if (typeof value !== "object") return value;
  const replaceUnder = (item: unknown, key: string | number): unknown => {
    keys.push(String(key));
    const replaced = replaceReferences(item, keys, replace);
    keys.pop();
    return replaced;
  };
  if (Array.isArray(value)) return value.map(replaceUnder);
  if (value instanceof Repeated) return new Repeated(value.values.map(replaceUnder));
  if (!isTable(value)) return value;
  let table = value;
  for (const key of Object.keys(value)) {
    const replaced = replaceUnder(value[key], key);
    if (replaced === value[key]) continue;
    if (table === value) table = { ...value };
    table[key] = replaced;
  }
  return table;
}

/** Throws an `InputError` for a reference that gives no value. */
function expandText(text: string, lookUp: LookUp): ExpandedText {
  const expansion = expand(text, "config", (name) => {
    const value = lookUp(name)?.value;
    if (value instanceof InputError)
      throw new InputError(value.code, `\${${showName(name)}}: ${value.message}`);
    return value;
  });
  if (expansion.hasUnknownForm)
    throw new InputError("syntax", "expected ${NAME} or ${NAME:-fallback}; write $${ for a literal ${");
  const [unset] = expansion.unset;
  if (unset !== undefined) {
    const name = showName(unset);
    throw new InputError("unset_variable", `\${${name}} is not set; set it, or write \${${name}:-fallback}`);
  }
  return new ExpandedText(
    expansion.text,
    expansion.inserted.some((name) => lookUp(name)?.isSecret),
  );
}

/** A table with its references expanded. One that fails becomes its error, which counts only if that value is used. */
export function interpolated(table: Entry, lookUp: LookUp): Entry {
  let length = 0;
  const value = replaceReferences(table.value, [], (text) => {
    if (length > MAX_BYTES) return tooLarge();
    try {
      const expanded = expandText(text, lookUp);
      length += expanded.text.length;
      return expanded;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  return { ...table, value };
}

/**
 * A cloned repository could use a reference to put the user's token into a URL, so its files expand
 * none, and each gets a warning. `$${` is `${` here too, so that a file means the same however it is found.
 */
export function uninterpolated({ warnings }: Diagnostics, table: Entry): Entry {
  const message =
    "a ${…} is not expanded in a file that is found from the working folder, so it stays as written";
  const value = replaceReferences(table.value, [], (text, keys) => {
    if (!/(?<!\$)\$\{/.test(text)) return text.split("$${").join("${");
    const place = keys.reduce((outer, key) => childEntry(outer, key, undefined), table);
    warnings.push(problem("ambiguous", message, originOf(place)));
    return text;
  });
  return { ...table, value };
}
