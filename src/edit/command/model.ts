import {
  type Command,
  chainOf,
  type Field,
  isHidden,
  type Model,
  maySet,
  type Subcommands,
} from "../../model/command.js";
import type { KeyField } from "../../model/config-command.js";
import { cached } from "../../model/data.js";
import { DefinitionError } from "../../model/errors.js";
import type { Hints } from "../../model/hints.js";
import { type Node, untyped } from "../../model/node.js";
import { secrecyOf } from "../../schema/secrecy.js";
import { showPath } from "../../text/show.js";
import { settableFields } from "../setting.js";

export const WORD = "config";

/** Where the command's words would be in a result. No field is likely to have this key. */
export const PLACE = "config command";

const ACTIONS = {
  list: { description: "Print every setting, with secrets masked", operands: [] },
  get: { description: "Print the value that is in force", operands: ["key"] },
  set: { description: "Save a value in the config file", operands: ["key", "value"] },
  unset: { description: "Remove a key from the config file", operands: ["key"] },
  path: { description: "Print the path of the file that set writes", operands: [] },
} as const;

const OPERANDS = {
  key: "The setting, by its dotted key in a config file",
  value: "Its text, as for a variable. Put -- before one that starts with a dash",
};

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

function subcommand(parent: Command, word: string, hints: Hints): Draft<Command> {
  return {
    words: [...parent.words, word],
    parent,
    hints,
    path: [PLACE],
    node: untyped(parent.node),
    secrecy: secrecyOf(untyped(parent.node)),
    tag: word,
    members: new Map(),
    fields: [],
    flags: new Map(),
    positionals: [],
    subcommands: undefined,
  };
}

function operand(command: Command, key: keyof typeof OPERANDS, named: KeyField["named"]): Field | KeyField {
  const hints = { positional: true, metavar: key, description: OPERANDS[key] };
  const traits = { ...command.node, optional: false, hints };
  const text: Node = { ...traits, kind: "string", format: undefined, bounds: {}, coerces: false };
  const field: Field = {
    key,
    path: [PLACE, key],
    filePath: [],
    node: text,
    command,
    parent: undefined,
    members: undefined,
    secret: false,
    secrecy: command.secrecy,
    onlyWhen: undefined,
    flags: [],
    variables: [],
  };
  return key === "key"
    ? { ...field, node: { ...traits, kind: "choice", values: [...named.keys()] }, named }
    : field;
}

function choiceOf(list: readonly Command[], tagKey: string): Subcommands {
  const byWord = new Map(list.map((command) => [String(command.tag), command]));
  return { tagPath: [PLACE, tagKey], list, byWord, fallback: undefined, optional: false };
}

function commandBelow(root: Command, named: KeyField["named"]): Command {
  // It takes none of the program's own positionals.
  const config = subcommand({ ...root, positionals: [] }, WORD, {
    description: "Show and change the saved settings",
  });
  const actions = Object.entries(ACTIONS).map(([word, { description, operands }]) => {
    const action = subcommand(config, word, { description });
    const fields = operands.map((key) => operand(action, key, named));
    action.fields = fields;
    action.positionals = fields;
    return action;
  });
  config.subcommands = choiceOf(actions, "action");
  return config;
}

const isOffered = (field: Field): boolean =>
  !isHidden(field) && maySet(field, "file") && !chainOf(field.command).some(({ hints }) => hints.hidden);

/** A copy of the model whose root has `config` too. */
export const withConfigCommand = cached((model: Model): Model => {
  const { root, settings } = model;
  if (root.subcommands?.byWord.has(WORD))
    throw new DefinitionError("configCommand: the program has a subcommand of its own named config");
  const named = new Map(
    settableFields(model)
      .filter(isOffered)
      .map((field) => [showPath(field.filePath), field]),
  );
  const config = commandBelow(root, named);
  const own = root.subcommands ?? { ...choiceOf([], "name"), optional: true };
  const subcommands = {
    ...own,
    list: [...own.list, config],
    byWord: new Map([...own.byWord, [WORD, config]]),
  };
  return { ...model, root: { ...root, subcommands }, settings: { ...settings, configCommand: undefined } };
});
