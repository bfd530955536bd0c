import { formatByName } from "../../formats/index.js";
import { splitItems } from "../../kinds/json-text.js";
import { childOf, ExpandedText, isTable, Repeated } from "../../model/data.js";
import { childEntry, type Entry, isText, originOf } from "../../model/entry.js";
import { absolute, type Host, isRelative } from "../../model/host.js";
import { InputError, type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { didYouMean } from "../../text/suggest.js";
import type { OpenFile } from "./table.js";
import type { WantedFile } from "./wanted.js";

export const EXTENDS_KEY = "extends";

/** The longest chain of files that extend each other. */
const MAX_EXTENDS_DEPTH = 32;
/** The most files that one parse reads because others extend them. */
const MAX_EXTENDED_FILES = 256;

export function limitPassed(depth: number, count: number): InputError | undefined {
  if (depth > MAX_EXTENDS_DEPTH)
    return new InputError("limit", `files extend each other more than ${MAX_EXTENDS_DEPTH} deep`);
  if (count > MAX_EXTENDED_FILES)
    return new InputError("limit", `more than ${MAX_EXTENDED_FILES} files are extended`);
  return undefined;
}

/** A file that another one extends. */
export interface BaseFile extends WantedFile {
  readonly isSectionOptional: true;
  /** Where the other file names it. */
  readonly namedAt: Origin;
  /** What to add to the message if it is missing. */
  advice(): string;
}

/** A table without its `extends` key, unless the schema has a field that wants that too. */
export function withoutExtends({ model }: Run, table: Entry): Entry {
  if (!isTable(table.value) || model.root.members.has(EXTENDS_KEY)) return table;
  if (!Object.hasOwn(table.value, EXTENDS_KEY)) return table;
  const { [EXTENDS_KEY]: _, ...value } = table.value;
  return { ...table, value };
}

function itemsNaming(list: Entry): Entry[] {
  const { value } = list;
  const items = value instanceof Repeated ? value.values : value;
  if (Array.isArray(items)) return items.map((item, index) => childEntry(list, String(index), item));
  if (typeof value === "string" && isText(list))
    return splitItems(value).map((item) => ({ ...list, value: item }));
  return value === undefined || value === null ? [] : [list];
}

/** Throws an `InputError` if the value does not name a local file. */
function nameIn(value: unknown): string {
  if (value instanceof InputError) throw value;
  if (value instanceof ExpandedText && value.isSecret)
    throw new InputError("syntax", "a file's name cannot be made from a secret");
  const name = value instanceof ExpandedText ? value.text : value;
  if (typeof name !== "string" || name === "")
    throw new InputError("syntax", "expected a file's name, or a list of them");
  if (/^(?:[a-z][a-z\d+.-]+:\/\/|[\\/]{2}|(?:npm|jsr|github):)/i.test(name))
    throw new InputError("unreadable", "only a local file can be extended");
  return name;
}

/** The path of a file that `file` names, as short to read as the path of `file` itself. */
function pathFrom(host: Host, file: OpenFile, name: string): string {
  if (!isRelative(host, name)) return name;
  const target = absolute(host, name, file.folder);
  const joined = host.paths.join(host.paths.dirname(file.path), name);
  return absolute(host, joined) === target ? joined : target;
}

/** Other tools let a name leave out its extension, or start with a package's name. */
function adviceOn(host: Host, file: OpenFile, name: string): string {
  const [extension = ""] = /\.\w+$/.exec(file.path) ?? [];
  const meant = [name, `node_modules/${name}`]
    .flatMap((each) => [each, each + extension])
    .find((each) => host.kindOf(absolute(host, each, file.folder)) === "file");
  return didYouMean(meant);
}

function baseFile({ host, model }: Run, file: OpenFile, item: Entry): BaseFile {
  const name = nameIn(item.value);
  const path = pathFrom(host, file, name);
  return {
    path,
    format: formatByName(model.settings, host.paths.basename(path)) ? undefined : file.format,
    section: file.section,
    isSectionOptional: true,
    isProject: file.isProject,
    isDiscovered: file.isDiscovered,
    namedAt: originOf(item),
    advice: () => adviceOn(host, file, name),
  };
}

/** The files that a table extends, lowest first. `expand` fills in the references in a name. */
export function basesOf(run: Run, file: OpenFile, table: Entry, expand: (name: Entry) => Entry): BaseFile[] {
  const list = childEntry(table, EXTENDS_KEY, childOf(table.value, EXTENDS_KEY));
  const items = itemsNaming(list);
  let current = list;
  try {
    const excess = limitPassed(0, items.length);
    if (excess) throw excess;
    return items.map((item) => {
      current = item;
      return baseFile(run, file, expand(item));
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    run.problems.push(problem(error.code, error.message, originOf(current), [EXTENDS_KEY]));
    return [];
  }
}
