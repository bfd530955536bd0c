import type { Command, Field, Subcommands } from "../model/command.js";
import { childOf, valueAt } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import type { Hints } from "../model/hints.js";
import { isGroup, type Node, type VariantsForm } from "../model/node.js";
import type { Secrecy } from "../model/secrecy.js";
import type { Settings } from "../model/settings.js";
import { type Member, membersOf } from "./combine.js";
import { secrecyBelow, secrecyOf } from "./secrecy.js";

/**
 * A field whose names are still being filled in. Those from hints are given at once, since they may clash.
 * The derived ones wait until someone asks, as a run needs the names of only one subcommand, if any.
 */
export class FieldDraft implements Field {
  readonly key: string;
  path: readonly string[];
  filePath: readonly string[];
  readonly node: Node;
  readonly command: CommandDraft;
  readonly parent: FieldDraft | undefined;
  members: Map<string, FieldDraft> | undefined;
  readonly onlyWhen: Field["onlyWhen"];
  readonly flagsSoFar: string[] = [];
  readonly variablesSoFar: string[] = [];
  private knownSecrecy: Secrecy | undefined;

  constructor(
    command: CommandDraft,
    parent: FieldDraft | undefined,
    key: string,
    { node, variants }: Member,
  ) {
    const outer = parent ?? command;
    this.key = key;
    this.path = [...outer.path, key];
    this.filePath = [...(parent?.filePath ?? command.words), key];
    this.node = node;
    this.command = command;
    this.parent = parent;
    if (variants && outer.node.kind === "variants")
      this.onlyWhen = { key: outer.node.discriminator, tags: variants.map(({ tag }) => tag ?? null) };
  }

  get secrecy(): Secrecy {
    if (this.path.length === 0) return this.command.secrecy;
    this.knownSecrecy ??= secrecyBelow((this.parent ?? this.command).secrecy, this.key, this.node);
    return this.knownSecrecy;
  }

  get secret(): boolean {
    return this.secrecy.isSecret;
  }

  get flags(): readonly string[] {
    this.command.deriveFlags();
    return this.flagsSoFar;
  }

  get variables(): readonly string[] {
    this.command.deriveVariables();
    return this.variablesSoFar;
  }
}

export interface CommandDraft extends Command {
  readonly members: Map<string, FieldDraft>;
  readonly fields: FieldDraft[];
  readonly flagsSoFar: Map<string, Field>;
  readonly positionals: Field[];
  subcommands: (Subcommands & { readonly list: readonly CommandDraft[] }) | undefined;
  /** Each does its work on the first call only. */
  deriveFlags(): void;
  deriveVariables(): void;
}

type Outline = Pick<Command, "words" | "parent" | "hints" | "path" | "node" | "tag">;

function addField(
  command: CommandDraft,
  parent: FieldDraft | undefined,
  key: string,
  member: Member,
): FieldDraft {
  const { node } = member;
  const field = new FieldDraft(command, parent, key, member);
  command.fields.push(field);
  if (isGroup(node)) {
    field.members = new Map(
      [...membersOf(node)].map(([name, inner]) => [name, addField(command, field, name, inner)]),
    );
  } else if (node.hints.positional) {
    command.positionals.push(field);
  }
  return field;
}

/** A schema with no members, such as a list, is one positional. */
function addWholeValue(command: CommandDraft): void {
  const field = addField(command, undefined, "value", {
    node: { ...command.node, hints: { ...command.node.hints, positional: true } },
  });
  field.path = [];
  field.filePath = [];
}

function subcommandsOf(
  parent: Command,
  node: Node<VariantsForm>,
  path: readonly string[],
  settings: Settings,
  taken: readonly string[],
): CommandDraft["subcommands"] {
  const tagPath = [...path, node.discriminator];
  const byWord = new Map<string, Command>();
  // No word stands for a discriminator that is null or left out.
  const named = node.variants().filter(({ tag }) => tag !== null && tag !== undefined);
  const list = named.map(({ tag, node: options, tagNode }) => {
    const hints: Hints = { ...tagNode.hints, ...options.hints };
    const outline = { words: [...parent.words, String(tag)], parent, hints, path, node: options, tag };
    const command = buildCommand(outline, settings, [...taken, node.discriminator]);
    for (const word of [String(tag), ...(hints.aliases ?? [])]) {
      const other = byWord.get(word);
      if (other && other.node !== options)
        throw new DefinitionError(`two subcommands are both named ${word}`);
      if (!other) byWord.set(word, command);
    }
    return command;
  });
  const optional = node.optional && !node.fallback && path.length > 0;
  const tag: unknown =
    valueAt(settings.defaults, tagPath) ??
    childOf(node.fallback?.read(), node.discriminator) ??
    node.tag().fallback?.read();
  return { tagPath, list, byWord, optional, fallback: list.find((command) => command.tag === tag) };
}

/** `tagKeys` are the discriminators that the words so far have settled. */
function buildCommand(outline: Outline, settings: Settings, tagKeys: readonly string[]): CommandDraft {
  const { words, parent, hints, path, node, tag } = outline;
  const command: CommandDraft = {
    words,
    parent,
    hints,
    path,
    node,
    tag,
    secrecy: secrecyOf(node, parent?.secrecy),
    members: new Map(),
    fields: [],
    flagsSoFar: new Map(),
    get flags() {
      command.deriveFlags();
      return command.flagsSoFar;
    },
    deriveFlags() {},
    deriveVariables() {},
    positionals: [],
    subcommands: undefined,
  };
  const { commandKey = "command" } = settings;
  const holdsCommands = (each: Node): each is Node<VariantsForm> =>
    commandKey !== false && each.kind === "variants" && !each.recursive;
  if (holdsCommands(node)) {
    command.subcommands = subcommandsOf(command, node, path, settings, tagKeys);
  } else if (isGroup(node)) {
    for (const [key, member] of membersOf(node)) {
      if (tagKeys.includes(key)) continue;
      if (key === commandKey && holdsCommands(member.node)) {
        command.subcommands = subcommandsOf(command, member.node, [...path, key], settings, []);
      } else {
        command.members.set(key, addField(command, undefined, key, member));
      }
    }
  } else {
    addWholeValue(command);
  }
  return command;
}

/** The tree of commands and fields, with no names yet. */
export function buildCommands(node: Node, settings: Settings): CommandDraft {
  const { description = node.hints.description, examples = node.hints.examples } = settings;
  return buildCommand(
    { words: [], parent: undefined, hints: { description, examples }, path: [], node, tag: undefined },
    settings,
    [],
  );
}
