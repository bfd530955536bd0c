import { type Command, type Field, isHidden, type Model } from "../../model/command.js";
import { childOf, isTable, valueAt } from "../../model/data.js";
import { type Shape, someShape } from "../../model/shape.js";
import { type Item, pageOf } from "../../render/page.js";
import { memberNamed } from "../../sources/descend.js";
import { showPath } from "../../text/show.js";
import { fallbackInput, holdsIrreversible } from "../../values/reverse.js";
import { shownDefault, typeName, writableDefault } from "../facts.js";
import { linesOf } from "../manual/chapters.js";
import { sampleOf, variantSample } from "./samples.js";

/** A line to uncomment, or one line for each variant of a group. */
export interface Setting {
  readonly field: Field;
  readonly comments: readonly string[];
  readonly values: readonly unknown[];
}

/** A table of the file. Its header is live, so that any line below it can be uncommented alone. */
export interface Block {
  readonly path: readonly string[];
  readonly comments: readonly string[];
  readonly settings: readonly Setting[];
  readonly blocks: readonly Block[];
}

/** What a format can do, as far as it changes the outline. */
export interface Abilities {
  /** Whether a group under this key can be a block. Undefined for variables, which have no headers. */
  readonly canHead?: (key: string) => boolean;
  readonly hasNull: boolean;
}

interface Context extends Abilities {
  readonly model: Model;
  /** What help says about each field that it shows. */
  readonly items: ReadonlyMap<Field | undefined, Item>;
}

const prose = (text: string | undefined): string[] => (text ? linesOf(text) : []);

const membersOf = ({ members }: Field): Field[] => [...(members?.values() ?? [])];

/** Whether an empty table for this group gives what no table gives. */
function isAlwaysThere(model: Model, group: Field): boolean {
  const { shape, onlyWhen, path } = group;
  if (onlyWhen || valueAt(model.settings.defaults, path) === null) return false;
  if (!shape.fallback) return !shape.optional;
  const input = fallbackInput(shape, shape.fallback, "exact");
  // Zod 4 returns a default as it is, while a table would get the members' own defaults too.
  const isComplete = (field: Field, value: unknown): boolean =>
    membersOf(field).every((member) => {
      const inner = childOf(value, member.key);
      return inner === undefined
        ? member.shape.optional && !member.shape.fallback
        : isComplete(member, inner);
    });
  return (
    isTable(input) && !holdsIrreversible(input) && (!shape.fallback.reversals || isComplete(group, input))
  );
}

/** Whether a group's members get a line each. If not, the whole group is one line. */
function isSpread({ model, canHead }: Context, group: Field): boolean {
  if (group.shape.kind !== "object") return false;
  if (canHead) return canHead(group.key) && isAlwaysThere(model, group);
  const needsNone = membersOf(group).every(({ shape }) => shape.optional);
  return needsNone || group.variables.length === 0 || isAlwaysThere(model, group);
}

/** The default, where writing it down changes nothing. */
function restated({ model, hasNull }: Context, field: Field): unknown {
  const value = writableDefault(model, field);
  // The default's items are kept in any case, and would come twice.
  if (field.shape.hints.merge && value !== undefined) return [];
  return value === null && !hasNull ? undefined : value;
}

function valuesOf(context: Context, field: Field, shape: Shape = field.shape): unknown[] {
  if (!field.members) {
    const value = restated(context, field);
    return [value === undefined ? sampleOf(shape, field.secret || undefined) : value];
  }
  const filled = (sample: unknown, option: Shape): unknown => {
    const pairs = membersOf(field).flatMap((member) => {
      const { key } = member;
      const own = option.kind === "object" ? option.members().get(key) : undefined;
      const isTag = shape.kind === "variants" && key === shape.discriminator;
      const hasDefault = !isHidden(member) && !member.members && restated(context, member) !== undefined;
      const isWanted = own && !isTag && (!own.optional || (hasDefault && !shape.hints.exclusive));
      const value = isWanted ? valuesOf(context, member, own)[0] : childOf(sample, key);
      return value === undefined ? [] : [[key, value]];
    });
    return Object.fromEntries(pairs);
  };
  if (shape.kind === "variants") {
    return shape
      .variants()
      .map((variant) => filled(variantSample(shape.discriminator, variant, field.secret), variant.shape));
  }
  return (shape.kind === "union" ? shape.options() : [shape]).map((each) =>
    filled(sampleOf(each, field.secret), each),
  );
}

function factsOn(context: Context, field: Field, item: Item): string {
  const { shape, secret } = field;
  const shown = shownDefault(context.model, field);
  return [
    typeName(shape),
    // That is about flags.
    ...item.notes.filter((note) => note !== "repeatable" && !note.startsWith("alone: ")),
    secret ? "secret" : shown === undefined ? "no default" : `default: ${shown}`,
    shape.hints.merge && "adds to the default",
    someShape(shape, ({ hints }) => Boolean(hints.path)) && "a relative path starts at this file's folder",
  ]
    .filter(Boolean)
    .join("; ");
}

/** The comments on a field, or on every member of a group that is written as one line. */
function commentsOn(context: Context, field: Field, owner = field): string[] {
  const item = context.items.get(field);
  const description = prose(field.shape.hints.description);
  if (field.members) {
    const members = membersOf(field).flatMap((member) => commentsOn(context, member, owner));
    return members.length > 0 && field === owner ? [...description, ...members] : members;
  }
  if (!item) return [];
  const lines = [...description, `(${factsOn(context, field, item)})`];
  if (field === owner) return lines;
  const name = (!context.canHead && field.variables[0]) || showPath(field.path.slice(owner.path.length));
  return [`  ${name}: ${lines.join(" ")}`];
}

function blockOf(context: Context, path: readonly string[], about: Shape["hints"], fields: Field[]): Block {
  const shown = fields.filter((field) => !isHidden(field) && field.path.length > 0);
  const spread = shown.filter((field) => field.members && isSpread(context, field));
  return {
    path,
    comments: [...prose(about.description), ...(about.exclusive ? ["Set at most one of these."] : [])],
    settings: shown
      .filter((field) => !spread.includes(field))
      .map((field) => ({ field, comments: commentsOn(context, field), values: valuesOf(context, field) }))
      .filter(
        ({ field, comments }) => comments.length > 0 && (context.canHead || field.variables.length > 0),
      ),
    blocks: spread
      .map((group) => blockOf(context, group.filePath, group.shape.hints, membersOf(group)))
      .filter(hasLines),
  };
}

const hasLines = ({ settings, blocks }: Block): boolean => settings.length + blocks.length > 0;

/** What a template says about a command and those below it. */
export function outlineOf(model: Model, command: Command, abilities: Abilities): Block {
  const items = pageOf(model, command, "").sections.flatMap((section) => section.items);
  const context = { ...abilities, model, items: new Map(items.map((item) => [item.field, item])) };
  const own = blockOf(context, command.words, command.hints, [...command.members.values()]);
  // In a file, an option takes the key from a subcommand of the same name.
  const below = (command.subcommands?.list ?? [])
    .filter(
      ({ hints, tag }) => !hints.hidden && !(abilities.canHead && memberNamed(command.members, String(tag))),
    )
    .map((each) => outlineOf(model, each, abilities));
  return { ...own, blocks: [...own.blocks, ...below.filter(hasLines)] };
}
