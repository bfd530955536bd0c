import type { Place } from "../explain/place.js";
import { DefinitionError } from "../model/errors.js";
import type { Run, Steps } from "../model/run.js";
import { readArguments } from "../sources/argv/index.js";
import { readLayers } from "../sources/index.js";
import { askCommand, askValues } from "./ask.js";
import { liveCompletion } from "./live-completion.js";
import { missingCommand } from "./missing-command.js";
import { explanation, printedConfig } from "./print-config.js";
import { type Printout, printoutOfArguments } from "./printing.js";
import { runStages, taskOf } from "./stages.js";

export interface Success {
  readonly status: "ok";
  readonly root: Place;
  readonly rest: string[];
}

export interface Failure {
  readonly status: "error";
  /** What `--explain-config` can say even so. */
  readonly explanation?: Printout | undefined;
}

/** How a parse ended. Its problems and warnings are on the run. */
export type Outcome = Success | Failure | { readonly status: "print"; readonly printout: Printout };

/** One parse, from the arguments to the value. */
export function* parse(run: Run, isAsync: boolean): Steps<Outcome> {
  const { prompt, configCommand } = run.model.settings;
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

  const { layers, configFile } = yield* readLayers(run, args, isAsync);
  if (prompt && isSound()) layers.push(yield* askValues(run, prompt, layers));
  const root = yield* runStages(run, taskOf(run, layers, configFile), isAsync ? "async" : "sync");

  const printout = isSound() ? (printedConfig(run, args, root) ?? explanation(run, args, root)) : undefined;
  if (!isSound()) return { status: "error", explanation: explanation(run, args, root) };
  return printout ? { status: "print", printout } : { status: "ok", root, rest: args.rest };
}
