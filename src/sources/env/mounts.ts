import type { Field } from "../../model/command.js";
import { absolute, type Host } from "../../model/host.js";
import { isKeyed } from "../../model/node.js";
import { InputError, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { kebab } from "../../text/case.js";
import type { Store } from "./store.js";
import { readValueFile } from "./value-files.js";

/** Kubernetes keeps its own entries, such as `..data`, under names that start with a dot. */
const filesIn = (host: Host, folder: string): string[] =>
  (host.list(absolute(host, folder)) ?? []).filter((name) => !name.startsWith(".")).sort();

/** Such as `db/password`, where a secret named for a group is mounted as a folder of its own. */
function filesOfGroup(run: Run, folder: string, group: Field): string[] {
  const { host } = run;
  const isFolder = (name: string): boolean =>
    /^\w[\w-]*$/.test(name) && host.kindOf(absolute(host, host.paths.join(folder, name))) === "folder";
  const name = isKeyed(group.node) ? [group.key, kebab(group.key)].find(isFolder) : undefined;
  if (name === undefined) return [];
  try {
    return filesUnder(run, host.paths.join(folder, name), group.members).map((file) => `${name}/${file}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // It may be another service's.
    run.warnings.push(
      problem(error.code, error.message, { layer: "env", file: host.paths.join(folder, name) }),
    );
    return [];
  }
}

function filesUnder(run: Run, folder: string, members: Field["members"]): string[] {
  const inGroups = [...(members?.values() ?? [])].flatMap((member) => filesOfGroup(run, folder, member));
  return [...filesIn(run.host, folder), ...inGroups];
}

function mountStore(run: Run, folder: string): Store {
  const { host, model } = run;
  const names = new Set(filesUnder(run, folder, model.root.members));
  return {
    kind: "mount",
    isCaseBlind: true,
    names: () => [...names],
    get(name) {
      if (!names.has(name)) return undefined;
      const file = host.paths.join(folder, name);
      const provider = { origin: { layer: "env", name, file }, isSecret: true } as const;
      return { value: readValueFile(host, file), provider };
    },
  };
}

/** The folders of the `secretsDir` setting, lowest first. */
export function readMounts(run: Run): Store[] {
  // An empty name comes from an unset variable, and does not mean the working folder.
  const folders = [run.model.settings.secretsDir ?? []].flat().flatMap((folder) => folder || []);
  return folders.flatMap((folder) => {
    try {
      return mountStore(run, folder);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      run.problems.push(problem(error.code, error.message, { layer: "env", file: folder }));
      return [];
    }
  });
}
