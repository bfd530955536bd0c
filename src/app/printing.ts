import { completionScript } from "../generate/completion/index.js";
import { SHELLS } from "../model/builtins.js";
import { shownModel } from "../model/config-command.js";
import { problem } from "../model/problem.js";
import { programName, type Run } from "../model/run.js";
import { renderHelp } from "../render/help.js";
import type { Terminal } from "../render/terminal.js";
import type { Arguments } from "../sources/argv/index.js";
import { either, quote } from "../text/show.js";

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
  if (shell) return () => completionScript(shownModel(model), programName(model, host), shell);
  problems.push(
    problem("invalid_value", `expected ${either(SHELLS)} (got ${quote(asked.value ?? "")})`, asked.origin),
  );
  return undefined;
}
