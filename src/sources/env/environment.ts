import { variableOf } from "../../model/host.js";
import type { Run } from "../../model/run.js";
import { aliasesOf } from "./aliases.js";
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

export const environmentStore = (run: Run): Store => ({
  kind: "environment",
  isCaseBlind: run.host.platform === "win32",
  names: () => run.host.env.names() ?? namesToTry(run),
  get(name) {
    const value = variableOf(run.host, name);
    return value === undefined ? undefined : { value, provider: { origin: { layer: "env", name } } };
  },
});
