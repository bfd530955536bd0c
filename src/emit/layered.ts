import { dotenvLine } from "../formats/dotenv.js";
import { type AnyFormat, DOTENV } from "../formats/index.js";
import { toml } from "../formats/toml.js";
import { kindOf } from "../kinds/index.js";
import { fallbackInput } from "../kinds/reverse.js";
import { type Command, chainOf, type Model } from "../model/command.js";
import { isTable, itemsOf, type Table, valueAt, withValueAt } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import { assignmentsByCommand } from "./assignments.js";

/** A list that appends gets its default's items in any case, so they are not written again. */
function withoutInherited({ settings }: Model, command: Command, input: unknown): unknown {
  const appending = assignmentsByCommand(command, input).flatMap(([, all]) =>
    all.filter(({ node }) => node.hints.merge),
  );
  return appending.reduce((result, { field, node, value }) => {
    const lower = [
      node.fallback && fallbackInput(node, node.fallback, "guess"),
      valueAt(settings.defaults, field.path),
    ];
    const inherited = lower.flatMap((layer) => itemsOf(layer) ?? []);
    const isPrefix = Array.isArray(value) && isEqual(value.slice(0, inherited.length), inherited);
    return isPrefix ? withValueAt(result, field.path, value.slice(inherited.length)) : result;
  }, input);
}

export function writeEnv(model: Model, command: Command, input: unknown): Record<string, string> {
  const assignments = assignmentsByCommand(command, withoutInherited(model, command, input)).flatMap(
    ([, all]) => all,
  );
  const env: Record<string, string> = {};
  for (const { field, node, value } of assignments) {
    const [name] = field.variables;
    if (name !== undefined) env[name] = kindOf(node).write(value);
  }
  return env;
}

/** The data as a file lays it out: each subcommand's options in a section of its name. */
function inSections(
  [command, ...below]: readonly Command[],
  data: unknown,
  tagKeys: readonly (string | undefined)[],
): Table {
  const own = command && valueAt(data, command.path);
  if (!command || !isTable(own)) return {};
  const [holder, next] = [command.subcommands?.tagPath[command.path.length], below[0]];
  // Variants that share their parent's object have all of it in their own section.
  const isShared = next?.path.length === command.path.length;
  const table = Object.fromEntries(
    isShared ? [] : Object.entries(own).filter(([key]) => key !== holder && !tagKeys.includes(key)),
  );
  const section = inSections(below, data, [
    ...(isShared ? tagKeys : []),
    command.subcommands?.tagPath.at(-1),
  ]);
  return next && Object.keys(section).length > 0 ? { ...table, [String(next.tag)]: section } : table;
}

export function writeConfig(model: Model, command: Command, input: unknown, format: AnyFormat): string {
  if (format === DOTENV) {
    return Object.entries(writeEnv(model, command, input))
      .map(([name, value]) => `${dotenvLine(name, value)}\n`)
      .join("");
  }
  const data = kindOf(model.node).toData(
    withoutInherited(model, command, input),
    format === toml ? "toml" : "json",
  );
  return format.stringify?.(inSections(chainOf(command), data, [])) ?? "";
}
