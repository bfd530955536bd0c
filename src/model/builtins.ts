import { type Command, flagIn, type Model } from "./command.js";
import { cached } from "./data.js";
import type { BuiltinKey, BuiltinSpelling, Settings } from "./settings.js";

export type BuiltinName =
  "config" | "no-config" | "profile" | "print-config" | "explain-config" | "completion" | "version" | "help";

/** A flag that every app has, unless a field takes its name or the `builtins` setting removes it. */
export interface Builtin {
  readonly name: BuiltinName;
  /** Its long flag without the dashes, which is its name unless it was renamed. */
  readonly flag: string;
  readonly short?: string | undefined;
  readonly hidden?: boolean | undefined;
  readonly description: string;
  /** The placeholder of its value, if it takes one. */
  readonly value?: string;
  /** The value may be left out, and so has to follow an `=`. */
  readonly isValueOptional?: boolean;
  /** The optional values that it also takes from the next word. */
  readonly looseValues?: readonly string[];
  readonly choices?: readonly string[];
}

export const SHELLS = ["bash", "zsh", "fish", "powershell", "nushell"] as const;

/** A shell that zodial writes completions for. */
export type Shell = (typeof SHELLS)[number];

const OWN_FORMATS = ["toml", "json", "ini", "env"];

const BUILTINS: Readonly<Record<BuiltinKey, Omit<Builtin, "flag">>> = {
  config: { name: "config", value: "file", description: "Read settings from a file" },
  noConfig: { name: "no-config", description: "Ignore the usual config files" },
  profile: { name: "profile", value: "name", description: "Use a profile of the config files" },
  printConfig: {
    name: "print-config",
    value: "format",
    isValueOptional: true,
    looseValues: OWN_FORMATS,
    description: "Print the settings as a file",
  },
  explainConfig: {
    name: "explain-config",
    value: "json",
    isValueOptional: true,
    choices: ["json"],
    description: "Show where each setting came from",
  },
  completion: {
    name: "completion",
    value: "shell",
    choices: SHELLS,
    description: "Print a completion script",
  },
  version: { name: "version", description: "Show the version" },
  help: { name: "help", short: "h", description: "Show this help" },
};

/** The keys of the `builtins` setting. */
export const builtinKeys = (): string[] => Object.keys(BUILTINS);

/** The formats that can be written, each under its first name. */
function writableFormats({ formats = [] }: Settings): string[] {
  const added = Object.entries(formats).flatMap(([key, { extensions = [], stringify }]) => {
    const name = Array.isArray(formats) ? extensions[0] : key;
    return stringify && name ? [name.replace(/^\./, "").toLowerCase()] : [];
  });
  return [...new Set([...OWN_FORMATS, ...added])];
}

function spelled(builtin: Omit<Builtin, "flag">, spelling: BuiltinSpelling = {}): Builtin {
  const { flag = builtin.name, short = builtin.short, hidden } = spelling;
  return {
    ...builtin,
    flag: flag.replace(/^--/, ""),
    short: short ? short.replace(/^-/, "") : undefined,
    hidden,
  };
}

/** `--no-config` follows `--config`, unless it has a spelling of its own. */
function noConfigSpelling({ builtins = {}, allowUnknownArgs }: Settings): BuiltinSpelling | false {
  const { config, noConfig } = builtins;
  // A program that collects unknown flags gets this one too, unless it has asked for the built-in.
  const isUnasked = config === false || (allowUnknownArgs && config === undefined);
  if (noConfig === false || (noConfig === undefined && isUnasked)) return false;
  const { flag, hidden } = spelled(BUILTINS.config, config || {});
  return { ...noConfig, flag: noConfig?.flag ?? `no-${flag}`, hidden: noConfig?.hidden ?? hidden };
}

/** The built-in flags that the settings ask for, whether or not a field has taken their names. */
export function builtinsUnder(settings: Settings): Builtin[] {
  const spellings = new Map(Object.entries({ ...settings.builtins, noConfig: noConfigSpelling(settings) }));
  return Object.entries(BUILTINS).flatMap(([key, definition]) => {
    const spelling = spellings.get(key);
    const isUnasked =
      (key === "version" && settings.version === undefined) || (key === "profile" && !settings.profiles);
    if (spelling === false || isUnasked) return [];
    const builtin = spelled(definition, spelling);
    return key === "printConfig" ? { ...builtin, choices: writableFormats(settings) } : builtin;
  });
}

export const builtinsOf = cached(({ settings }: Model): readonly Builtin[] => builtinsUnder(settings));

/** The spellings of a built-in flag that are still free in `command`. */
export function builtinFlags({ name, flag, short }: Builtin, command: Command): string[] {
  // A field that takes `--config` takes its negation too.
  if (name === "no-config" && flagIn(command, `--${flag.replace(/^no-/, "")}`)) return [];
  return [...(short ? [`-${short}`] : []), `--${flag}`].filter((spelling) => !flagIn(command, spelling));
}

/** How a message names a built-in flag. Undefined if it cannot be typed in `command`. */
export function builtinFlag(model: Model, command: Command, name: BuiltinName): string | undefined {
  const builtin = model.isCli ? builtinsOf(model).find((each) => each.name === name) : undefined;
  return builtin && builtinFlags(builtin, command).at(-1);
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
