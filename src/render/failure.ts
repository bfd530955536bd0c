import { builtinFlag } from "../model/builtins.js";
import type { Problem } from "../model/problem.js";
import { programName, type Run } from "../model/run.js";
import { escapeControls } from "../text/show.js";
import { renderCommands } from "./help.js";
import { renderProblems } from "./problems.js";
import type { Terminal } from "./terminal.js";

/** Help has nothing to add to a mistake in a file or a variable, which its own line locates. */
const concernsArguments = ({ origin }: Problem): boolean => !origin || origin.layer === "argv";

const isMissingCommand = ({ code }: Problem): boolean => code === "missing_command";

function helpPointer({ model, host, command, problems }: Run): string {
  const flag = builtinFlag(model, command, "help");
  if (flag === undefined || !problems.some(concernsArguments)) return "";
  const line = [programName(model, host), ...command.words, flag].join(" ");
  return `Run "${escapeControls(line)}" for usage.\n`;
}

/** All that a failed parse prints: its problems, the commands if one is missing, and where help is. */
export function renderFailure(run: Run, terminal: Terminal): string {
  const { command, problems, warnings } = run;
  const commands = problems.some(isMissingCommand) ? renderCommands(run.model, command, terminal) : "";
  if (commands === "") return renderProblems(problems, warnings, terminal, command) + helpPointer(run);
  // The message names the commands, and so does the list below it.
  const brief = problems.map((each) =>
    isMissingCommand(each) ? { ...each, message: "a subcommand is required" } : each,
  );
  const blocks = [renderProblems(brief, warnings, terminal, command), commands, helpPointer(run)];
  return blocks.filter(Boolean).join("\n");
}
