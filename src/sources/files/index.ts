import { DOTENV, formatNamed, formatOfFile } from "../../formats/index.js";
import type { Command } from "../../model/command.js";
import { childOf, isTable } from "../../model/data.js";
import { childEntry, type Entry, entry, type Layer } from "../../model/entry.js";
import type { Document } from "../../model/format.js";
import { absolute } from "../../model/host.js";
import { type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import type { ConfigFile } from "../../model/settings.js";
import { either, quote, showPath } from "../../text/show.js";
import { closest, didYouMean } from "../../text/suggest.js";
import { layersOfData } from "../data.js";
import { ABSENT, parseFile } from "../text-file.js";
import { discover } from "./discover.js";

/** A file or a profile that the user picked, and the flag or variable that did. */
export interface Choice {
  readonly value: string;
  readonly origin: Origin;
}

export interface FileRequest {
  readonly command: Command;
  readonly configs: readonly Choice[];
  readonly profile: Choice | undefined;
  /** Reads a `.env` text, whose variables take the file's place among the layers. */
  readDotenv(origin: Origin, text: string, folder: string): Layer[];
}

type WantedFile = ConfigFile & { readonly by?: Origin };

const PROFILE_KEY = "profile";

const sectionOf = ({ section = [] }: ConfigFile): readonly string[] =>
  typeof section === "string" ? section.split(".") : section;

/** Lowest first. A file named twice is read once, in its higher place. */
function wantedFiles(run: Run, configs: readonly Choice[]): WantedFile[] {
  const { files = [], discover: discovers, name } = run.model.settings;
  const all: WantedFile[] = [
    ...(discovers && name ? discover(run, name) : []),
    ...files.map((file) => (typeof file === "string" ? { path: file } : file)),
    ...configs.map(({ value, origin }) => ({ path: value, required: true, by: origin })),
  ];
  if (all.length < 2) return all;
  const keys = all.map((file) => JSON.stringify([absolute(run.host, file.path), sectionOf(file)]));
  return all.flatMap((file, index) => {
    const same = all.filter((_, other) => keys[other] === keys[index]);
    return same.at(-1) === file ? Object.assign({}, ...same) : [];
  });
}

function tableOf(run: Run, file: WantedFile, document: Document, folder: string): Entry {
  const origin: Origin = { layer: "file", file: file.path };
  for (const { message, ...position } of document.warnings ?? [])
    run.warnings.push(problem("ambiguous", message, { ...origin, ...position }));
  const whole = entry([], document.data, document.untyped ? "variable" : "data", {
    origin,
    folder,
    locate: document.locate,
  });
  const section = sectionOf(file);
  const table = section.reduce((outer, key) => childEntry(outer, key, childOf(outer.value, key)), whole);
  if (table.value === undefined && file.required && section.length > 0) {
    run.problems.push(problem("unreadable", `has no section ${showPath(section)}`, origin));
  }
  return table;
}

/** A table without its profiles, then the chosen one. The names it has go into `known`. */
function withProfile(table: Entry, profile: Choice | undefined, known: Set<string>): Entry[] {
  const profiles = childOf(table.value, PROFILE_KEY);
  if (!isTable(table.value) || !isTable(profiles)) return [table];
  for (const name of Object.keys(profiles)) known.add(name);
  const { [PROFILE_KEY]: _, ...base } = table.value;
  const chosen =
    profile &&
    childEntry(childEntry(table, PROFILE_KEY, profiles), profile.value, childOf(profiles, profile.value));
  return [{ ...table, value: base }, ...(chosen ? [chosen] : [])];
}

/** The files' layers, lowest first, and the names of the profiles that they have. */
export function readFiles(
  run: Run,
  { command, configs, profile, readDotenv }: FileRequest,
): { layers: Layer[]; profiles: ReadonlySet<string> } {
  const { settings } = run.model;
  const profiles = new Set<string>();
  const problemsBefore = run.problems.length;
  const layers = wantedFiles(run, configs).flatMap((file) => {
    const origin = { layer: "file", file: file.path } as const;
    const read = parseFile(run, origin, (text, folder) => {
      const format =
        (file.format && formatNamed(settings, file.format)) ||
        formatOfFile(settings, run.host.paths.basename(file.path));
      if (format === DOTENV) return readDotenv(origin, text, folder);
      const table = tableOf(run, file, format.parse(text), folder);
      const tables = settings.profiles ? withProfile(table, profile, profiles) : [table];
      return tables.flatMap((each) => layersOfData(run, command, each));
    });
    if (read !== ABSENT) return read ?? [];
    if (file.required)
      run.problems.push(
        problem("unreadable", `no such file${file.by ? ` (given by ${file.by.name})` : ""}`, origin),
      );
    return [];
  });
  if (profile && !profiles.has(profile.value) && run.problems.length === problemsBefore) {
    const advice =
      didYouMean(closest(profile.value, [...profiles])) ||
      (profiles.size > 0 ? `; expected ${either([...profiles])}` : "");
    run.problems.push(
      problem(
        "unknown_profile",
        `no config file has the profile ${quote(profile.value)}${advice}`,
        profile.origin,
      ),
    );
  }
  return { layers, profiles };
}
