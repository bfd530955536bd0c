import { type Command, flagIn, type Model } from "./command.js";

export type BuiltinName =
  "config" | "profile" | "print-config" | "explain-config" | "completion" | "version" | "help";

/** A flag that every app has, unless a field takes its name. */
export interface Builtin {
  readonly name: BuiltinName;
  readonly short?: string | undefined;
  readonly description: string;
  /** The placeholder of its value, if it takes one. */
  readonly value?: string;
  /** The value may be left out, and so has to follow an `=`. */
  readonly isValueOptional?: boolean;
  readonly choices?: readonly string[];
}

export const SHELLS = ["bash", "zsh", "fish", "powershell", "nushell"] as const;

/** A shell that zodial writes completions for. */
export type Shell = (typeof SHELLS)[number];

const BUILTINS: readonly Builtin[] = [
  { name: "config", value: "file", description: "Read settings from a file" },
  { name: "profile", value: "name", description: "Use a profile of the config files" },
  {
    name: "print-config",
    value: "format",
    isValueOptional: true,
    choices: ["toml", "json", "ini", "env"],
    description: "Print the settings as a file",
  },
  { name: "explain-config", description: "Show where each setting came from" },
  { name: "completion", value: "shell", choices: SHELLS, description: "Print a completion script" },
  { name: "version", description: "Show the version" },
  { name: "help", short: "h", description: "Show this help" },
];

/** The built-in flags that the settings ask for, whether or not a field has taken their names. */
export function builtinsOf({ settings }: Model): Builtin[] {
  const isOff = ({ name }: Builtin): boolean =>
    (name === "version" && settings.version === undefined) || (name === "profile" && !settings.profiles);
  return BUILTINS.filter((builtin) => !isOff(builtin));
}

/** The spellings of a built-in flag that are still free in `command`. */
export function builtinFlags({ name, short }: Builtin, command: Command): string[] {
  return [...(short ? [`-${short}`] : []), `--${name}`].filter((flag) => !flagIn(command, flag));
}

/** `PREFIX_CONFIG` or `PREFIX_PROFILE`, if there is a prefix and no field has the name. */
export function builtinVariable(
  { envPrefix, variables, settings }: Model,
  name: BuiltinName,
): string | undefined {
  const variable = `${envPrefix}${name.toUpperCase()}`;
  const exists = name === "config" || (name === "profile" && settings.profiles);
  return exists && envPrefix && !variables.has(variable) ? variable : undefined;
}
