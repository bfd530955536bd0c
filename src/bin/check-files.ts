import { formatNamed } from "../formats/index.js";
import { systemHost } from "../hosts/index.js";
import { childOf } from "../model/data.js";
import { absolute } from "../model/host.js";
import { startRun } from "../model/run.js";
import type { ConfigFile, DotenvFile } from "../model/settings.js";
import { wantedFiles } from "../sources/files/wanted.js";
import type { Subject } from "./module.js";
import { modelOf } from "./settings.js";

/** A file to check, to be read as the app would read it. */
export interface CheckedFile extends ConfigFile {
  /** The app finds it from the working folder. Any other file counts as one that the user named. */
  readonly isProject: boolean;
  readonly syntax: DotenvFile["syntax"];
}

/** The entry for this very file, else one for a file of the same name. */
function entryFor<T extends { path: string }>(entries: readonly (string | T)[], path: string): T | undefined {
  const { basename } = systemHost.paths;
  const detailed = entries.filter((each) => typeof each !== "string");
  return (
    detailed.findLast((each) => absolute(systemHost, each.path) === absolute(systemHost, path)) ??
    detailed.find((each) => basename(each.path) === basename(path))
  );
}

/** A file that the app reads itself keeps its format, section and syntax. */
export function filesToCheck(
  subject: Subject,
  paths: readonly string[],
  section: string | undefined,
): CheckedFile[] {
  const { files = [], dotenv = [] } = subject.settings;
  const wanted = wantedFiles(startRun(modelOf(subject, {}), systemHost), [], false);
  return paths.map((path) => {
    const own = wanted.findLast((each) => absolute(systemHost, each.path) === absolute(systemHost, path));
    const listed = own ?? entryFor(files, path);
    return {
      path,
      format: listed?.format,
      section: section ?? listed?.section,
      required: true,
      isProject: own?.isProject ?? false,
      syntax: entryFor([dotenv].flat(), path)?.syntax,
    };
  });
}

/** Adds YAML to the formats if a file needs it. A bare schema has no way to bring the format along. */
export async function withYaml(subject: Subject, paths: readonly string[]): Promise<Subject> {
  const { settings } = subject;
  const needy = paths.find((path) => {
    const [extension] = /\.ya?ml$/i.exec(path) ?? [];
    return extension !== undefined && !formatNamed(settings, extension);
  });
  if (needy === undefined) return subject;
  const { yaml } = await import("../yaml.js").catch((error: unknown) => {
    const isAbsent = childOf(error, "code") === "ERR_MODULE_NOT_FOUND";
    throw isAbsent ? new Error(`${needy}: checking YAML takes the yaml package: npm install yaml`) : error;
  });
  const { formats = [] } = settings;
  const all = Array.isArray(formats) ? [yaml, ...formats] : { yaml, ...formats };
  return { ...subject, settings: { ...settings, formats: all } };
}
