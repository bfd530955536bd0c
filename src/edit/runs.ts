import { builtinVariable } from "../model/builtins.js";
import type { Model } from "../model/command.js";
import { absolute, type Host } from "../model/host.js";
import { type Run, startRun } from "../model/run.js";
import type { ConfigFile, Settings } from "../model/settings.js";
import { realPath } from "./disk.js";
import type { FileToEdit } from "./file.js";

/** An entry of `files` for a file that the user named, which is not a project's as a relative entry is. */
const asNamed = ({ host }: Run, { path, format, section }: FileToEdit): ConfigFile => ({
  path: absolute(host, path),
  format,
  section,
});

/** The app's own layers and the file. Sources are left out, since an edit should not wait for a network. */
export function amongOthers(run: Run, file: FileToEdit): Settings {
  const { files = [] } = run.model.settings;
  return { sources: [], files: file.isListed ? files : [...files, asNamed(run, file)] };
}

/** A host whose variables serve only to expand references: they set no field, and pick no file or profile. */
export function withReferencesOnly(model: Model, host: Host): Host {
  const hidden = [builtinVariable(model, "config"), builtinVariable(model, "profile")];
  const get = (name: string): string | undefined => (hidden.includes(name) ? undefined : host.env.get(name));
  return { ...host, env: { ...host.env, get, names: () => [] } };
}

/** A run in which only this file sets anything. */
export function runOfOnly(run: Run, file: FileToEdit): Run {
  const { model, host } = run;
  const { dotenv } = file;
  const places = dotenv
    ? { files: [], dotenv: { ...dotenv, path: absolute(host, dotenv.path) } }
    : { files: [asNamed(run, file)], dotenv: [] };
  const settings = { ...model.settings, ...places, sources: [], discover: false, secretsDir: undefined };
  return startRun({ ...model, settings }, withReferencesOnly(model, host));
}

/** A run that sees these bytes in the file. */
export function runWith(run: Run, file: FileToEdit, bytes: Uint8Array | undefined, overrides: Settings): Run {
  const { model, host } = run;
  const read = (path: string): Uint8Array | undefined =>
    realPath(path) === file.realPath ? bytes : host.read(path);
  return startRun({ ...model, settings: { ...model.settings, ...overrides } }, { ...host, read });
}
