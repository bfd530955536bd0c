import type { Format } from "../model/format.js";
import type { Result } from "../model/result.js";
import type { OutputOf, Schema } from "../model/schema.js";
import type { Env, Input, Settings } from "../model/settings.js";
import type { Handlers } from "./handlers.js";

/** What a writer does with a secret that is set. Without this, it throws. */
export interface WriteOptions {
  secrets?: "include" | "omit" | undefined;
}

/** A schema as a command line. It keeps no state, so it can parse any number of times. */
export interface App<S = Schema, T = OutputOf<S>, Key = "command", Freeze = boolean> {
  /** Never prints or exits, and never throws for a user's input. */
  safeParse(input?: Input): Result<T>;
  /** `safeParse`, for async schemas, sources and prompts. */
  safeParseAsync(input?: Input): Promise<Result<T>>;
  /** The value. Otherwise it prints help and exits 0, or prints the problems and exits 2. */
  parse(input?: Input): T;
  /** `parse`, for async schemas, sources and prompts. */
  parseAsync(input?: Input): Promise<T>;
  /** Parses, calls the chosen subcommand's handler, and resolves to the exit code. */
  run(handlers: Handlers<S, T, Key, Freeze>, input?: Input): Promise<number>;
  /** The help of the program, or of the subcommand that these words name. */
  help(commandWords?: string | readonly string[]): string;
  /** Arguments that parse to this value. Throws `ConfigError` if there are none. */
  toArgv(value: T, options?: WriteOptions): string[];
  /** Variables that give this value. Throws `ConfigError` if there are none. */
  toEnv(value: T, options?: WriteOptions): Record<string, string>;
  /** The text of a file that gives this value. Throws `ConfigError` if there is none. */
  toConfig(
    value: T,
    format: "toml" | "json" | "ini" | "env" | (string & {}) | Format,
    options?: WriteOptions,
  ): string;
  /** Deletes every variable that can hold one of the schema's secrets. */
  sanitizeEnv(env?: Env): void;
}

/** An app of any schema. */
export type AnyApp = Pick<App, "help">;

/** What an app was built from. */
export interface Definition {
  readonly schema: Schema;
  readonly settings: Settings;
}

/** A registered symbol, since the app may come from another copy of zodial than the code that reads it. */
export const DEFINITION: symbol = Symbol.for("zodial.definition");

export function definitionOf(app: unknown): Definition | undefined {
  return typeof app === "object" && app !== null ? Reflect.get(app, DEFINITION) : undefined;
}
