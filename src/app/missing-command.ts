import type { Command } from "../model/command.js";
import { type Problem, problem } from "../model/problem.js";
import { commandNames } from "../sources/argv/index.js";
import { either } from "../text/show.js";

export const missingCommand = (command: Command): Problem =>
  problem(
    "missing_command",
    `a subcommand is required: ${either(commandNames(command))}`,
    undefined,
    command.subcommands?.tagPath.slice(0, -1),
  );
