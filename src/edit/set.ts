import { childOf, isTable, itemsOf, pairsOf, valueAt } from "../model/data.js";
import { isSequence } from "../model/node.js";
import { withSet } from "./data.js";
import type { Revision } from "./file.js";
import type { Location } from "./layout.js";
import { declaredMembers } from "./segments.js";
import { namesOf, type Setting, settingInto } from "./setting.js";
import { unset } from "./unset.js";
import { type GivenValue, holderAt, inputGiven, refusal, remove, write, writeHolder } from "./values.js";

/** An index may name an item, or the place after the last one. */
function refuseGap(revision: Revision, setting: Setting, list: unknown, index: string | undefined): void {
  const length = (itemsOf(list) ?? pairsOf(list) ?? []).length;
  if (Number(index) > length)
    throw refusal(revision, setting, `the next item of this list is ${length}`, "index_gap");
}

/** Like `withSet`, but it makes a list where the schema has one. */
function withInner(
  revision: Revision,
  setting: Setting,
  { node, inner }: Omit<Location, "keys">,
  holder: unknown,
  input: unknown,
): unknown {
  const [first, ...rest] = inner;
  if (!first) return input;
  if (isSequence(node)) refuseGap(revision, setting, holder, first.name);
  const child = withInner(
    revision,
    setting,
    { node: first.node, inner: rest },
    childOf(holder, first.name),
    input,
  );
  return withSet(holder ?? (isSequence(node) ? [] : {}), [first.name], child);
}

/** A list that the file lacks is written whole, and not as a table with the key 0. */
function withNewList(revision: Revision, setting: Setting, location: Location): Location {
  const { segments } = setting;
  const { keys, inner } = location;
  for (let rest = inner.length > 0 ? 0 : Math.min(segments.length, keys.length) - 1; rest > 0; rest--) {
    const node = segments.at(-rest - 1)?.node;
    const held = valueAt(revision.document.data, keys.slice(0, -rest));
    if (!node || !isSequence(node)) continue;
    if (held === undefined || held === null)
      return { keys: keys.slice(0, -rest), node, inner: segments.slice(-rest) };
    refuseGap(revision, setting, held, keys.at(-rest));
  }
  return location;
}

/** The keys and values to write one by one, so that the comments between them stay. */
function partsOf(
  revision: Revision,
  setting: Setting,
  input: unknown,
  held: unknown,
): [string, unknown][] | undefined {
  if (!revision.layout.hasMembers(setting) || setting.node.hints.fromText) return undefined;
  const items = itemsOf(input);
  if (items && Array.isArray(held) && held.some(isTable) && items.length > 0) return Object.entries(items);
  const isNewItem = held === undefined && /^\d+$/.test(setting.segments.at(-1)?.name ?? "");
  const pairs = isTable(input) ? Object.entries(input) : [];
  const isOpen = isTable(held) || (held === undefined && !isNewItem);
  return isOpen && pairs.length > 0 ? pairs : undefined;
}

function setParts(
  revision: Revision,
  setting: Setting,
  parts: readonly [string, unknown][],
  held: unknown,
): void {
  const kept = new Set<string>();
  for (const [key, item] of parts) {
    const part = settingInto(setting, key);
    if (!part) throw refusal(revision, setting, "has a key that the schema lacks", "unknown_key");
    kept.add(namesOf(part.segments).join());
    setInput(revision, part, item);
  }
  const others = [...declaredMembers(setting.node).keys(), ...Object.keys(held ?? {})];
  for (const part of others.reverse().flatMap((key) => settingInto(setting, key) ?? []))
    if (!kept.has(namesOf(part.segments).join())) unset(revision, part);
}

function setInput(revision: Revision, setting: Setting, input: unknown, text?: string): void {
  const { document, layout } = revision;
  const destination = layout.destination(document.data, setting);
  const isWhole = destination?.location.inner.length !== 0;
  const held = destination && valueAt(document.data, destination.location.keys);
  const parts = destination && isWhole ? undefined : partsOf(revision, setting, input, held);
  if (parts) {
    setParts(revision, setting, parts, held);
    return;
  }
  if (!destination) throw refusal(revision, setting, "has no variable, so a .env file cannot set it");
  for (const keys of destination.rivals) remove(revision, setting, keys);
  const location = layout.hasMembers(setting)
    ? withNewList(revision, setting, destination.location)
    : destination.location;
  if (location.inner.length === 0) {
    write(revision, setting, location, input, text);
  } else {
    const whole = withInner(revision, setting, location, holderAt(revision, setting, location), input);
    writeHolder(revision, setting, location, whole);
  }
}

export function set(revision: Revision, setting: Setting, given: GivenValue): void {
  const text = typeof given.value === "string" ? given.value : undefined;
  setInput(revision, setting, inputGiven(revision, setting, given), text);
}
