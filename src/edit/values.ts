import { readValue } from "../app/inspect.js";
import type { Keys } from "../formats/editing/editor.js";
import { kindOf } from "../kinds/index.js";
import { toInput } from "../kinds/reverse.js";
import { ExpandedText, itemsOf, valueAt } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import type { Node } from "../model/node.js";
import { problem } from "../model/problem.js";
import type { Revision } from "./file.js";
import type { Location } from "./layout.js";
import { Refusal } from "./refusal.js";
import { pathOf, type Setting } from "./setting.js";

/** A new value: the text that a user typed, or a program's data. */
export interface GivenValue {
  readonly value: unknown;
  readonly syntax: "variable" | "data";
}

const NOT_ALONE = "without changing how another key reads";

export function refusal({ file }: Revision, setting: Setting, message: string, code = "unwritable"): Refusal {
  return new Refusal([problem(code, message, file.origin, pathOf(setting))], setting.command);
}

/** The input that a file's value gives. Undefined if it cannot be read. */
function inputOf({ document }: Revision, node: Node, value: unknown): unknown {
  if (value === undefined || value instanceof ExpandedText) return undefined;
  const isText = document.syntax.values === "text" || document.syntax.values === "variables";
  const reading = readValue(node, value, isText ? "variable" : "data");
  return "input" in reading ? reading.input : undefined;
}

/** The ways to write an input, best first. The user's own text is kept where it says more, as `5s` does. */
function spellings({ document }: Revision, node: Node, input: unknown, text: string | undefined): unknown[] {
  const { values } = document.syntax;
  const kind = kindOf(node);
  const own = text === undefined ? [] : [text];
  if (values === "variables") return [...own, kind.write(input)];
  if (values === "text")
    return [
      ...(itemsOf(input) ? [kind.toData(input, "json")] : own),
      kind.write(input),
      kind.toData(input, "json"),
    ];
  return [...(node.hints.fromText ? own : []), kind.toData(input, values), kind.write(input)];
}

/** Writes an input in the first way that reads back as it. */
export function write(
  revision: Revision,
  setting: Setting,
  { keys, node }: Location,
  input: unknown,
  text?: string,
): void {
  const { document } = revision;
  const isRight = (written: unknown): boolean => isEqual(inputOf(revision, node, written), input);
  if (isRight(valueAt(document.data, keys))) return;
  if (spellings(revision, node, input, text).some((each) => document.set(keys, each, isRight))) return;
  throw refusal(
    revision,
    setting,
    `cannot be written to this file so that it reads back the same, and ${NOT_ALONE}`,
  );
}

export function remove(revision: Revision, setting: Setting, keys: Keys): void {
  if (!revision.document.remove(keys)) throw refusal(revision, setting, `cannot be removed ${NOT_ALONE}`);
}

/** The whole of a value that the setting is one part of. */
export function holderAt(revision: Revision, setting: Setting, { keys, node }: Location): unknown {
  const written = valueAt(revision.document.data, keys);
  const holder = inputOf(revision, node, written);
  if (written === undefined || written === "" || holder === null) return undefined;
  if (typeof holder === "object") return holder;
  throw refusal(
    revision,
    setting,
    "is inside a value that cannot be changed in part; set all of it, or unset it",
  );
}

export function inputGiven(revision: Revision, setting: Setting, { value, syntax }: GivenValue): unknown {
  const { node } = setting;
  // The caller may hold what the schema made of a value, such as a `Secret`.
  const isInput = value === undefined || typeof value === "string" || kindOf(node).holds(value);
  const asGiven = readValue(node, value, syntax);
  // Turning a value back into input would drop a key that the schema lacks.
  const hasStrayKey = "problems" in asGiven && asGiven.problems.some(({ code }) => code === "unknown_key");
  const reading = isInput || hasStrayKey ? asGiven : readValue(node, toInput(node, value, "guess"), syntax);
  if ("input" in reading) {
    if (reading.input !== undefined) return reading.input;
    throw refusal(revision, setting, "needs a value; unset the key to remove it", "invalid_value");
  }
  const { origin } = revision.file;
  const problems = reading.problems.map((each) => ({
    ...each,
    origin,
    path: [...pathOf(setting), ...each.path],
  }));
  throw new Refusal(problems, setting.command);
}

/** Writes the whole of a value in which one part has been changed. */
export function writeHolder(revision: Revision, setting: Setting, location: Location, holder: unknown): void {
  const whole = {
    ...setting,
    node: location.node,
    segments: setting.segments.slice(0, -location.inner.length),
  };
  write(revision, setting, location, inputGiven(revision, whole, { value: holder, syntax: "data" }));
}
