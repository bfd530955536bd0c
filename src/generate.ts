import { type AnyApp, definitionOf } from "./app/app.js";
import { completionScript } from "./generate/completion/index.js";
import { writeJsonSchema } from "./generate/json-schema/index.js";
import { writeManPage } from "./generate/manual/man.js";
import { writeMarkdown } from "./generate/manual/markdown.js";
import { TEMPLATE_FORMATS, type TemplateFormat, writeTemplate } from "./generate/template/index.js";
import { systemHost } from "./hosts/index.js";
import { SHELLS, type Shell } from "./model/builtins.js";
import type { Model } from "./model/command.js";
import { shownModel } from "./model/config-command.js";
import { DefinitionError } from "./model/errors.js";
import { programName } from "./model/run.js";
import { cliModel } from "./schema/index.js";
import { either, show } from "./text/show.js";

export type { Shell, TemplateFormat };

function modelOf(app: AnyApp): Model {
  const definition = definitionOf(app);
  if (!definition) throw new DefinitionError("expected an app made by cli()");
  return cliModel(definition.schema, definition.settings);
}

/** The model with every command that help shows, and the program's name as help gives it. */
function programOf(app: AnyApp): [Model, string] {
  const model = modelOf(app);
  return [shownModel(model), programName(model, systemHost)];
}

function oneOf<T extends string>(names: readonly T[], name: T): T {
  if (!names.includes(name)) throw new DefinitionError(`expected ${either(names)} (got ${show(name)})`);
  return name;
}

/** A completion script: the one that `--completion` prints. */
export function completion(app: AnyApp, shell: Shell): string {
  return completionScript(...programOf(app), oneOf(SHELLS, shell));
}

/** A man page for section 1, in roff, that covers every subcommand. */
export function manPage(app: AnyApp): string {
  return writeManPage(...programOf(app));
}

/** A reference page in Markdown that covers every subcommand. */
export function markdown(app: AnyApp): string {
  return writeMarkdown(...programOf(app));
}

/** A JSON Schema (draft 7) of the app's config file, for editors and validators. */
export function jsonSchema(app: AnyApp): Record<string, unknown> {
  return writeJsonSchema(modelOf(app));
}

/** A starter config file with every setting commented out, and no secret in it. */
export function template(app: AnyApp, format: TemplateFormat): string {
  const model = modelOf(app);
  return writeTemplate(model, programName(model, systemHost), oneOf(TEMPLATE_FORMATS, format));
}
