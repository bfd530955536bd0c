import { type Command, type Model, maySet } from "../../model/command.js";
import { entry, type Layer } from "../../model/entry.js";
import { variableOf } from "../../model/host.js";
import type { Run } from "../../model/run.js";
import { aliasesOf } from "./aliases.js";
import { letters } from "./loose-names.js";
import { FILE_SUFFIX } from "./names.js";
import type { Store } from "./store.js";

/** Where variables cannot be listed, each is asked for. An alias is not worth a request for permission. */
function namesToTry({ model, host }: Run): string[] {
  const withFiles = (names: Iterable<string>): string[] =>
    [...names].flatMap((name) =>
      model.settings.fileVariables === false ? name : [name, name + FILE_SUFFIX],
    );
  const aliases = withFiles(aliasesOf(model).keys()).filter((name) => host.env.peek(name) !== undefined);
  return [...new Set([...withFiles(model.variables.keys()), ...aliases])];
}

/** Most variables are other programs'. A misspelt name of ours still starts like a right one. */
function namesThatMayBeOurs({ envPrefix, hintedVariables }: Model, names: readonly string[]): string[] {
  const starts = [envPrefix ?? [], hintedVariables].flat().map(letters);
  return names.filter((name) => {
    const spelt = letters(name);
    return starts.some((start) => spelt.startsWith(start));
  });
}

export const environmentStore = (run: Run): Store => ({
  kind: "environment",
  isCaseBlind: run.host.platform === "win32",
  names: () => namesThatMayBeOurs(run.model, run.host.env.names() ?? namesToTry(run)),
  get(name) {
    const value = variableOf(run.host, name);
    return value === undefined ? undefined : { value, provider: { origin: { layer: "env", name } } };
  },
});

/** The objects among the variables, such as a Worker's bindings. The schema gets them as they are. */
export function bindingsOf({ model, host }: Run, { fields }: Command): Layer {
  if (!host.env.binding) return [];
  return fields.flatMap((field) => {
    const { key, path, parent, variables, node } = field;
    // Plain data is read as JSON text, unless the field has no type to read it by.
    const isBound = (name: string): boolean =>
      host.env.binding?.(name) !== undefined &&
      (node.kind === "any" || node.kind === "opaque" || host.env.get(name) === undefined);
    // A field that takes no text has no variable.
    const ownName = parent || model.envPrefix === undefined ? [] : [model.envPrefix + key];
    const name = [...variables, ...ownName].find(isBound);
    if (name === undefined || !maySet(field, "env")) return [];
    return entry(path, host.env.binding?.(name), "code", { origin: { layer: "env", name } });
  });
}
