import { isWithin, type Model } from "../model/command.js";
import { isTable } from "../model/data.js";
import { isKeyed } from "../model/node.js";
import { type Meaning, meaningsOf } from "../sources/env/names.js";
import type { Layout, Location } from "./layout.js";
import { fieldsOf, namesOf, type Setting } from "./setting.js";

/** A variable that sets a setting, a part of it, or a value that holds it. */
interface Match extends Location {
  readonly name: string;
  readonly meaning: Meaning;
  /** How many keys its path is longer than the setting's. */
  readonly excess: number;
}

/** Whether a name spells out the subcommand as far as one of the setting's sections does. */
function isInSection({ claim, field }: Meaning, { sections, command }: Setting): boolean {
  const isOwn = field.command === command;
  return (
    isOwn && sections.some((section) => isWithin(command, section) && section.words.length === claim.depth)
  );
}

function matchesOf(model: Model, data: unknown, setting: Setting): Match[] {
  const { command, segments } = setting;
  return Object.keys(isTable(data) ? data : {}).flatMap((name) => {
    const meaning = meaningsOf(model, name, false).find((each) => isInSection(each, setting));
    const keys = meaning?.path.slice(command.path.length) ?? [];
    // A segment in capitals finds a record's key in any case.
    const isOnPath = keys.every((key, index) => {
      const segment = segments[index];
      return !segment || segment.matches(key) || key === segment.name.toUpperCase();
    });
    if (!meaning || !isOnPath) return [];
    const inner = segments.slice(keys.length);
    return { name, meaning, keys: [name], node: meaning.node, inner, excess: keys.length - segments.length };
  });
}

/** The variable that wins comes first. */
function byPrecedence({ meaning: a }: Match, { meaning: b }: Match): number {
  const order = ({ field, spelling }: Meaning): number => {
    const index = field.variables.indexOf(spelling);
    return index < 0 ? Infinity : index;
  };
  return b.claim.depth - a.claim.depth || b.path.length - a.path.length || order(a) - order(b) || 0;
}

function newLocation(model: Model, setting: Setting): Location | undefined {
  const fields = fieldsOf(setting);
  const field = fields.at(-1);
  const name = field?.variables.find((each) =>
    meaningsOf(model, each, false).some(
      (meaning) => meaning.field === field && isInSection(meaning, setting),
    ),
  );
  if (!field || name === undefined) return undefined;
  const inner = setting.segments.slice(fields.length);
  // A key with capitals or underscores would not come back from a variable's name.
  const isSpellable = isKeyed(field.node) && namesOf(inner).every((key) => /^[a-z\d]+$/.test(key));
  if (!isSpellable) return { keys: [name], node: field.node, inner };
  return { keys: [[name, ...namesOf(inner)].join("__")], node: setting.node, inner: [] };
}

/** Settings as the variables of a `.env` file. */
export function variableLayout(model: Model): Layout {
  return {
    hasMembers: (setting) => fieldsOf(setting)[setting.segments.length - 1]?.members !== undefined,

    occurrences: (data, setting) =>
      matchesOf(model, data, setting).filter(({ meaning, excess }) => excess >= 0 || !meaning.isFile),

    destination(data, setting) {
      if (setting.profile !== undefined) return undefined;
      const matches = matchesOf(model, data, setting).sort(byPrecedence);
      const rivals = matches.filter(({ meaning, excess }) => excess > 0 || (excess === 0 && meaning.isFile));
      // A member's own variable lies over its group's JSON, which can stay as it is.
      const isGroupJson = ({ meaning, excess }: Match): boolean =>
        excess < 0 && meaning.field !== fieldsOf(setting).at(-1);
      const existing = matches.find((each) => each.excess <= 0 && !each.meaning.isFile && !isGroupJson(each));
      const location = existing ?? newLocation(model, setting);
      return location && { location, rivals: rivals.map(({ keys }) => keys) };
    },
  };
}
