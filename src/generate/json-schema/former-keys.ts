import type { Command, Field } from "../../model/command.js";
import { append, type Table } from "../../model/data.js";
import { type FormerKey, formerKeysIn, ownPath, startsWithKeys } from "../../sources/former-keys.js";
import { matcher } from "../../text/case.js";
import { showPath } from "../../text/show.js";
import { anyOf, type Context, keywords } from "./context.js";
import { fileMaySet, type Keys, tableOf } from "./keys.js";
import { Link } from "./links.js";

/** A table that may hold former keys. */
export interface Holder {
  readonly command: Command;
  /** Its path in the command's section. */
  readonly path: readonly string[];
  readonly members: ReadonlyMap<string, Field> | undefined;
  /** What it does with an undeclared key. */
  readonly others: unknown;
}

type DescribeField = (context: Context, field: Field) => Table;

function formerValue(context: Context, { field }: FormerKey, describeField: DescribeField): Table {
  // A group's former key may lie inside the group.
  const schema = field.members
    ? { allOf: [new Link(() => context.written.get(field))] }
    : describeField(context, field);
  const description = `Renamed to ${showPath(ownPath(field))}`;
  return keywords({ ...schema, description, default: undefined, deprecated: true });
}

/** Adds the former keys that lie in a table, as deprecated ones. */
export function addFormerKeys(
  context: Context,
  keys: Keys,
  holder: Holder,
  describeField: DescribeField,
): void {
  const depth = holder.path.length;
  const byKey = new Map<string, FormerKey[]>();
  for (const former of formerKeysIn(holder.command)) {
    const key = former.path[depth];
    if (key !== undefined && startsWithKeys(former.path, holder.path) && fileMaySet(former.field))
      append(byKey, matcher([...keys.keys(), ...byKey.keys()])(key) ?? key, former);
  }
  for (const [key, formers] of byKey) {
    const ending = formers.filter(({ path }) => path.length === depth + 1);
    const forms = ending.map((former) => formerValue(context, former, describeField));
    // A group lists the former keys inside it by itself, under its own former keys too.
    const isGroup = holder.members?.get(key)?.members || ending.some(({ field }) => field.members);
    if (ending.length < formers.length && !isGroup) {
      const inner: Keys = new Map();
      const others = holder.others === false ? false : undefined;
      const path = [...holder.path, key];
      addFormerKeys(context, inner, { ...holder, path, members: undefined, others }, describeField);
      forms.push({ ...tableOf(context, inner, others), deprecated: true });
    }
    if (forms.length === 0) continue;
    const current = keys.get(key);
    const schema = current?.schema ? { anyOf: [current.schema, ...forms] } : anyOf(forms);
    keys.set(key, {
      schema,
      isTable: Boolean(current?.isTable || isGroup) || ending.length < formers.length,
    });
  }
}
