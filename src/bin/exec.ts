import { spawn } from "node:child_process";
import { constants } from "node:os";
import { inspect, profileFlags } from "../app/inspect.js";
import { print, textResult } from "../app/results.js";
import { warn } from "../app/values.js";
import { write } from "../app/write.js";
import { VARIABLES } from "../emit/writers.js";
import { systemHost } from "../hosts/index.js";
import type { Model } from "../model/command.js";
import { childOf } from "../model/data.js";
import { absolute } from "../model/host.js";
import { runAsync, startRun } from "../model/run.js";
import type { Env } from "../model/settings.js";
import { meaningsOf } from "../sources/env/names.js";
import { isAnotherProgramsFile } from "../sources/env/value-files.js";
import { escapeControls } from "../text/show.js";
import { launchOnWindows } from "./batch-files.js";
import { withSignals } from "./interrupts.js";
import type { Subject } from "./module.js";
import { modelOf } from "./settings.js";

interface Request {
  readonly program: readonly string[];
  readonly config: readonly string[];
  readonly dotenv: readonly string[];
  readonly secretsDir?: string | undefined;
}

/** Resolves to the exit code that a shell would report. */
function start([name = "", ...words]: readonly string[], env: Env): Promise<number> {
  const { file, args, isVerbatim } =
    systemHost.platform === "win32"
      ? launchOnWindows(name, words, env)
      : { file: name, args: words, isVerbatim: false };
  const child = withSignals(() =>
    spawn(file, args, { env, stdio: "inherit", windowsVerbatimArguments: isVerbatim }),
  );
  return new Promise((resolve) => {
    child.on("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
    child.on("error", (error) => {
      const isAbsent = childOf(error, "code") === "ENOENT";
      systemHost.write(
        "stderr",
        `error: ${escapeControls(file)}: ${isAbsent ? "no such program" : "cannot be started"}\n`,
      );
      resolve(isAbsent ? 127 : 126);
    });
  });
}

/** What the program gets for one of this process's variables. Other spellings would clash with the written ones. */
function passedOn(model: Model, written: Env, name: string): string | undefined {
  const meanings = meaningsOf(model, name, systemHost.platform === "win32");
  for (const { field, path, isFile } of isAnotherProgramsFile(model, name) ? [] : meanings) {
    const replacement = field.variables.find((each) => each in written);
    if (replacement === undefined || (!isFile && field.node.hints.env)) continue;
    // The program may well look for a key as the schema spells it, such as `http_proxy`.
    const isKey = !isFile && path.length === 1 && name === model.envPrefix + field.key;
    return isKey ? written[replacement] : undefined;
  }
  return process.env[name];
}

function environmentWith(model: Model, written: Env): Env {
  const inherited = Object.keys(process.env).map((name) => [name, passedOn(model, written, name)]);
  return { ...Object.fromEntries(inherited.filter(([, value]) => value !== undefined)), ...written };
}

export async function exec(subject: Subject, request: Request): Promise<number> {
  const absent = request.dotenv.find((path) => !systemHost.kindOf(absolute(systemHost, path)));
  if (absent !== undefined) throw new Error(`${absent}: no such file (given by --dotenv)`);
  const { files = [], dotenv = [], secretsDir } = subject.settings;
  const model = modelOf(subject, {
    files: [...files, ...request.config.map((path) => ({ path, required: true }))],
    dotenv: [dotenv, request.dotenv].flat(),
    secretsDir: request.secretsDir ?? secretsDir,
  });
  const run = startRun(model, systemHost);
  const inspection = await runAsync(inspect(run, model.root, profileFlags(undefined), true));
  if (run.problems.length > 0) return print(systemHost, textResult(run));
  const writing = write(model, systemHost, VARIABLES, { input: inspection.exactInput, secrets: "include" });
  if ("problems" in writing) return print(systemHost, textResult({ ...run, problems: writing.problems }));
  warn(systemHost, run.warnings);
  return start(request.program, environmentWith(model, writing.written));
}
