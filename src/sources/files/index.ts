import { type AnyFormat, DOTENV, formatNamed, formatOfFile } from "../../formats/index.js";
import type { Command } from "../../model/command.js";
import type { Entry, Layer } from "../../model/entry.js";
import { type Origin, problem } from "../../model/problem.js";
import type { Run, Steps } from "../../model/run.js";
import { checkData } from "../data.js";
import type { LookUp } from "../env/look-up.js";
import { bySubcommand } from "../sections.js";
import { ABSENT, parseFile, problemOf } from "../text-file.js";
import { type BaseFile, basesOf, EXTENDS_KEY, limitPassed, withoutExtends } from "./extends.js";
import { interpolated, uninterpolated } from "./interpolate.js";
import { unknownProfile, withProfile } from "./profiles.js";
import { type OpenFile, readTable } from "./table.js";
import { type Choice, identityOf, type WantedFile, wantedFiles, warnOfPassedOver } from "./wanted.js";

export type { Choice };

export interface FileRequest {
  readonly command: Command;
  readonly configs: readonly Choice[];
  /** `--no-config` was given, so only `configs` are read. */
  readonly noConfig?: boolean;
  readonly profile: Choice | undefined;
  readonly lookUp: LookUp;
  /** Reads a `.env` text, whose variables take the file's place among the layers. */
  readDotenv(origin: Origin, text: string, folder: string, isProject: boolean): Layer[];
}

export interface FileLayers {
  /** Lowest first. */
  readonly layers: Layer[];
  /** The names of the profiles that the files have. */
  readonly profiles: Set<string>;
}

/** The reading of one parse's files, so far. */
interface Reading extends FileRequest, FileLayers {
  readonly run: Run;
  readonly isAsync: boolean;
  /** The files that are among the layers, by identity. */
  readonly done: Map<string, WantedFile>;
  extendedCount: number;
  /** A limit of `extends` has been reported, so no more files are extended. */
  isPastLimit: boolean;
}

function formatOf({ model, host }: Run, { format, path }: WantedFile): AnyFormat {
  const named = format && formatNamed(model.settings, format);
  return named || formatOfFile(model.settings, host.paths.basename(path));
}

const open = (run: Run, file: WantedFile): OpenFile | typeof ABSENT | undefined =>
  parseFile(run, { layer: "file", file: file.path }, (text, folder) => ({ ...file, text, folder }));

function withReferences({ run, lookUp }: Reading, file: OpenFile, table: Entry): Entry {
  if (!run.model.settings.interpolate) return table;
  return file.isDiscovered ? uninterpolated(run, table) : interpolated(table, lookUp);
}

function addDotenv({ run, layers, readDotenv }: Reading, file: OpenFile): void {
  const origin: Origin = { layer: "file", file: file.path };
  // It could hand a discovered file the user's secrets, which `interpolate` withholds.
  if (file.isDiscovered && /\$\{|_FILE\s*[=:]/i.test(file.text)) {
    const message =
      "has a ${…} or a NAME_FILE, so a file that is found from the working folder cannot extend it";
    run.problems.push(problem("unreadable", message, origin));
    return;
  }
  try {
    layers.push(...readDotenv(origin, file.text, file.folder, file.isProject));
  } catch (error) {
    run.problems.push(problemOf(error, origin, file.text));
  }
}

/** Whether a file is among the layers already, and is trusted there no less. */
function isDone({ run, done }: Reading, file: WantedFile): boolean {
  const earlier = done.get(identityOf(run.host, file));
  return (
    earlier !== undefined &&
    (file.isProject || !earlier.isProject) &&
    (file.isDiscovered || !earlier.isDiscovered)
  );
}

/** Adds a file that the last one of `chain` extends. A file that several extend lies under them all, once. */
function* addBase(reading: Reading, base: BaseFile, chain: readonly WantedFile[]): Steps<void> {
  const { run } = reading;
  const report = (code: string, message: string): void => {
    run.problems.push(problem(code, message, base.namedAt, [EXTENDS_KEY]));
  };
  if (reading.isPastLimit || isDone(reading, base)) return;
  const start = chain.findIndex((file) => identityOf(run.host, file) === identityOf(run.host, base));
  if (start >= 0) {
    const paths = [...chain.slice(start), base].map(({ path }) => path);
    return report("conflict", `the files form a cycle: ${paths.join(" extends ")}`);
  }
  reading.extendedCount++;
  const excess = limitPassed(chain.length, reading.extendedCount);
  if (excess) {
    reading.isPastLimit = true;
    return report(excess.code, excess.message);
  }
  const file = open(run, base);
  if (file === ABSENT) report("unreadable", `no such file: ${base.path}${base.advice()}`);
  else if (file) yield* addFile(reading, file, chain);
}

/** Adds the layers of a file: those of the files that it extends, its own, and its profile's. */
function* addFile(reading: Reading, file: OpenFile, extenders: readonly WantedFile[]): Steps<void> {
  const { run, command, profile, layers, profiles } = reading;
  const { settings } = run.model;
  const format = formatOf(run, file);
  let table = format === DOTENV ? undefined : yield* readTable(run, file, format, reading.isAsync);
  if (format === DOTENV) addDotenv(reading, file);
  if (table && settings.extends) {
    const bases = basesOf(run, file, table, (name) => withReferences(reading, file, name));
    for (const base of bases) yield* addBase(reading, base, [...extenders, file]);
    table = withoutExtends(run, table);
  }
  if (settings.extends) reading.done.set(identityOf(run.host, file), file);
  if (!table) return;
  const [own = table, chosen] = settings.profiles ? withProfile(table, profile, profiles) : [];
  for (const each of chosen && checkData(run, chosen, true) ? [own, chosen] : [own])
    layers.push(...bySubcommand(run, command, withReferences(reading, file, each)));
}

/** The layers of the config files. Only a module makes it wait, and only if `isAsync`. */
export function* readConfigFiles(run: Run, request: FileRequest, isAsync: boolean): Steps<FileLayers> {
  const { configs, noConfig = false, profile } = request;
  const layers: Layer[] = [];
  const profiles = new Set<string>();
  const reading: Reading = {
    ...request,
    run,
    isAsync,
    layers,
    profiles,
    done: new Map(),
    extendedCount: 0,
    isPastLimit: false,
  };
  const problemsBefore = run.problems.length;
  const allWanted = wantedFiles(run, configs, noConfig);
  for (const wanted of allWanted) {
    const file = open(run, wanted);
    if (file === ABSENT && wanted.required) {
      const message = `no such file${wanted.by ? ` (given by ${wanted.by.name})` : ""}`;
      run.problems.push(problem("unreadable", message, { layer: "file", file: wanted.path }));
    }
    if (file && file !== ABSENT) yield* addFile(reading, file, []);
  }
  warnOfPassedOver(run, allWanted, [...allWanted, ...reading.done.values()]);
  if (profile && !profiles.has(profile.value) && run.problems.length === problemsBefore)
    run.problems.push(unknownProfile(profile, [...profiles]));
  return { layers, profiles };
}
