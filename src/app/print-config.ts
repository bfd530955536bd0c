import { write } from "../emit/index.js";
import { fileIn } from "../emit/writers.js";
import { DOTENV, formatsOf } from "../formats/index.js";
import { json } from "../formats/json.js";
import { problem } from "../model/problem.js";
import type { Run } from "../model/run.js";
import { renderExplanation } from "../render/explain.js";
import { type Given, mergeLayers } from "../resolve/index.js";
import type { Arguments, BuiltinUse } from "../sources/argv/index.js";
import { either, escapeControls, quote, showPath } from "../text/show.js";
import type { Printout } from "./printing.js";

function printedConfig(
  run: Run,
  given: Given,
  { value: name = "toml", origin }: BuiltinUse,
): Printout | undefined {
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
  const trace = mergeLayers(run, given, { defaults: "fill" });
  const writing = write(run.model, run.host, fileIn(format, name.toUpperCase()), {
    input: trace.input,
    trace,
    secrets: "hide",
  });
  if ("problems" in writing) {
    run.problems.push(...writing.problems.map((each) => ({ ...each, origin })));
    return undefined;
  }
  const takesComments =
    format !== json && (format === DOTENV || /\.(?:toml|ini|yaml)/.test(String(format.extensions)));
  const notes = takesComments
    ? writing.omitted.map((path) => `# ${escapeControls(showPath(path))} is secret, and left out.\n`)
    : [];
  return () => notes.join("") + writing.written;
}

/** What the built-in flags print about valid settings. */
export function printoutOfSettings(run: Run, { builtins }: Arguments, given: Given): Printout | undefined {
  const asked = builtins.get("print-config")?.at(-1);
  if (asked) return printedConfig(run, given, asked);
  if (!builtins.has("explain-config")) return undefined;
  const trace = mergeLayers(run, given, { defaults: "describe" });
  return (terminal) => renderExplanation(trace, terminal);
}
