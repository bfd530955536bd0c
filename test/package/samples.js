import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { folder } from "../support.js";

/** A file of each built-in format for the `serve` programs. Each sets a key that the others do not. */
export const CONFIGS = {
  "serve.toml": "port = 81\n",
  // Only an escape calls on the ini package.
  "serve.ini": '[db]\nhost = "db\\u002eexample"\n',
  "serve.json": '{"tags": ["a", "b"]}\n',
};

export const DEFAULTS = { port: 8080, tags: [], db: { host: "localhost" } };

/** Runs a command in a new folder that holds `files`, with only the given variables. */
export function start([program, ...args], { env, files, input } = {}) {
  const cwd = folder(files);
  const quiet = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    input,
    encoding: "utf8",
    env: { PATH: process.env.PATH, HOME: cwd, ...quiet, ...env },
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The JSON that a command prints, when it succeeds and warns of nothing. */
export function printed(command, options) {
  const { status, stdout, stderr } = start(command, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

export function expectToReadEveryFormat(command) {
  const flags = Object.keys(CONFIGS).flatMap((name) => ["--config", name]);
  expect(printed([...command, ...flags], { files: CONFIGS })).toEqual({
    port: 81,
    tags: ["a", "b"],
    db: { host: "db.example" },
  });
}
