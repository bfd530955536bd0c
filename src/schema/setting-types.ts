import { builtinKeys } from "../model/builtins.js";
import { DefinitionError } from "../model/errors.js";
import type { LoadSettings, Settings } from "../model/settings.js";
import { either } from "../text/show.js";

/** Throws if the value has the wrong type. `name` says where it is among the settings. */
type Check = (value: unknown, name: string) => void;

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function must(expected: string, fits: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (!fits(value)) throw new DefinitionError(`${name} must be ${expected}`);
  };
}

const anything: Check = () => {};
const string = must("a string", (value) => typeof value === "string");
const boolean = must("true or false", (value) => typeof value === "boolean");
const func = must("a function", (value) => typeof value === "function");

function optional(check: Check): Check {
  return (value, name) => {
    if (value !== undefined) check(value, name);
  };
}

function nullOr(check: Check): Check {
  return (value, name) => {
    if (value !== null) check(value, name);
  };
}

/** For what may be written as `condition && value`. */
function unlessFalsy(check: Check): Check {
  return (value, name) => {
    if (value) check(value, name);
  };
}

function listOf(check: Check): Check {
  return (value, name) => {
    if (!Array.isArray(value)) throw new DefinitionError(`${name} must be a list`);
    for (const [index, item] of value.entries()) check(item, `${name}[${index}]`);
  };
}

function oneOrListOf(check: Check): Check {
  return (value, name) => (Array.isArray(value) ? listOf(check) : check)(value, name);
}

function objectOf(expected: string, members: Readonly<Record<string, Check>>): Check {
  return (value, name) => {
    if (!isObject(value) && typeof value !== "function")
      throw new DefinitionError(`${name} must be ${expected}`);
    for (const [key, check] of Object.entries(members)) check(Reflect.get(value, key), `${name}.${key}`);
  };
}

function recordOf(check: Check): Check {
  return (value, name) => {
    if (typeof value !== "object" || value === null) throw new DefinitionError(`${name} must be an object`);
    for (const [key, item] of Object.entries(value)) check(item, `${name}.${key}`);
  };
}

function stringOr(check: Check): Check {
  return (value, name) => {
    if (typeof value !== "string") check(value, name);
  };
}

const format = objectOf("a format", {
  parse: func,
  extensions: unlessFalsy(listOf(string)),
  stringify: unlessFalsy(func),
});

const formats: Check = (value, name) => {
  const isOneFormat = isObject(value) && typeof Reflect.get(value, "parse") === "function";
  (isObject(value) && !isOneFormat ? recordOf : listOf)(format)(value, name);
};

const configFile = objectOf("a path, or an object with one", {
  path: string,
  format: unlessFalsy(stringOr(format)),
  section: optional(oneOrListOf(string)),
});

const dotenvFile = objectOf("a path, or an object with one", {
  path: string,
  required: optional(boolean),
  syntax: optional(must('"compose"', (syntax) => syntax === "compose")),
});

const isOwnMember = (value: unknown): boolean => typeof value !== "string" && typeof value !== "number";

/** A source may be a client of some service, with a `keys` list or a `refresh` method of its own. */
const source = objectOf("an object with name and read", {
  name: unlessFalsy(string),
  read: func,
  keys: must('"variables"', (keys) => keys === "variables" || isOwnMember(keys)),
  refresh: must(
    "a positive number of milliseconds",
    (refresh) => (typeof refresh === "number" && refresh > 0) || isOwnMember(refresh),
  ),
});

const converter = objectOf("an object with matches and fromText", {
  matches: func,
  fromText: unlessFalsy(func),
  toText: unlessFalsy(func),
  metavar: unlessFalsy(string),
  choices: unlessFalsy(listOf(anything)),
});

const builtins: Check = (value, name) => {
  if (!isObject(value)) throw new DefinitionError(`${name} must be an object`);
  const checkSpelling = objectOf("false or an object", {
    flag: optional(string),
    short: optional(must("a string or false", (short) => typeof short === "string" || short === false)),
    hidden: optional(boolean),
  });
  for (const [key, spelling] of Object.entries(value)) {
    if (!builtinKeys().includes(key))
      throw new DefinitionError(`${name}.${key}: no such flag; expected ${either(builtinKeys())}`);
    if (spelling !== undefined && spelling !== false) checkSpelling(spelling, `${name}.${key}`);
  }
};

/** The switches of the first release take any value by its truth, and programs may lean on that. */
const CHECKS: Readonly<Record<keyof Settings, Check>> = {
  name: nullOr(string),
  version: anything,
  description: unlessFalsy(string),
  examples: nullOr(listOf(anything)),
  envPrefix: nullOr(must("a string or false", (value) => typeof value === "string" || value === false)),
  files: listOf(stringOr(configFile)),
  discover: anything,
  dotenv: oneOrListOf(stringOr(dotenvFile)),
  secretsDir: oneOrListOf(optional(string)),
  emptyIsUnset: boolean,
  fileVariables: boolean,
  extends: boolean,
  interpolate: boolean,
  sources: nullOr(listOf(source)),
  formats,
  profiles: anything,
  defaults: anything,
  fields: recordOf(unlessFalsy(must("an object of hints", isObject))),
  converters: nullOr(listOf(converter)),
  commandKey: unlessFalsy(string),
  getopt: boolean,
  builtins,
  allowUnknownArgs: anything,
  assignments: anything,
  responseFiles: anything,
  freeze: anything,
  prompt: unlessFalsy(objectOf("a prompt, such as that of zodial/prompt", { ask: func })),
  configCommand: nullOr(objectOf("the configCommand of zodial/edit", { extend: func, answer: func })),
};

/** Throws a `DefinitionError` for a setting of the wrong type, which plain JavaScript lets through. */
export function checkSettingTypes(settings: Settings): void {
  if (!isObject(settings)) throw new DefinitionError("the settings must be an object");
  for (const [name, check] of Object.entries(CHECKS)) optional(check)(Reflect.get(settings, name), name);
}

/** The same for what only `load` takes. */
export function checkLoadSettingTypes(settings: LoadSettings): void {
  checkSettingTypes(settings);
  unlessFalsy(must("an object of variables", isObject))(settings.env, "env");
  optional(string)(settings.cwd, "cwd");
}
