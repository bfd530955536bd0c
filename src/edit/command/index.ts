import { missingCommand } from "../../app/missing-command.js";
import { printoutOfArguments } from "../../app/printing.js";
import type { Model } from "../../model/command.js";
import type { ConfigAnswer } from "../../model/config-command.js";
import { type Problem, problem } from "../../model/problem.js";
import { type Run, type Steps, startRun } from "../../model/run.js";
import { type Arguments, readArguments } from "../../sources/argv/index.js";
import { Refusal } from "../refusal.js";
import { type Setting, settingNamed } from "../setting.js";
import { PLACE, WORD, withConfigCommand } from "./model.js";
import { get, list } from "./read.js";
import { pathOfTarget, set, unset } from "./write.js";

/** The model that reads a line. `config` has to be the first bare word, and a value is taken as it stands. */
function lineModel(model: Model): Model {
  const shown = withConfigCommand(model);
  const builtins = { ...shown.settings.builtins, printConfig: false, explainConfig: false } as const;
  const plain = { allowUnknownArgs: false, assignments: false, responseFiles: false };
  return {
    ...shown,
    root: { ...shown.root, positionals: [] },
    settings: { ...shown.settings, ...plain, builtins },
  };
}

function operand({ entries }: Arguments, name: "key" | "value"): string {
  const given = entries.find(({ path }) => path[0] === PLACE && path[1] === name);
  if (!given) throw new Refusal([problem("missing", `<${name}> is required`)]);
  return String(given.value);
}

/** With `--profile`, a key is that profile's. */
function settingOf({ model }: Run, args: Arguments): Setting {
  const setting = settingNamed(model, operand(args, "key"));
  return { ...setting, profile: setting.profile ?? args.builtins.get("profile")?.at(-1)?.value };
}

function* act(run: Run, args: Arguments, isAsync: boolean): Steps<string> {
  // The other entries are the words of the command itself.
  const entries = args.entries.filter(({ path: [first = ""] }) => run.model.root.members.has(first));
  const request = { run, flags: { builtins: args.builtins, entries }, isAsync };
  switch (args.command.tag) {
    case "list":
      return yield* list(request);
    case "get":
      return yield* get(request, settingOf(run, args));
    case "set":
      return yield* set(request, settingOf(run, args), operand(args, "value"));
    case "unset":
      return yield* unset(request, settingOf(run, args));
    case "path":
      return `${pathOfTarget(request)}\n`;
    default:
      throw new Refusal([missingCommand(args.command)]);
  }
}

/** A word too many may be a piece of a secret that lacked its quotes, so it is not repeated. */
function withoutWord(fault: Problem, { command }: Arguments): Problem {
  if (command.tag !== "set") return fault;
  if (fault.code === "unexpected_argument")
    return problem(fault.code, "too many words; quote a value that has spaces, and join a list with commas");
  if (fault.code === "unknown_flag")
    return problem(fault.code, "unknown flag; put -- before a value that starts with a dash");
  return fault;
}

/** Answers a command line that names `config`. */
export function* answer(run: Run, isAsync: boolean): Steps<ConfigAnswer | undefined> {
  if (run.host.argv().find((word) => word === WORD || word === "--") !== WORD) return undefined;
  const line = startRun(lineModel(run.model), run.host);
  const args = readArguments(line);
  if (args.named.words[0] !== WORD) return undefined;
  run.command = args.named;
  const help = printoutOfArguments(line, args);
  if (help) return { status: "print", printout: help };
  run.warnings.push(...line.warnings);
  try {
    const [fault] = line.problems;
    if (fault) throw new Refusal([withoutWord(fault, args)]);
    const text = yield* act(run, args, isAsync);
    return { status: "print", printout: () => text };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    run.problems.push(...error.problems);
    run.command = error.command ?? run.command;
    return { status: "error" };
  }
}
