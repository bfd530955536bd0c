import type { Hints, LayerName } from "../model/hints.js";

type Test = (value: unknown) => boolean;

const isString: Test = (value) => typeof value === "string";
const isBoolean: Test = (value) => typeof value === "boolean";
const isFunction: Test = (value) => typeof value === "function";
const isStrings: Test = (value) => Array.isArray(value) && value.every(isString);
const isNameOrFalse: Test = (value) => value === false || isString(value);

const LAYERS: readonly LayerName[] = ["argv", "env", "source", "file", "project"];

const FITS: Readonly<Record<keyof Hints, Test>> = {
  description: isString,
  examples: Array.isArray,
  deprecated: (value) => isBoolean(value) || isString(value),
  short: isString,
  flag: isNameOrFalse,
  aliases: isStrings,
  invert: isBoolean,
  positional: (value) => isBoolean(value) || value === "rest" || value === "--",
  global: isBoolean,
  env: (value) => isNameOrFalse(value) || isStrings(value),
  nargs: (value) => value === "*" || value === "+" || value === "?" || typeof value === "number",
  implicit: () => true,
  count: isBoolean,
  secret: isBoolean,
  path: (value) => isBoolean(value) || value === "file" || value === "dir",
  merge: (value) => value === "append" || value === "index",
  layers: (value) => Array.isArray(value) && value.every((name) => LAYERS.includes(name)),
  renamedFrom: isStrings,
  prefix: isNameOrFalse,
  exclusive: (value) => isBoolean(value) || value === "last",
  conflicts: isStrings,
  requires: isStrings,
  heading: isString,
  complete: isFunction,
  metavar: isString,
  hidden: isBoolean,
  fromText: isFunction,
  toText: isFunction,
};

const TESTS: ReadonlyMap<string, Test> = new Map(Object.entries(FITS));

export const isHint = (name: string, value: unknown): boolean =>
  value !== undefined && TESTS.get(name)?.(value) === true;

/** Our hints among a schema's metadata. Another tool may use the same names for other things. */
export function hintsIn(metadata: object): Hints {
  const hints: Record<string, unknown> = {};
  for (const name of Object.keys(metadata)) {
    const value: unknown = Reflect.get(metadata, name);
    if (isHint(name, value)) hints[name] = value;
  }
  return hints;
}
