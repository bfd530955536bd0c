import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { BENCH } from "./folders.js";

export const TIME_LIMIT_SECONDS = 60;

// A child never sees the real environment, where NODE_OPTIONS and the like would change its speed.
const SHELL_VARIABLES = {
  EDITOR: "vi",
  HOME: "/home/user",
  LANG: "en_US.UTF-8",
  LOGNAME: "user",
  PAGER: "less",
  PATH: "/usr/local/bin:/usr/bin:/bin",
  SHELL: "/bin/sh",
  SHLVL: "1",
  TERM: "xterm-256color",
  USER: "user",
};

export class TooSlow extends Error {}

/** Runs a script, by default of children/, in a fresh process. Gives the JSON that it printed, and how long it lived. */
export function runChild(script, words, { cwd, variables, nodeFlags = [] }) {
  const command = [...nodeFlags, resolve(BENCH, "children", script), ...words];
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd,
    env: { ...SHELL_VARIABLES, ...variables },
    encoding: "utf8",
    timeout: TIME_LIMIT_SECONDS * 1000,
  });
  const milliseconds = performance.now() - start;
  const label = [script, ...words].join(" ");
  if (error?.code === "ETIMEDOUT") throw new TooSlow(`${label} took over ${TIME_LIMIT_SECONDS} s`);
  if (status !== 0) throw new Error(`${label} failed:\n${stderr}${stdout}`, { cause: error });
  return { output: JSON.parse(stdout), milliseconds };
}
