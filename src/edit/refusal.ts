import type { Command } from "../model/command.js";
import type { Problem } from "../model/problem.js";

/** Ends an edit with nothing written. Each entry point reports it in its own way. */
export class Refusal extends Error {
  readonly problems: Problem[];
  /** The command whose value the problems' paths lead into. */
  readonly command: Command | undefined;

  constructor(problems: Problem[], command?: Command) {
    super("the file was not changed");
    this.problems = problems;
    this.command = command;
  }
}
