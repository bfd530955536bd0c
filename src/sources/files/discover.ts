import { DOTENV, formatsOf } from "../../formats/index.js";
import { json } from "../../formats/json.js";
import { childOf } from "../../model/data.js";
import { absolute, type Host, variableOf } from "../../model/host.js";
import type { Run } from "../../model/run.js";
import type { ConfigFile } from "../../model/settings.js";
import { parseFile } from "../text-file.js";

/** The XDG rules say to ignore a relative folder. */
const isAbsolute = (folder: string): boolean => folder.startsWith("/");

const macFolders = (host: Host, root: string): string[] =>
  host.platform === "darwin" ? [host.paths.join(root, "Library", "Application Support")] : [];

function systemFolders(host: Host): string[] {
  if (host.platform === "win32") return [variableOf(host, "PROGRAMDATA") || "C:\\ProgramData"];
  const listed = (variableOf(host, "XDG_CONFIG_DIRS") ?? "").split(":").filter(isAbsolute).reverse();
  return ["/etc", ...macFolders(host, "/"), ...(listed.length > 0 ? listed : ["/etc/xdg"])];
}

function userFolders(host: Host): string[] {
  const { join } = host.paths;
  if (host.platform === "win32")
    return [variableOf(host, "APPDATA") || join(host.home(), "AppData", "Roaming")];
  const named = variableOf(host, "XDG_CONFIG_HOME") ?? "";
  const xdgFolder = isAbsolute(named) ? named : join(host.home(), ".config");
  return [...macFolders(host, host.home()), xdgFolder].filter(isAbsolute);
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

/** The file names that an app's config may have in each kind of place, the preferred one first. */
interface Candidates {
  readonly shared: readonly string[];
  readonly project: readonly string[];
  /** As JavaScript tools name theirs. They count only where no folder has one of `project`. */
  readonly dotted: readonly string[];
  readonly inDotConfig: readonly string[];
}

/** Without the scope of a package's name. */
function shortName({ model }: Run): string {
  const { name = "" } = model.settings;
  return name.slice(name.lastIndexOf("/") + 1);
}

function candidatesFor(run: Run): Candidates {
  const name = shortName(run);
  const dataExtensions: string[] = [];
  const moduleExtensions: string[] = [];
  for (const [extension, format] of formatsOf(run.model.settings)) {
    if (format === DOTENV || [DOTENV, "cfg", "conf"].includes(extension)) continue;
    (format.load ? moduleExtensions : dataExtensions).push(extension);
  }
  const named = (stems: string[], extensions = [...dataExtensions, ...moduleExtensions]): string[] =>
    stems.flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`));
  return {
    shared: [...named([`${name}/config`]), ...named([`${name}/${name}`, name], dataExtensions)],
    // NAME.js is far more likely to be the program than its config.
    project: [...named([name], dataExtensions), `.${name}rc`],
    dotted: named([`.${name}rc`, `.${name}`, `${name}.config`]),
    inDotConfig: named([`.config/${name}`]),
  };
}

const filesIn = (host: Host, folder: string, names: readonly string[]): string[] =>
  names.map((name) => host.paths.join(folder, name)).filter((path) => host.kindOf(path) === "file");

export interface FoundFile extends ConfigFile {
  /** The other files that were found for its place, and lost to it. */
  readonly passedOver?: readonly string[];
}

const firstOf = ([first, ...others]: readonly ConfigFile[]): FoundFile | undefined =>
  first && { ...first, passedOver: others.map(({ path }) => path) };

const asFiles = (paths: readonly string[]): ConfigFile[] => paths.map((path) => ({ path }));

/** The system's and the user's files, lowest first. */
export function discoverShared(run: Run): FoundFile[] {
  const { shared } = candidatesFor(run);
  return [...systemFolders(run.host), ...userFolders(run.host)].flatMap(
    (folder) => firstOf(asFiles(filesIn(run.host, folder, shared))) ?? [],
  );
}

/** The nearest file from the working folder up. One with a dotted name is left to an entry that names it. */
export function discoverInProject(run: Run, named: readonly ConfigFile[] = []): FoundFile | undefined {
  const { host } = run;
  const name = shortName(run);
  const { project, dotted, inDotConfig } = candidatesFor(run);
  let nearestDotted: ConfigFile[] = [];
  for (const folder of projectFolders(host, host.cwd())) {
    if (nearestDotted.length === 0) {
      // The home folder's .config is the user's, not a project's.
      const names = folder === host.home() ? dotted : [...dotted, ...inDotConfig];
      nearestDotted = asFiles(filesIn(host, folder, names));
    }
    const found = asFiles(filesIn(host, folder, project));
    const manifest = host.paths.join(folder, "package.json");
    if (found.length === 0 && hasPackageKey(run, manifest, name))
      found.push({ path: manifest, section: [name] });
    if (found.length > 0) return firstOf([...found, ...nearestDotted]);
  }
  const nearest = firstOf(nearestDotted);
  return named.some(({ path }) => absolute(host, path) === nearest?.path) ? undefined : nearest;
}

/** The user's own file that discovery reads, or else where one is to be made. */
export function userConfigFile(run: Run): { path: string; exists: boolean } {
  const { host } = run;
  const { shared } = candidatesFor(run);
  const folders = userFolders(host);
  const path = folders.map((folder) => filesIn(host, folder, shared)[0]).findLast(Boolean);
  if (path !== undefined) return { path, exists: true };
  return {
    path: host.paths.join(folders.at(-1) ?? host.home(), shortName(run), "config.toml"),
    exists: false,
  };
}
