import { type Command, chainOf, type Field, isWithin, type Model } from "../model/command.js";
import { childOf, emptyTable, isTable, type Table } from "../model/data.js";
import { memberNamed } from "./descend.js";
import { PROFILE_KEY } from "./files/profiles.js";
import { type FormerKey, formerKeysIn, holderOf, ownPath, startsWithKeys } from "./former-keys.js";

/** A value that a table gives under a former key. */
export interface RenamedKey {
  /** Its keys as the table spells them. */
  readonly from: readonly string[];
  /** The keys that it should have in the same table. */
  readonly to: readonly string[];
  /** The table sets the new key too, and that one wins. */
  readonly isOverridden: boolean;
}

export interface RenamedValue extends RenamedKey {
  readonly value: unknown;
  readonly former: FormerKey;
}

/** `"pool.size" = 1` means the member of a group. */
const partsOf = (keys: readonly string[]): string[] => keys.flatMap((key) => key.split("."));

/** The most exact former key that a value's path spells. Of equals, one that the chosen command can use. */
function formerKeyFor(
  formers: readonly FormerKey[],
  path: readonly string[],
  value: unknown,
  chosen: Command,
): FormerKey | undefined {
  const isPlainValue = (former: FormerKey): boolean =>
    path.length === former.path.length && !isTable(value) && value !== null;
  const matches = formers
    .filter((former) => startsWithKeys(path, former.path) && (!former.isTableTaken || isPlainValue(former)))
    .sort((a, b) => b.path.length - a.path.length);
  return matches.find(({ field }) => isWithin(chosen, field.command)) ?? matches[0];
}

/** Whether a table sets anything at a path, under any spelling. */
function isSet(table: unknown, path: readonly string[]): boolean {
  if (path.length === 0 || !isTable(table)) return path.length === 0 && table !== undefined;
  return Object.keys(table).some((key) => {
    const parts = key.split(".");
    if (startsWithKeys(path, parts)) return isSet(table[key], path.slice(parts.length));
    return startsWithKeys(parts, path);
  });
}

/** Where a table has a group under both of its keys, the new one wins member by member. */
function besideNewKey(renamed: RenamedValue, field: Field | undefined, rest: Table): RenamedValue[] {
  const { from, to, value } = renamed;
  if (!isSet(rest, partsOf(to))) return [renamed];
  if (!field?.members || !isTable(value)) return [{ ...renamed, isOverridden: true }];
  return Object.entries(value).flatMap(([key, item]) => {
    const member = { ...renamed, from: [...from, key], to: [...to, key], value: item };
    return besideNewKey(member, memberNamed(field.members, key), rest);
  });
}

/** Of two former keys for one value, the one that the hint lists first wins. */
function withoutRivals(found: readonly RenamedValue[], formers: readonly FormerKey[]): RenamedValue[] {
  const taken = new Set<string>();
  return found
    .toSorted((a, b) => formers.indexOf(a.former) - formers.indexOf(b.former))
    .map((renamed) => {
      const target = JSON.stringify(renamed.to);
      const isOverridden = renamed.isOverridden || taken.has(target);
      taken.add(target);
      return { ...renamed, isOverridden };
    });
}

const isEmpty = (value: unknown): boolean =>
  value === null || (isTable(value) && Object.keys(value).length === 0);

/** Whether a path still means something. An empty section that does not is all that is left of a former group. */
const isCurrent = (section: Command, chosen: Command, path: readonly string[]): boolean =>
  [section, ...chainOf(chosen)].some((command) => holderOf(command, path) !== undefined);

/** Takes the values under former keys out of the table of a command's section. */
export function splitRenamed(
  section: Command,
  table: unknown,
  chosen: Command,
): { rest: unknown; renamed: RenamedValue[] } {
  const formers = formerKeysIn(section);
  if (formers.length === 0 || !isTable(table)) return { rest: table, renamed: [] };
  const found: RenamedValue[] = [];

  function restOf(outer: Table, outerKeys: readonly string[]): Table {
    const rest = emptyTable();
    for (const [key, value] of Object.entries(outer)) {
      const from = [...outerKeys, key];
      const path = partsOf(from);
      const leadsOn = formers.some(
        (each) => each.path.length > path.length && startsWithKeys(each.path, path),
      );
      const former = formerKeyFor(formers, path, value, chosen);
      if (leadsOn && isTable(value) && Object.keys(value).length > 0) {
        const inner = restOf(value, from);
        if (Object.keys(inner).length > 0) rest[key] = inner;
      } else if (former && value !== undefined) {
        const to = [...ownPath(former.field), ...path.slice(former.path.length)];
        found.push({ from, to, value, former, isOverridden: false });
      } else if (!(leadsOn && isEmpty(value)) || isCurrent(section, chosen, path)) {
        rest[key] = value;
      }
    }
    return rest;
  }

  const rest = restOf(table, []);
  const settled = found.flatMap((renamed) => {
    const { field } = renamed.former;
    const below = renamed.to.slice(ownPath(field).length);
    const target = below.reduce<Field | undefined>((group, key) => memberNamed(group?.members, key), field);
    return besideNewKey(renamed, target, rest);
  });
  return { rest, renamed: withoutRivals(settled, formers) };
}

function renamedUnder(section: Command, table: unknown, keys: readonly string[]): RenamedKey[] {
  if (!isTable(table)) return [];
  const own = splitRenamed(section, table, section).renamed.map(({ from, to, isOverridden }) => ({
    from: [...keys, ...from],
    to: [...keys, ...to],
    isOverridden,
  }));
  const inSections = Object.entries(table).flatMap(([key, value]) => {
    const subcommand = !memberNamed(section.members, key) && memberNamed(section.subcommands?.byWord, key);
    return subcommand ? renamedUnder(subcommand, value, [...keys, key]) : [];
  });
  return [...own, ...inSections];
}

/** The former keys in a file's data, in every section and profile. Their paths start at its top. */
export function renamedKeysIn({ root, settings }: Model, data: unknown): RenamedKey[] {
  const profiles = settings.profiles ? childOf(data, PROFILE_KEY) : undefined;
  const inProfiles = Object.entries(isTable(profiles) ? profiles : {}).flatMap(([name, table]) =>
    renamedUnder(root, table, [PROFILE_KEY, name]),
  );
  return [...renamedUnder(root, data, []), ...inProfiles];
}
