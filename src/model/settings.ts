import type { ConfigCommand } from "./config-command.js";
import type { Format } from "./format.js";
import type { Hints } from "./hints.js";
import type { DeepPartial, FieldPath, InputOf, Schema } from "./schema.js";

/** Variables by name, as in `process.env`. */
export type Env = Record<string, string | undefined>;

/** Variables in place of the process's. A Worker's `Env` and `import.meta.env` fit too. */
// biome-ignore lint/suspicious/noExplicitAny: an interface fits a record of `any`, but not one of `unknown`
export type GivenEnv = Record<string, any>;

/** The arguments to parse, alone or with variables and a folder. What is left out is the process's. */
export type Input =
  | readonly string[]
  | { argv?: readonly string[] | undefined; env?: GivenEnv | undefined; cwd?: string | undefined };

/** A config file, with more than its path. */
export interface ConfigFile {
  path: string;
  /** A format, or its name, where the extension does not tell. */
  format?: string | Format | undefined;
  /** Reads one table of a shared file, such as `"tool.serve"`. */
  section?: string | readonly string[] | undefined;
  /** A missing file is an error. */
  required?: boolean | undefined;
}

/** A `.env` file, with more than its path. */
export interface DotenvFile {
  path: string;
  /** A missing file is an error. */
  required?: boolean | undefined;
  /** Docker Compose's syntax: `$A`, `$$`, `\$` and the escapes of double quotes. */
  syntax?: "compose" | undefined;
}

/** Another spelling for a built-in flag. */
export interface BuiltinSpelling {
  flag?: string | undefined;
  short?: string | false | undefined;
  /** Left out of help, manuals and completions. */
  hidden?: boolean | undefined;
}

export type BuiltinKey =
  "config" | "noConfig" | "profile" | "printConfig" | "explainConfig" | "completion" | "version" | "help";

/** Settings from elsewhere, such as a vault or a parameter store. */
export interface Source {
  /** Shown as the origin of its values. */
  name: string;
  /** Returns data laid out as a config file is, or a promise of it. */
  read(): unknown;
  /** All that it gives is secret. */
  secret?: boolean | undefined;
  /** It returns a flat table of variables. */
  keys?: "variables" | undefined;
  /** How often `watchAsync` reads it again, in milliseconds. */
  refresh?: number | undefined;
}

/** How a whole kind of value is read and written. */
export interface Converter {
  /** Called with each field's Zod schema, and with each schema inside its wrappers. */
  // biome-ignore lint/suspicious/noExplicitAny: the caller reads the internals of its own Zod
  matches(schema: any): boolean;
  /** Turns text into the schema's input. Throw to refuse it. */
  fromText(text: string): unknown;
  toText?(value: unknown): string;
  /** The placeholder in help. */
  metavar?: string | undefined;
  /** Listed in help and completions. */
  choices?: readonly string[] | undefined;
}

/** A missing value, as a prompt gets it. */
export interface Question {
  /** The field's path, or `command`. */
  name: string;
  description?: string | undefined;
  choices?: readonly { value: string; description?: string | undefined }[] | undefined;
  secret: boolean;
  /** Resolves to what is wrong with an answer, if anything is. */
  check(answer: string): Promise<string | undefined>;
}

/** Asks for missing values. `zodial/prompt` exports one. */
export interface Prompt {
  /** Resolves to a checked answer, or to undefined when there is nobody to ask. */
  ask(question: Question): Promise<string | undefined>;
}

type FieldHints<S> = { [Path in FieldPath<InputOf<S>>]?: Hints | undefined };

/** What `cli` takes besides the schema. */
export interface Settings<
  S = Schema,
  Freeze extends boolean = boolean,
  Key extends string | false = string | false,
