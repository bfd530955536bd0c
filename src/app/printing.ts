import { write } from "../emit/index.js";
import { fileIn } from "../emit/media.js";
import { DOTENV, formatsOf } from "../formats/index.js";
import { json } from "../formats/json.js";
import { completionScript } from "../generate/completion/index.js";
import { SHELLS } from "../model/builtins.js";
import { problem } from "../model/problem.js";
import { programName, type Run } from "../model/run.js";
import { renderExplanation } from "../render/explain.js";
import { renderHelp } from "../render/help.js";
import type { Terminal } from "../render/terminal.js";
import { type Given, mergeLayers } from "../resolve/index.js";
import type { Arguments, BuiltinUse } from "../sources/argv/index.js";
import { either, escapeControls, quote, showPath } from "../text/show.js";

/** Text that is laid out once it is known where it goes. */
export type Printout = (terminal: Terminal) => string;

/** What the built-in flags print without reading any config, so that they work when that is broken. */
export function printoutOfArguments(
  { model, host, problems }: Run,
  { builtins, named }: Arguments,
): Printout | undefined {
  if (builtins.has("help")) return (terminal) => renderHelp(model, named, programName(model, host), terminal);
  if (builtins.has("version")) return () => `${model.settings.version}\n`;
  const asked = builtins.get("completion")?.at(-1);
  if (!asked) return undefined;
  const shell = SHELLS.find((name) => name === asked.value);
  if (shell) return () => completionScript(model, programName(model, host), shell);
  problems.push(
    problem("invalid_value", `expected ${either(SHELLS)} (got ${quote(asked.value ?? "")})`, asked.origin),
  );
  return undefined;
}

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
