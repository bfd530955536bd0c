import { type Command, chainOf, commandsUnder, type Field, type Model } from "../model/command.js";
import { isContainer, type Node, optionsOf } from "../model/node.js";
import { type Problem, problem } from "../model/problem.js";
import { memberNamed } from "../sources/descend.js";
import { meaningsOf } from "../sources/env/names.js";
import { fold } from "../text/case.js";
import { showPath } from "../text/show.js";
import { closest, didYouMean } from "../text/suggest.js";
import { Refusal } from "./refusal.js";
import { declaredMembers, segmentInto, type ValueSegment } from "./segments.js";

/** What a dotted file key names: a field, or something inside its value. */
export interface Setting {
  /** The profile that the key starts with. */
  readonly profile: string | undefined;
  /** The subcommand whose section the key names, else the program. */
  readonly section: Command;
  /** The command that declares it. Of several that share a key, the first. */
  readonly command: Command;
  /** The sections that it may stand in and mean the same, the one that wins first. */
  readonly sections: readonly Command[];
  /** From the command's root. */
  readonly segments: readonly ValueSegment[];
  readonly node: Node;
}

const KEY_PART = /("(?:[^"\\]|\\.)*"|[^."]+)(?:\.(?!$)|$)/gy;

/** Splits `hosts."a.b".port`. Undefined if the text is no key. */
function splitKey(key: string): string[] | undefined {
  const parts = [...key.matchAll(KEY_PART)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join("") !== key) return undefined;
  try {
    return parts.map(([, part = ""]) => (part.startsWith('"') ? JSON.parse(part) : part));
  } catch {
    return undefined;
  }
}

export const namesOf = (segments: readonly { name: string }[]): string[] => segments.map(({ name }) => name);

/** Its path in the result. */
export const pathOf = ({ command, segments }: Setting): string[] => [...command.path, ...namesOf(segments)];

/** Its key as a message gives it. */
export const keyOf = ({ profile, section, segments }: Setting): string[] => [
  ...(profile === undefined ? [] : ["profile", profile]),
  ...section.words,
  ...namesOf(segments),
];

/** The field of each segment, as far as there are fields. */
export function fieldsOf({ command, segments }: Setting): Field[] {
  const fields: Field[] = [];
  for (const { name } of segments) {
    const field = (fields.at(-1) ?? command).members?.get(name);
    if (!field) break;
    fields.push(field);
  }
  return fields;
}

export function settingInto(setting: Setting, key: string): Setting | undefined {
  const segment = segmentInto(setting.node, key);
  return segment && { ...setting, segments: [...setting.segments, segment], node: segment.node };
}

/** The setting that holds this one, unless that is a command. */
export function parentOf(setting: Setting): Setting | undefined {
  const segments = setting.segments.slice(0, -1);
  const last = segments.at(-1);
  return last && { ...setting, segments, node: last.node };
}

const holdsScalars = (node: Node): boolean =>
  node.kind === "record" && node.item().kind !== "any" && !optionsOf(node.item()).some(isContainer);

function segmentsFrom(node: Node, keys: readonly string[]): ValueSegment[] | undefined {
  if (keys.length === 0) return [];
  // Nothing lies below a record's scalar, and a member's own name may have dots too.
  const lengths = holdsScalars(node) ? [keys.length] : keys.map((_, index) => index + 1);
  for (const length of lengths) {
    const segment = segmentInto(node, keys.slice(0, length).join("."));
    const isOpenGuess = length > 1 && !holdsScalars(node) && !segment?.mayBeDotted;
    const rest = segment && !isOpenGuess ? segmentsFrom(segment.node, keys.slice(length)) : undefined;
    if (segment && rest) return [segment, ...rest];
  }
  return undefined;
}

/** The present keys for ones that start with a former name. */
function renamed(command: Command, keys: readonly string[]): string[] | undefined {
  for (const { node, filePath } of command.fields) {
    for (const former of node.hints.renamedFrom ?? []) {
      const { length } = former.split(".");
      if (fold(former) === fold(keys.slice(0, length).join(".")))
        return [...filePath.slice(command.words.length), ...keys.slice(length)];
    }
  }
  return undefined;
}

function segmentsIn(command: Command, keys: readonly string[]): ValueSegment[] | undefined {
  const segments = segmentsFrom(command.node, renamed(command, keys) ?? keys);
  const [first] = segments ?? [];
  if (!first) return undefined;
  // The key that holds the subcommands, and their discriminator, are no members.
  const isOption = command.members.has(first.name) || !declaredMembers(command.node).has(first.name);
  return isOption ? segments : undefined;
}

/** The setting that these keys name in a command's section. */
export function settingIn(
  section: Command,
  keys: readonly string[],
  profile: string | undefined,
): Setting | undefined {
  const [first = "", ...rest] = keys;
  const below = memberNamed(section.members, first)
    ? undefined
    : memberNamed(section.subcommands?.byWord, first);
  if (below) return settingIn(below, rest, profile);
  const candidates = [...chainOf(section).reverse(), ...commandsUnder(section).slice(1)];
  const command = candidates.find((each) => segmentsIn(each, keys));
  const segments = command && segmentsIn(command, keys);
  const node = segments?.at(-1)?.node;
  if (!command || !segments || !node) return undefined;
  return { profile, section, command, segments, node, sections: sectionsFor(section, command, keys) };
}

/** A key that only one command has means the same in that command's section and in those above it. */
function sectionsFor(section: Command, command: Command, keys: readonly string[]): Command[] {
  const isOnlyHolder = (outer: Command): boolean =>
    commandsUnder(outer).every((each) => each === command || !segmentsIn(each, keys));
  const alike = chainOf(command).filter(isOnlyHolder).reverse();
  return alike.includes(section) ? alike : [section];
}

/** The setting that a dotted file key names. A variable's name will do too. */
function findSetting(model: Model, key: string): Setting | undefined {
  const keys = splitKey(key) ?? [];
  const [first, profile, ...rest] = keys;
  if (model.settings.profiles && first === "profile" && rest.length > 0)
    return settingIn(model.root, rest, profile);
  return settingIn(model.root, keys, undefined) ?? settingOfVariable(model, key);
}

function settingOfVariable(model: Model, name: string): Setting | undefined {
  const [meaning] = meaningsOf(model, name, false);
  if (!meaning || meaning.isFile) return undefined;
  const { command } = meaning.field;
  const keys = [...command.words.slice(0, meaning.claim.depth), ...meaning.path.slice(command.path.length)];
  return settingIn(model.root, keys, undefined);
}

/** The fields that a config file can set, each of them one value. */
export const settableFields = ({ root }: Model): Field[] =>
  commandsUnder(root)
    .flatMap(({ fields }) => fields)
    .filter(
      ({ members, filePath, node }) =>
        !members && filePath.length > 0 && (node.kind !== "opaque" || node.hints.fromText),
    );

/** The setting that a key names. Throws a `Refusal` if there is none. */
export function settingNamed(model: Model, key: string): Setting {
  const setting = findSetting(model, key);
  if (!setting) throw new Refusal([unknownKey(model, key)]);
  return setting;
}

/** A key that is not made of names may hold a value, as `token=abc` does, and so is not repeated. */
function unknownKey(model: Model, key: string): Problem {
  const known = settableFields(model).map(({ filePath }) => showPath(filePath));
  const [name = ""] = key.split(/[=\s]/);
  const advice = name === key ? didYouMean(closest(key, known)) : "; give the key and the value apart";
  return problem(
    "unknown_key",
    `unknown key${advice}`,
    undefined,
    name === key ? (splitKey(key) ?? [key]) : [`${name}…`],
  );
}
