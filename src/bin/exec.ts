import { spawn } from "node:child_process";
import { constants } from "node:os";
import { inspect, profileFlags } from "../app/inspect.js";
import { print, textResult, warn } from "../app/results.js";
import { write } from "../app/write.js";
import { VARIABLES } from "../emit/writers.js";
import type { Model } from "../model/command.js";
import { childOf } from "../model/data.js";
import { absolute } from "../model/host.js";
import { runAsync, startRun } from "../model/run.js";
import type { Env } from "../model/settings.js";
import { nodeHost } from "../node.js";
import { meaningsOf } from "../sources/env/names.js";
import { escapeControls } from "../text/show.js";
import type { Subject } from "./module.js";
import { modelOf } from "./settings.js";

interface Request {
  readonly program: readonly string[];
  readonly config: readonly string[];
  readonly dotenv: readonly string[];
  readonly secretsDir?: string | undefined;
}

const SIGNALS = ["SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGWINCH"] as const;

/** Resolves to the exit code that a shell would report. */
function start([file = "", ...args]: readonly string[], env: Env): Promise<number> {
  const child = spawn(file, args, { env, stdio: "inherit" });
  for (const signal of SIGNALS) if (signal in constants.signals) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
    child.on("error", (error) => {
      const isAbsent = childOf(error, "code") === "ENOENT";
      nodeHost.write(
        "stderr",
        `error: ${escapeControls(file)}: ${isAbsent ? "no such program" : "cannot be started"}\n`,
      );
      resolve(isAbsent ? 127 : 126);
    });
  });
}

/** `NAME_FILE` and other spellings have been read, and would clash with the variables that replace them. */
function inherited(model: Model, written: Env): Env {
  const isReplaced = (name: string): boolean =>
    meaningsOf(model, name, nodeHost.platform === "win32").some(
      ({ field, isFile }) =>
        field.variables.some((each) => each in written) && (isFile || !field.node.hints.env),
    );
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isReplaced(name)));
}

export async function exec(subject: Subject, request: Request): Promise<number> {
  const absent = request.dotenv.find((path) => !nodeHost.kindOf(absolute(nodeHost, path)));
  if (absent !== undefined) throw new Error(`${absent}: no such file (given by --dotenv)`);
  const { files = [], dotenv = [], secretsDir } = subject.settings;
  const model = modelOf(subject, {
    files: [...files, ...request.config.map((path) => ({ path, required: true }))],
    dotenv: [dotenv, request.dotenv].flat(),
    secretsDir: request.secretsDir ?? secretsDir,
  });
  const run = startRun(model, nodeHost);
  const inspection = await runAsync(inspect(run, model.root, profileFlags(undefined), true));
  if (run.problems.length > 0) return print(nodeHost, textResult(run));
  const writing = write(model, nodeHost, VARIABLES, { input: inspection.exactInput, secrets: "include" });
  if ("problems" in writing) return print(nodeHost, textResult({ ...run, problems: writing.problems }));
  warn(nodeHost, run.warnings);
  return start(request.program, { ...inherited(model, writing.written), ...writing.written });
}
