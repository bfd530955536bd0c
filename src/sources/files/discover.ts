import { DOTENV, formatsOf } from "../../formats/index.js";
import { json } from "../../formats/json.js";
import { childOf } from "../../model/data.js";
import { type Host, variableOf } from "../../model/host.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import type { ConfigFile } from "../../model/settings.js";
import { parseFile } from "../text-file.js";

/** The system's config folders, then the user's. */
function configFolders(host: Host): string[] {
  const variable = (name: string): string | undefined => variableOf(host, name) || undefined;
  const { join } = host.paths;
  if (host.platform === "win32") {
    return [
      variable("PROGRAMDATA") ?? "C:\\ProgramData",
      variable("APPDATA") ?? join(host.home(), "AppData", "Roaming"),
    ];
  }
  const mac = (root: string): string[] =>
    host.platform === "darwin" ? [join(root, "Library", "Application Support")] : [];
  const system = (variable("XDG_CONFIG_DIRS") ?? "/etc/xdg").split(":").reverse();
  const user = variable("XDG_CONFIG_HOME") ?? join(host.home(), ".config");
  // The XDG rules say to ignore a relative folder.
  return ["/etc", ...mac("/"), ...system, ...mac(host.home()), user].filter((folder) =>
    folder.startsWith("/"),
  );
}

/** From the working folder up to the repository's root, or else to the home folder. */
function projectFolders(host: Host, folder: string): string[] {
  const parent = host.paths.dirname(folder);
  const isLast = parent === folder || folder === host.home() || host.kindOf(host.paths.join(folder, ".git"));
  return isLast ? [folder] : [folder, ...projectFolders(host, parent)];
}

/** A broken package.json counts as a find, so that reading it reports the fault. */
function hasPackageKey(run: Run, file: string, name: string): boolean {
  const document = parseFile({ ...run, problems: [] }, { layer: "file", file }, json.parse);
  return typeof document === "object" ? childOf(document.data, name) !== undefined : document === undefined;
}

/** The files in the usual places, lowest first. */
export function discover(run: Run, fullName: string): ConfigFile[] {
  const { host, model } = run;
  const name = fullName.slice(fullName.lastIndexOf("/") + 1);
  const extensions = [...formatsOf(model.settings).keys()].filter(
    (each) => ![DOTENV, "cfg", "conf"].includes(each),
  );
  const named = (stem: string): string[] => extensions.map((extension) => `${stem}.${extension}`);

  function firstIn(folder: string, candidates: readonly string[]): ConfigFile[] {
    const [first, ...others] = candidates
      .map((each) => host.paths.join(folder, each))
      .filter((path) => host.kindOf(path) === "file");
    for (const file of others)
      run.warnings.push(problem("unused", `is not read, since ${first} is`, { layer: "file", file }));
    return first === undefined ? [] : [{ path: first }];
  }

  function nearest(): ConfigFile[] {
    for (const folder of projectFolders(host, host.cwd())) {
      const found = firstIn(folder, [...named(name), `.${name}rc`]);
      const manifest = host.paths.join(folder, "package.json");
      if (found.length > 0) return found;
      if (hasPackageKey(run, manifest, name)) return [{ path: manifest, section: [name] }];
    }
    return [];
  }

  const shared = configFolders(host).flatMap((folder) =>
    firstIn(folder, [...named(`${name}/config`), ...named(`${name}/${name}`), ...named(name)]),
  );
  return [...shared, ...nearest()];
}
