import type { AnyApp, Definition } from "../app/app.js";
import { createApp } from "../app/create.js";
import { TEMPLATE_FORMATS } from "../generate/template/index.js";
import { completion, jsonSchema, manPage, markdown, template } from "../generate.js";
import { systemHost } from "../hosts/index.js";
import { SHELLS } from "../model/builtins.js";

export const KINDS = ["man", "markdown", "json-schema", ...TEMPLATE_FORMATS, ...SHELLS] as const;

function textOf(app: AnyApp, kind: (typeof KINDS)[number]): string {
  switch (kind) {
    case "man":
      return manPage(app);
    case "markdown":
      return markdown(app);
    case "json-schema":
      return `${JSON.stringify(jsonSchema(app), undefined, 2)}\n`;
    case "toml":
    case "ini":
    case "json":
    case "env":
      return template(app, kind);
    default:
      return completion(app, kind);
  }
}

export function generate({ schema, settings }: Definition, kind: (typeof KINDS)[number]): void {
  // With no name, the variables are the bare ones that `load` reads.
  const nameless = settings.name === undefined && { name: "app", envPrefix: settings.envPrefix ?? "" };
  systemHost.write(
    "stdout",
    textOf(createApp(systemHost, { schema, settings: { ...settings, ...nameless } }), kind),
  );
}
