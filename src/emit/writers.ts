import { type AnyFormat, DOTENV } from "../formats/index.js";
import type { Command, Model } from "../model/command.js";
import type { Env } from "../model/settings.js";
import { wellFormed } from "../text/show.js";
import { writeArgv } from "./argv.js";
import { writeConfig, writeEnv } from "./layered.js";

/** What a run that reads the writing back is given. Only arguments can choose the subcommand. */
export interface Replay {
  readonly argv?: readonly string[];
  readonly env?: Env;
  readonly file?: { readonly text: string; readonly format: AnyFormat };
}

/** Somewhere to write a value. */
export interface Writer<T> {
  /** Completes "cannot be written as …". */
  readonly name: string;
  write(model: Model, command: Command, input: unknown): T;
  replay(written: T): Replay;
}

/** No process can be handed a NUL or half a surrogate pair, so the replay loses them as a real one would. */
const asPassed = (text: string): string => wellFormed(text.replaceAll("\0", ""));

export const ARGUMENTS: Writer<string[]> = {
  name: "arguments",
  write: writeArgv,
  replay: (words) => ({ argv: words.map(asPassed) }),
};

export const VARIABLES: Writer<Record<string, string>> = {
  name: "variables",
  write: writeEnv,
  replay: (env) => ({
    env: Object.fromEntries(Object.entries(env).map(([name, value]) => [name, asPassed(value)])),
  }),
};

export const fileIn = (format: AnyFormat, name: string): Writer<string> => ({
  name: format === DOTENV ? "a .env file" : name,
  write: (model, command, input) => writeConfig(model, command, input, format),
  replay: (text) => ({ file: { text: asPassed(text), format } }),
});
