import { fallbackInput, holdsIrreversible } from "../../kinds/reverse.js";
import { type Command, type Field, isHidden, type Model, maySet } from "../../model/command.js";
import { childOf, isTable, valueAt } from "../../model/data.js";
import { type Node, someNode } from "../../model/node.js";
import { isShown } from "../../render/items.js";
import { isInFiles } from "../../render/labels.js";
import { fileNotes, siblingNotes, valueNotes } from "../../render/notes.js";
import { memberNamed } from "../../sources/descend.js";
import { showPath } from "../../text/show.js";
import { shownDefault, typeName, writableDefault } from "../facts.js";
import { linesOf } from "../manual/chapters.js";
import { sampleOf, variantSample } from "./samples.js";

/** A line to uncomment. A group with variants has a value for each. */
export interface Setting {
  readonly field: Field;
  /** The groups between its table and its key, as in `tls.`. */
  readonly prefix: string;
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
  canHold(field: Field, value: unknown): boolean;
}

interface Context extends Abilities {
  readonly model: Model;
}

const prose = (text: string | undefined): string[] => (text ? linesOf(text) : []);

const membersOf = ({ members }: Field): Field[] => [...(members?.values() ?? [])];

/** Whether a file of this format may set a field, or any member of a group. */
function isSettable(context: Context, field: Field): boolean {
  if (field.members?.size) return membersOf(field).some((member) => isSettable(context, member));
  return context.canHead ? isInFiles(field) : maySet(field, "env");
}

/** Whether an empty table for this group gives what no table gives. */
function isAlwaysThere(model: Model, group: Field): boolean {
  const { node, onlyWhen, path } = group;
  if (onlyWhen || valueAt(model.settings.defaults, path) === null) return false;
  if (!node.fallback) return !node.optional;
  const input = fallbackInput(node, node.fallback, "exact");
  // Zod 4 returns a default as it is, while a table would get the members' own defaults too.
  const isComplete = (field: Field, value: unknown): boolean =>
    membersOf(field).every((member) => {
      const inner = childOf(value, member.key);
      return inner === undefined ? member.node.optional && !member.node.fallback : isComplete(member, inner);
    });
  return (
    isTable(input) && !holdsIrreversible(input) && (!node.fallback.reversals || isComplete(group, input))
  );
}

const needsNoMember = (group: Field): boolean => membersOf(group).every(({ node }) => node.optional);

/** Whether a group is a block. If not, it is dotted keys or one line. */
function isBlock({ model, canHead }: Context, group: Field): boolean {
  if (group.node.kind !== "object") return false;
  if (canHead) return canHead(group.key) && isAlwaysThere(model, group);
  return needsNoMember(group) || group.variables.length === 0 || isAlwaysThere(model, group);
}

/** The default, where writing it down changes nothing. */
function restated({ model, canHold }: Context, field: Field): unknown {
  const value = writableDefault(model, field);
  // The default's items are kept in any case, and would come twice.
  if (field.node.hints.merge === "append" && value !== undefined) return [];
  return value !== undefined && canHold(field, value) ? value : undefined;
}

function valuesOf(context: Context, field: Field, node: Node = field.node): unknown[] {
  if (!field.members) {
    const value = restated(context, field);
    return [value === undefined ? sampleOf(node, field.secrecy) : value];
  }
  const filled = (sample: unknown, option: Node): unknown => {
    const pairs = membersOf(field).flatMap((member) => {
      if (!isSettable(context, member)) return [];
      const { key } = member;
      const own = option.kind === "object" ? option.members().get(key) : undefined;
      const isTag = node.kind === "variants" && key === node.discriminator;
      const hasDefault = !isHidden(member) && !member.members && restated(context, member) !== undefined;
      const isWanted = own && !isTag && (!own.optional || (hasDefault && !node.hints.exclusive));
      const value = isWanted ? valuesOf(context, member, own)[0] : childOf(sample, key);
      return value === undefined ? [] : [[key, value]];
    });
    return Object.fromEntries(pairs);
  };
  if (node.kind === "variants") {
    const tagField = field.members.get(node.discriminator);
    const usual = tagField && restated(context, tagField);
    return node
      .variants()
      .toSorted((a, b) => Number(b.tag === usual) - Number(a.tag === usual))
      .map((variant) => filled(variantSample(node.discriminator, variant, field.secrecy), variant.node));
  }
  return (node.kind === "union" ? node.options() : [node]).map((each) =>
    filled(sampleOf(each, field.secrecy), each),
  );
}

