import { kindOf } from "../kinds/index.js";
import { builtinFlag, builtinVariable } from "../model/builtins.js";
import {
  type Command,
  chainOf,
  type Field,
  fieldAt,
  isPositional,
  type Model,
  maySet,
} from "../model/command.js";
import type { Path } from "../model/problem.js";
import type { ConfigFile } from "../model/settings.js";
import { positionalName } from "../schema/flag-names.js";
import { canHaveVariable, SHELLS_NAME } from "../schema/variable-names.js";
import { showPath } from "../text/show.js";

/** How a message speaks of a value that is missing. */
export interface Advice {
  nameOf(path: Path): string;
  /** Empty if the path has no field of its own. */
  waysToSupply(path: Path): string;
}

/** False where there is no disk. `configFile` is the file that the user named last. */
type Disk = false | { readonly configFile: string | undefined };

export const NO_ADVICE: Advice = { nameOf: (path) => showPath(path) || "a value", waysToSupply: () => "" };

function byArgument(field: Field): string | undefined {
  if (isPositional(field)) return `pass <${positionalName(field)}>`;
  const [flag] = field.flags;
  if (flag === undefined) return undefined;
  return kindOf(field.node).arity().negated === false ? `pass --${flag} or --no-${flag}` : `pass --${flag}`;
}

const isDotenv = (path: string): boolean => /\.env(?:\.\w+)?$/.test(path);

function chosenFile(model: Model, { command }: Field): string | undefined {
  const flag = builtinFlag(model, command, "config");
  if (flag) return `a ${flag} file`;
  const variable = builtinVariable(model, "config");
  return variable && `the file that ${variable} names`;
}

const isAbsolute = (path: string): boolean => /^(?:[/\\~]|[A-Za-z]:)/.test(path);

/** The highest file that the app lists and that may set the field. */
function listedFile(
  { settings }: Model,
  field: Field,
  configFile: string | undefined,
): ConfigFile | undefined {
  const { files = [], discover, name } = settings;
  if (configFile !== undefined && !isDotenv(configFile) && maySet(field, "file")) return { path: configFile };
  const isUsable = ({ path }: ConfigFile): boolean =>
    !isDotenv(path) && !path.includes("*") && maySet(field, isAbsolute(path) ? "file" : "project");
  const listed = files.map((file) => (typeof file === "string" ? { path: file } : file)).findLast(isUsable);
  return listed ?? (discover && maySet(field, "project") ? { path: `${name}.toml` } : undefined);
}

function byFile(model: Model, field: Field, configFile: string | undefined): string | undefined {
  const file = listedFile(model, field, configFile);
  const where = file?.path ?? (maySet(field, "file") ? chosenFile(model, field) : undefined);
  if (!where || field.path.length === 0) return undefined;
  const section = typeof file?.section === "string" ? file.section.split(".") : (file?.section ?? []);
  const path = [...section, ...field.filePath];
  if (path.length === 1 || /\.(?:jsonc?|ya?ml)$/.test(where)) return `add ${showPath(path)} in ${where}`;
  return `add ${showPath([field.key])} under [${showPath(path.slice(0, -1))}] in ${where}`;
}

/** Every way to give a field its value, as one phrase. */
function waysToSupply(model: Model, field: Field, disk: Disk): string {
  if (field.node.kind === "opaque" && !field.node.hints.fromText)
    return "only the program can give it, in the defaults setting";
  const [variable] = field.variables;
  const ways = [
    model.isCli && maySet(field, "argv") && byArgument(field),
    variable && maySet(field, "env") && `set ${variable}`,
    disk && byFile(model, field, disk.configFile),
  ].filter(Boolean);
  if (ways.length === 0 && !variable && model.envPrefix === "" && canHaveVariable(field)) return SHELLS_NAME;
  return ways.length < 3 ? ways.join(" or ") : `${ways[0]}, ${ways[1]}, or ${ways[2]}`;
}

/** A path without the keys that nest the subcommands, which no user types. */
function ownPath(command: Command, path: Path): Path {
  const owner = chainOf(command).findLast((each) => each.path.every((key, index) => key === path[index]));
  return owner && path.length > owner.path.length ? path.slice(owner.path.length) : path;
}

export const adviceFor = (model: Model, command: Command, disk: Disk): Advice => ({
  nameOf: (path) => NO_ADVICE.nameOf(ownPath(command, path)),
  waysToSupply(path) {
    const field = fieldAt(command, path);
    return field ? waysToSupply(model, field, disk) : "";
  },
});
