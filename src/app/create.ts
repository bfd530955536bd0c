import { ARGUMENTS, fileIn, VARIABLES, type Writer } from "../emit/writers.js";
import { DOTENV, formatNamed } from "../formats/index.js";
import { toInput } from "../kinds/reverse.js";
import type { Command, Model } from "../model/command.js";
import { shownModel } from "../model/config-command.js";
import { ConfigError, DefinitionError } from "../model/errors.js";
import type { Format } from "../model/format.js";
import { type Host, withInput } from "../model/host.js";
import type { LoadResult, Result } from "../model/result.js";
import { programName, runAsync, runSync, type Steps, startRun } from "../model/run.js";
import type { Schema } from "../model/schema.js";
import type { Input, LoadSettings } from "../model/settings.js";
import { renderHelp } from "../render/help.js";
import { problemLine } from "../render/problems.js";
import { terminalOf } from "../render/terminal.js";
import { cliModel, loadModel } from "../schema/index.js";
import { checkLoadSettingTypes } from "../schema/setting-types.js";
import { sanitizeEnv } from "../sources/env/sanitize.js";
import { type App, DEFINITION, type Definition, type WriteOptions } from "./app.js";
import { atCallSite, atCallSiteAsync } from "./call-site.js";
import { dispatch } from "./dispatch.js";
import { parse } from "./parse.js";
import { loadResult, okOrExit, parseResult } from "./results.js";
import { write } from "./write.js";

function* parseInput<T>(
  model: Model,
  host: Host,
  input: Input | undefined,
  isAsync: boolean,
): Steps<Result<T>> {
  const run = startRun(model, withInput(host, input));
  return parseResult(run, yield* parse(run, isAsync));
}

function commandNamed({ root }: Model, words: string | readonly string[]): Command {
  return (typeof words === "string" ? words.split(" ").filter(Boolean) : words).reduce((command, word) => {
    const subcommand = command.subcommands?.byWord.get(word);
    if (!subcommand) throw new DefinitionError(`help: no subcommand ${word}`);
    return subcommand;
  }, root);
}

function fileWriter({ settings }: Model, name: string | Format): Writer<string> {
  const format = formatNamed(settings, name);
  const label = typeof name === "string" ? name.toUpperCase() : "a file of this format";
  if (!format || (format !== DOTENV && !format.stringify))
    throw new DefinitionError(`toConfig: cannot write ${label}`);
  return fileIn(format, label);
}

export function createApp<S, T, Key>(host: Host, definition: Definition): App<S, T, Key> {
  const model = cliModel(definition.schema, definition.settings);
  // This refuses a subcommand of the program's own named config.
  const shown = shownModel(model);
  const safeParse = (input?: Input): Result<T> => runSync(parseInput(model, host, input, false));
  const safeParseAsync = (input?: Input): Promise<Result<T>> =>
    runAsync(parseInput(model, host, input, true));

  function writeTo<Written>(writer: Writer<Written>, value: T, { secrets }: WriteOptions = {}): Written {
    const writing = write(model, host, writer, {
      input: toInput(model.node, value, "guess"),
      output: { value },
      secrets,
    });
    if ("written" in writing) return writing.written;
    throw new ConfigError(
      writing.problems,
      writing.problems.map((problem) => problemLine(problem)).join("\n"),
    );
  }

  const app: App<S, T, Key> = {
    safeParse: (input) => atCallSite(app.safeParse, () => safeParse(input)),
    safeParseAsync: (input) => atCallSiteAsync(app.safeParseAsync, () => safeParseAsync(input)),
    parse: (input) => atCallSite(app.parse, () => okOrExit(host, safeParse(input)).value),
    parseAsync: (input) =>
      atCallSiteAsync(app.parseAsync, async () => okOrExit(host, await safeParseAsync(input)).value),
    run: (handlers, input) => dispatch(model, host, handlers, input),
    help: (words = []) =>
      renderHelp(model, commandNamed(shown, words), programName(model, host), {
        ...terminalOf(host, "stdout"),
        color: false,
      }),
    toArgv: (value, options) => writeTo(ARGUMENTS, value, options),
    toEnv: (value, options) => writeTo(VARIABLES, value, options),
    toConfig: (value, format, options) => writeTo(fileWriter(model, format), value, options),
    sanitizeEnv: (env = host.liveEnv()) => sanitizeEnv(model, env, host.platform === "win32"),
  };
  return Object.defineProperty(app, DEFINITION, { value: definition });
}

/** The stages of `load`: those of a parse, with no arguments. */
export function* loadSteps<T>(
  host: Host,
  schema: Schema,
  given: LoadSettings,
  isAsync: boolean,
): Steps<LoadResult<T>> {
  checkLoadSettingTypes(given);
  const { env, cwd, ...settings } = given;
  const run = startRun(loadModel(schema, settings), withInput(host, { env, cwd }));
  return loadResult(run, yield* parse(run, isAsync));
}
