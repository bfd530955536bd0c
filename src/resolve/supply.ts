import { kindOf } from "../kinds/index.js";
import { builtinVariable } from "../model/builtins.js";
import { type Field, flagIn, isPositional, type Model } from "../model/command.js";
import { positionalName } from "../schema/flag-names.js";
import { canHaveVariable, SHELLS_NAME } from "../schema/variable-names.js";
import { showPath } from "../text/show.js";

function byArgument(field: Field): string | undefined {
  if (isPositional(field)) return `pass <${positionalName(field)}>`;
  const [flag] = field.flags;
  if (flag === undefined) return undefined;
  return kindOf(field.node).arity().negated === false ? `pass --${flag} or --no-${flag}` : `pass --${flag}`;
}

const isDotenv = (path: string): boolean => /\.env(?:\.\w+)?$/.test(path);

function chosenFile(model: Model, { command }: Field): string | undefined {
  if (model.isCli && !flagIn(command, "--config")) return "a --config file";
  const variable = builtinVariable(model, "config");
  return variable && `the file that ${variable} names`;
}

function byFile(model: Model, field: Field, configFile: string | undefined): string | undefined {
  const { files = [], discover, name } = model.settings;
  const listed = [...files, ...(configFile === undefined ? [] : [configFile])].map((file) =>
    typeof file === "string" ? { path: file } : file,
  );
  const file: { path: string; section?: string | readonly string[] | undefined } | undefined =
    listed.findLast(({ path }) => !isDotenv(path)) ?? (discover ? { path: `${name}.toml` } : undefined);
  const where = file?.path ?? chosenFile(model, field);
  if (!where || field.path.length === 0) return undefined;
  const section = typeof file?.section === "string" ? file.section.split(".") : (file?.section ?? []);
  const path = [...section, ...field.filePath];
  if (path.length === 1 || /\.(?:jsonc?|ya?ml)$/.test(where)) return `add ${showPath(path)} in ${where}`;
  return `add ${showPath([field.key])} under [${showPath(path.slice(0, -1))}] in ${where}`;
}

/** Every way to give a field its value, as one phrase. */
export function waysToSupply(model: Model, field: Field, configFile: string | undefined): string {
  if (field.node.kind === "opaque" && !field.node.hints.fromText)
    return "only the program can give it, in the defaults setting";
  const [variable] = field.variables;
  const ways = [
    model.isCli && byArgument(field),
    variable && `set ${variable}`,
    byFile(model, field, configFile),
  ].filter(Boolean);
  if (ways.length === 0 && model.envPrefix === "" && canHaveVariable(field)) return SHELLS_NAME;
  return ways.length < 3 ? ways.join(" or ") : `${ways[0]}, ${ways[1]}, or ${ways[2]}`;
}
