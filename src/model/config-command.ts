import type { Field, Model } from "./command.js";
import type { Run, Steps } from "./run.js";

/** How a line ended that `config` has answered. Its problems and warnings are on the run. */
export type ConfigAnswer =
  | { readonly status: "print"; printout(terminal: { columns: number; color: boolean }): string }
  | { readonly status: "error" };

/** Adds the `config` subcommand. `zodial/edit` exports the only one; its members are for zodial's own use. */
export interface ConfigCommand {
  /** A copy of the model whose root has `config` too. Throws `DefinitionError` if the word is taken. */
  extend(model: Model): Model;
  /** Undefined if the arguments do not name `config`. */
  answer(run: Run, isAsync: boolean): Steps<ConfigAnswer | undefined>;
}

/** The KEY of a `config` command. */
export interface KeyField extends Field {
  /** The fields that it can name, by key. */
  readonly named: ReadonlyMap<string, Field>;
}

export const isKeyField = (field: Field): field is KeyField => "named" in field;

/** The model that help, manuals and completions show. Nothing that reads or writes values uses it. */
export function shownModel(model: Model): Model {
  const { configCommand } = model.settings;
  return configCommand ? configCommand.extend(model) : model;
}
