import type { Command, Field, Subcommands } from "../model/command.js";
import { childOf, valueAt } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { Hints } from "../model/hints.js";
import type { Settings } from "../model/settings.js";
import { isGroup, type Shape, type VariantsForm } from "../model/shape.js";
import { secrecy } from "../text/secrecy.js";
import { type Member, membersOf } from "./combine.js";

/** A field or a command whose names are still being filled in. */
export interface FieldDraft extends Field {
  members: Map<string, FieldDraft> | undefined;
  readonly flags: string[];
  readonly variables: string[];
}

export interface CommandDraft extends Command {
  readonly members: Map<string, FieldDraft>;
  readonly fields: FieldDraft[];
  readonly flags: Map<string, Field>;
  readonly positionals: Field[];
  subcommands: (Subcommands & { readonly list: readonly CommandDraft[] }) | undefined;
}

type Outline = Pick<Command, "words" | "parent" | "hints" | "path" | "shape" | "tag">;

function addField(
  command: CommandDraft,
  parent: FieldDraft | undefined,
  key: string,
  member: Member,
  inherited?: boolean,
): FieldDraft {
  const { shape, variants } = member;
  const group = (parent ?? command).shape;
  const secret = secrecy(shape, key, inherited);
  const field: FieldDraft = {
    key,
    path: [...(parent ?? command).path, key],
    filePath: [...(parent?.filePath ?? command.words), key],
    shape,
    command,
    parent,
    members: undefined,
    secret: secret === true,
    onlyWhen:
      variants && group.kind === "variants"
        ? { key: group.discriminator, tags: variants.map(({ tag }) => tag) }
        : undefined,
    flags: [],
    variables: [],
  };
  command.fields.push(field);
  if (isGroup(shape)) {
    field.members = new Map(
      [...membersOf(shape)].map(([name, inner]) => [name, addField(command, field, name, inner, secret)]),
    );
  } else if (shape.hints.positional) {
    command.positionals.push(field);
  }
  return field;
}

/** A schema with no members, such as a list, is one positional. */
function addWholeValue(command: CommandDraft): void {
  const field = addField(command, undefined, "value", {
    shape: { ...command.shape, hints: { ...command.shape.hints, positional: true } },
  });
  Object.assign(field, { path: [], filePath: [] });
}

function subcommandsOf(
  parent: Command,
  shape: Shape<VariantsForm>,
  path: readonly string[],
  settings: Settings,
  taken: readonly string[],
): CommandDraft["subcommands"] {
  const tagPath = [...path, shape.discriminator];
  const byWord = new Map<string, Command>();
  const list = shape.variants().map(({ tag, shape: options, tagShape }) => {
    const hints: Hints = { ...tagShape.hints, ...options.hints };
    const outline = { words: [...parent.words, String(tag)], parent, hints, path, shape: options, tag };
    const command = buildCommand(outline, settings, [...taken, shape.discriminator]);
    for (const word of [String(tag), ...(hints.aliases ?? [])]) {
      const other = byWord.get(word);
      if (other && other.shape !== options)
        throw new DefinitionError(`two subcommands are both named ${word}`);
      if (!other) byWord.set(word, command);
    }
    return command;
  });
  const optional = shape.optional && !shape.fallback && path.length > 0;
  const tag: unknown =
    valueAt(settings.defaults, tagPath) ??
    childOf(shape.fallback?.read(), shape.discriminator) ??
    shape.tag().fallback?.read();
  return { tagPath, list, byWord, optional, fallback: list.find((command) => command.tag === tag) };
}

/** `tagKeys` are the discriminators that the words so far have settled. */
function buildCommand(outline: Outline, settings: Settings, tagKeys: readonly string[]): CommandDraft {
  const command: CommandDraft = {
    ...outline,
    members: new Map(),
    fields: [],
    flags: new Map(),
    positionals: [],
    subcommands: undefined,
  };
  const { shape, path } = outline;
  const { commandKey = "command" } = settings;
  const holdsCommands = (each: Shape): each is Shape<VariantsForm> =>
    commandKey !== false && each.kind === "variants" && !each.recursive;
  if (holdsCommands(shape)) {
    command.subcommands = subcommandsOf(command, shape, path, settings, tagKeys);
  } else if (isGroup(shape)) {
    for (const [key, member] of membersOf(shape)) {
      if (tagKeys.includes(key)) continue;
      if (key === commandKey && holdsCommands(member.shape)) {
        command.subcommands = subcommandsOf(command, member.shape, [...path, key], settings, []);
      } else {
        command.members.set(key, addField(command, undefined, key, member, shape.hints.secret));
      }
    }
  } else {
    addWholeValue(command);
  }
  return command;
}

/** The tree of commands and fields, with no names yet. */
export function buildCommands(shape: Shape, settings: Settings): CommandDraft {
  const { description = shape.hints.description, examples = shape.hints.examples } = settings;
  return buildCommand(
    { words: [], parent: undefined, hints: { description, examples }, path: [], shape, tag: undefined },
    settings,
    [],
  );
}
