import { fileIn } from "../emit/writers.js";
import { inForce } from "../explain/in-force.js";
import type { Place } from "../explain/place.js";
import { explanationsOf, rowsOf } from "../explain/rows.js";
import { DOTENV, formatsOf } from "../formats/index.js";
import { type Command, chainOf, maySet } from "../model/command.js";
import { valueAt } from "../model/data.js";
import type { LayerName } from "../model/hints.js";
import { type Path, problem } from "../model/problem.js";
import type { Run } from "../model/run.js";
import { renderExplanation } from "../render/explain.js";
import { typedPath } from "../render/problems.js";
import type { Arguments } from "../sources/argv/index.js";
import { stringifyJson } from "../text/json.js";
import { either, escapeControls, quote, showPath } from "../text/show.js";
import type { Printout } from "./printing.js";
import { write } from "./write.js";

/** The paths of the values that a `layers` hint keeps out of this layer. */
function withheldFrom(layer: LayerName, command: Command, input: unknown): Path[] {
  return chainOf(command)
    .flatMap(({ fields }) => fields)
    .filter((field) => !field.members && !maySet(field, layer) && valueAt(input, field.path) !== undefined)
    .map(({ path }) => [...path]);
}

/** What `--print-config` prints, if it was given. */
export function printedConfig(run: Run, { builtins }: Arguments, root: Place): Printout | undefined {
  const asked = builtins.get("print-config")?.at(-1);
  if (!asked) return undefined;
  const { value: name = "toml", origin } = asked;
  const writable = new Map(
    [...formatsOf(run.model.settings)].filter(([, format]) => format === DOTENV || format.stringify),
  );
  const format = writable.get(name.toLowerCase().replace(/^\./, ""));
  if (!format) {
    run.problems.push(
      problem("invalid_value", `expected ${either([...writable.keys()])} (got ${quote(name)})`, origin),
    );
    return undefined;
  }
  const place = inForce(root, "exact");
  const withheld = withheldFrom(format === DOTENV ? "env" : "file", run.command, place.resolved.input);
  const writing = write(run.model, run.host, fileIn(format, name.toUpperCase()), {
    input: place.resolved.input,
    place,
    withheld,
    secrets: "hide",
  });
  if ("problems" in writing) {
    run.problems.push(...writing.problems.map((each) => ({ ...each, origin })));
    return undefined;
  }
  const note = (path: Path, reason: string): string => {
    const key = typedPath({ code: "unused", message: "", path, origin: { layer: "file" } }, run.command);
    return `# ${escapeControls(showPath(key))} ${reason}, and left out.\n`;
  };
  const notes = [
    ...writing.omitted.map((path) => note(path, "is secret")),
    ...withheld.map((path) => note(path, "is not for such a file")),
  ];
  const takesComments = format === DOTENV || format.hasHashComments;
  return () => (takesComments ? notes.join("") : "") + writing.written;
}

/** What `--explain-config` prints, if it was given. */
export function explanation(run: Run, { builtins }: Arguments, root: Place): Printout | undefined {
  const asked = builtins.get("explain-config")?.at(-1);
  if (!asked) return undefined;
  const rows = rowsOf(root, run.problems);
  if (asked.value === undefined) return (terminal) => renderExplanation(rows, run.command, terminal);
  return () => `${stringifyJson(explanationsOf(rows), "  ")}\n`;
}
