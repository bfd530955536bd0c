import { DefinitionError } from "../model/errors.js";
import type { Run, Steps } from "../model/run.js";
import type { Trace } from "../model/trace.js";
import { frozen } from "../resolve/freeze.js";
import { type Given, judge, mergeLayers } from "../resolve/index.js";
import { readArguments } from "../sources/argv/index.js";
import { readLayers } from "../sources/index.js";
import { askCommand, askValues } from "./ask.js";
import { liveCompletion } from "./live-completion.js";
import { missingCommand } from "./missing-command.js";
import { printoutOfSettings } from "./print-config.js";
import { type Printout, printoutOfArguments } from "./printing.js";

export interface Success {
  readonly status: "ok";
  readonly value: unknown;
  readonly rest: string[];
  readonly given: Given;
  readonly trace: Trace;
}

/** How a parse ended. Its problems and warnings are on the run. */
export type Outcome =
  Success | { readonly status: "print"; readonly printout: Printout } | { readonly status: "error" };

/** One parse, from the arguments to the value. */
export function* parse(run: Run, isAsync: boolean): Steps<Outcome> {
  const { prompt, freeze, configCommand } = run.model.settings;
  if (prompt && !isAsync)
    throw new DefinitionError("a prompt is async: use parseAsync, safeParseAsync, loadAsync or run");
  const isSound = (): boolean => run.problems.length === 0;

  const completion = yield* liveCompletion(run, isAsync);
  if (completion) return { status: "print", printout: completion };
  const answer = configCommand && run.model.isCli ? yield* configCommand.answer(run, isAsync) : undefined;
  if (answer) return answer;

  let args = readArguments(run);
  const help = printoutOfArguments(run, args);
  if (help) return { status: "print", printout: help };
  if (prompt && isSound()) args = yield* askCommand(prompt, args);
  const { command } = args;
  run.command = command;
  if (
    command.subcommands?.optional === false &&
    !run.problems.some(({ code }) => code === "unknown_command")
  ) {
    run.problems.push(missingCommand(command));
  }

  let given: Given = { command, ...(yield* readLayers(run, args, isAsync)) };
  if (prompt && isSound()) given = yield* askValues(run, prompt, given);
  const trace = mergeLayers(run, given);
  const value = yield* judge(run, given, trace, isAsync);

  const printout = isSound() ? printoutOfSettings(run, args, given) : undefined;
  if (!isSound()) return { status: "error" };
  if (printout) return { status: "print", printout };
  return { status: "ok", value: freeze ? frozen(value) : value, rest: args.rest, given, trace };
}
