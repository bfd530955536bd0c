import { SWITCH } from "../kinds/boolean.js";
import { kindOf } from "../kinds/index.js";
import {
  type Field,
  isGlobal,
  isHidden,
  isPositional,
  type Model,
  maySet,
  sharesFlagWith,
} from "../model/command.js";
import { cached } from "../model/data.js";
import type { Hints } from "../model/hints.js";
import { optionsOf } from "../model/node.js";
import { membersBeside, relatedFields } from "../model/siblings.js";
import { mayShow } from "../schema/secrecy.js";
import { maskCredentials } from "../text/credentials.js";
import { either } from "../text/show.js";
import { choicesOf } from "./choices.js";
import { boundsText, defaultOf, isRequired } from "./facts.js";

// The short facts that follow a description, such as `required` or `1 to 9`.

export function deprecationNotes({ deprecated }: Hints): string[] {
  if (!deprecated) return [];
  return [deprecated === true ? "deprecated" : `deprecated: ${deprecated}`];
}

/** An author's sample value as text. Undefined if it may hold a secret. */
function sampleText({ node, secrecy }: Field, value: unknown): string | undefined {
  if (!mayShow(secrecy, value)) return undefined;
  return maskCredentials(typeof value === "string" ? value : kindOf(node).write(value));
}

function choiceTexts({ node, secret }: Field): string[] {
  if (secret || kindOf(node).arity() === SWITCH) return [];
  return choicesOf(node).map(({ text, name }) =>
    name === undefined ? maskCredentials(text) : `${name} (${text})`,
  );
}

/** What holds for a field however it is given. */
export function valueNotes(model: Model, field: Field): string[] {
  const { node, onlyWhen } = field;
  const choices = choiceTexts(field);
  const examples = (node.hints.examples ?? []).flatMap((example) => sampleText(field, example) ?? []);
  const neededWhen = node.optional || defaultOf(model, field) !== undefined ? "when" : "required when";
  return [
    ...deprecationNotes(node.hints),
    isRequired(model, field) && !isPositional(field) ? "required" : "",
    onlyWhen ? `${neededWhen} ${onlyWhen.key} is ${either(onlyWhen.tags.map(String))}` : "",
    choices.length > 0 ? `choices: ${choices.join(", ")}` : "",
    boundsText(node),
    examples.length > 0 ? `example: ${examples.join(", ")}` : "",
  ].filter(Boolean);
}

/** What holds only on the command line. */
export function argumentNotes(field: Field): string[] {
  const { node, flags, command } = field;
  const { count, nargs, implicit, fromText, positional } = node.hints;
  if (positional === "rest" && isPositional(field)) return ["flags here are passed on unchanged"];
  if (flags.length === 0) return [];
  const isMany = !fromText && optionsOf(node).some(({ kind }) => kind === "list" || kind === "record");
  const alone = implicit === undefined ? undefined : sampleText(field, implicit);
  return [
    count || (isMany && nargs === undefined) ? "repeatable" : "",
    alone === undefined ? "" : `alone: ${alone}`,
    command.subcommands && !isGlobal(field) ? "only before the command" : "",
    sharesFlagWith(field) ? `also sets the global --${flags[0]}` : "",
  ].filter(Boolean);
}

/** Which config files may set a field, where some may and others may not. */
export function fileNotes(field: Field): string[] {
  if (maySet(field, "file") === maySet(field, "project")) return [];
  return [maySet(field, "file") ? "not from a project's files" : "in files, only from a project's"];
}

/** Asked once for a group, since each of thousands of members would otherwise search all the others. */
const hasRules = cached((members: ReadonlyMap<string, Field>): boolean =>
  [...members.values()].some(({ node: { hints } }) => hints.conflicts ?? hints.requires),
);

const hasConflict = (field: Field, other: Field): boolean =>
  relatedFields(field, "conflicts").includes(other);

/** Whether headings mix a group's members with other options, or keep them apart. */
export const isRearranged = ({ node, members }: Field): boolean =>
  node.hints.heading !== undefined ||
  [...(members?.values() ?? [])].some((member) => member.node.hints.heading !== undefined);

/** How a field bears on its siblings, which `nameOf` names. A conflict is shown on both sides. */
export function siblingNotes(field: Field, nameOf: (sibling: Field) => string): string[] {
  const { parent } = field;
  const members = membersBeside(field);
  // An exclusive group that has a section to itself says so there.
  const exclusive = parent?.node.hints.exclusive && isRearranged(parent) && parent.node.hints.exclusive;
  if (!exclusive && !hasRules(members)) return [];
  const visible = [...members.values()].filter((each) => each !== field && !isHidden(each));
  const conflicts = visible.filter(
    (each) => exclusive === true || hasConflict(field, each) || hasConflict(each, field),
  );
  const note = (relation: string, fields: readonly Field[]): string[] =>
    fields.length > 0 ? [`${relation} ${fields.map(nameOf).join(", ")}`] : [];
  return [
    ...note("conflicts with", conflicts),
    ...note("overrides an earlier", exclusive === "last" ? visible : []),
    ...note("requires", relatedFields(field, "requires")),
  ];
}