> {
  /** The program's name, for help, variables and discovery. */
  name?: string | undefined;
  /** Adds `--version`. */
  version?: string | undefined;
  /** For help; the schema's by default. */
  description?: string | undefined;
  /** Command lines for help. */
  examples?: readonly string[] | undefined;
  /** `"APP"` gives `APP_PORT`, `""` gives `PORT`, and `false` leaves only `env` hints. */
  envPrefix?: string | false | undefined;
  /** Config files, lowest first. Missing ones are skipped. */
  files?: readonly (string | ConfigFile)[] | undefined;
  /** Also looks in the system's, the user's and the project's usual places. */
  discover?: boolean | undefined;
  /** `.env` files, lowest first. Missing ones are skipped. */
  dotenv?: string | DotenvFile | readonly (string | DotenvFile)[] | undefined;
  /** Folders with one file for each value, lowest first. Missing ones are skipped. */
  secretsDir?: string | readonly (string | undefined)[] | undefined;
  /** Every empty variable counts as unset, for a string too. */
  emptyIsUnset?: boolean | undefined;
  /** `false` turns `NAME_FILE` off. */
  fileVariables?: boolean | undefined;
  /** A config file's `extends` key names the files that lie under it. */
  extends?: boolean | undefined;
  /** `${NAME}` expands in the strings of config files. */
  interpolate?: boolean | undefined;
  /** More layers, lowest first. They beat files and lose to variables. */
  sources?: readonly Source[] | undefined;
  /** More file formats: a list, or a record by extension. */
  formats?: readonly Format[] | Readonly<Record<string, Format>> | undefined;
  /** Adds `--profile`, which picks a file's `[profile.NAME]`. */
  profiles?: boolean | undefined;
  /** Overrides the schema's defaults. */
  defaults?: DeepPartial<InputOf<S>> | undefined;
  /** Hints by path. They beat `.meta()`. */
  fields?: FieldHints<S> | undefined;
  /** Readers and writers for whole kinds of value. The first match is used. */
  converters?: readonly Converter[] | undefined;
  /** The key that holds subcommands: `"command"` by default, `false` for none. */
  commandKey?: Key | undefined;
  /** Flags take their values as in GNU `getopt_long`. */
  getopt?: boolean | undefined;
  /** Renames, hides or removes built-in flags. */
  builtins?: { readonly [Name in BuiltinKey]?: BuiltinSpelling | false | undefined } | undefined;
  /** Adds `config list`, `get`, `set`, `unset` and `path`. It is exported by `zodial/edit`. */
  configCommand?: ConfigCommand | undefined;
  /** Unknown words go to `rest`. */
  allowUnknownArgs?: boolean | undefined;
  /** Also accepts `module.layers=32`, and a bare `special` for a boolean. */
  assignments?: boolean | undefined;
  /** `@args.txt` stands for the words in that file. */
  responseFiles?: boolean | undefined;
  /** Freezes the value's plain objects and arrays at every depth. */
  freeze?: Freeze | undefined;
  /** Asks for missing values. It needs `parseAsync` or `run`. */
  prompt?: Prompt | undefined;
}

type ArgumentSetting =
  | "commandKey"
  | "allowUnknownArgs"
  | "assignments"
  | "responseFiles"
  | "getopt"
  | "builtins"
  | "configCommand";

/** What `load` takes besides the schema. */
export interface LoadSettings<S = Schema, Freeze extends boolean = boolean>
  extends Omit<Settings<S, Freeze>, ArgumentSetting> {
  /** In place of `process.env`. */
  env?: GivenEnv | undefined;
  /** In place of the process's working folder. */
  cwd?: string | undefined;
}

/** What the `load` of `zodial/env` takes besides the schema. */
export type EnvSettings<S = Schema, Freeze extends boolean = boolean> = Pick<
  LoadSettings<S, Freeze>,
  | "name"
  | "envPrefix"
  | "env"
  | "emptyIsUnset"
  | "fileVariables"
  | "sources"
  | "defaults"
  | "fields"
  | "converters"
  | "freeze"
>;

/** The first of the given settings that reads a disk. */
export function diskSettingIn(settings: Settings): string | undefined {
  const names = ["files", "discover", "dotenv", "secretsDir"] as const;
  return names.find((name) => [settings[name]].flat().some(Boolean));
}