/** A field as this file names it, from `depth` keys down its path. */
function nameIn({ canHead }: Context, field: Field, depth = field.path.length - 1): string {
  const [variable] = canHead ? [] : field.variables;
  return variable ?? showPath(field.path.slice(depth));
}

/** A `.env` file in the working folder counts as a project's file, not as variables. */
function layerNotes({ canHead }: Context, field: Field): string[] {
  if (canHead) return fileNotes(field);
  return maySet(field, "project") ? [] : ["not from a project's .env file"];
}

function factsOn(context: Context, field: Field): string {
  const { node, secret } = field;
  const shown = shownDefault(context.model, field);
  const fallback = shown === undefined ? "no default" : `default: ${shown}`;
  return [
    // The notes list the choices.
    node.kind !== "choice" && typeName(node),
    ...valueNotes(context.model, field),
    ...siblingNotes(field, (sibling) => nameIn(context, sibling)),
    ...layerNotes(context, field),
    secret ? "secret" : fallback,
    node.hints.merge === "append" && "adds to the default",
    someNode(node, ({ hints }) => Boolean(hints.path)) && "a relative path starts at this file's folder",
  ]
    .filter(Boolean)
    .join("; ");
}

/** The comments on a field, or on every member of a group that is written as one line. */
function commentsOn(context: Context, field: Field, owner = field): string[] {
  const description = prose(field.node.hints.description);
  if (field.members) {
    const members = membersOf(field).flatMap((member) => commentsOn(context, member, owner));
    return members.length > 0 && field === owner ? [...description, ...members] : members;
  }
  if (!isShown(field) || !isSettable(context, field)) return [];
  const lines = [...description, `(${factsOn(context, field)})`];
  if (field === owner) return lines;
  return [`  ${nameIn(context, field, owner.path.length)}: ${lines.join(" ")}`];
}

/** A header would make an optional group present, so its members get dotted keys where each can stand alone. */
function settingsOf(context: Context, field: Field, prefix = ""): Setting[] {
  const members = membersOf(field);
  const isPlain = [field, ...members].every(({ key }) => /^[\w-]+$/.test(key));
  if (field.members && field.node.kind === "object" && isPlain && needsNoMember(field))
    return members.flatMap((member) => settingsOf(context, member, `${prefix}${field.key}.`));
  const comments = commentsOn(context, field);
  const hasName = context.canHead || field.variables.length > 0;
  return comments.length > 0 && hasName
    ? [{ field, prefix, comments, values: valuesOf(context, field) }]
    : [];
}

function blockOf(context: Context, path: readonly string[], about: Node["hints"], fields: Field[]): Block {
  const shown = fields.filter((field) => !isHidden(field) && field.path.length > 0);
  const groups = shown.filter((field) => field.members && isBlock(context, field));
  return {
    path,
    comments: [...prose(about.description), ...(about.exclusive ? ["Set at most one of these."] : [])],
    settings: shown.filter((field) => !groups.includes(field)).flatMap((field) => settingsOf(context, field)),
    blocks: groups
      .map((group) => blockOf(context, group.filePath, group.node.hints, membersOf(group)))
      .filter(hasLines),
  };
}

const hasLines = ({ settings, blocks }: Block): boolean => settings.length + blocks.length > 0;

/** What a template says about a command and those below it. */
export function outlineOf(model: Model, command: Command, abilities: Abilities): Block {
  const context = { ...abilities, model };
  const own = blockOf(context, command.words, command.hints, [...command.members.values()]);
  // In a file, an option takes the key from a subcommand of the same name.
  const below = (command.subcommands?.list ?? [])
    .filter(
      ({ hints, tag }) => !hints.hidden && !(abilities.canHead && memberNamed(command.members, String(tag))),
    )
    .map((each) => outlineOf(model, each, abilities));
  return { ...own, blocks: [...own.blocks, ...below.filter(hasLines)] };
}
