import type { DotenvSyntax } from "../formats/dotenv.js";
import { dotenvData, dotenvEditor } from "../formats/editing/dotenv.js";
import type { Editor } from "../formats/editing/editor.js";
import { iniEditor } from "../formats/editing/ini.js";
import { jsonEditor } from "../formats/editing/json.js";
import { tomlEditor } from "../formats/editing/toml.js";
import { yamlEditor } from "../formats/editing/yaml.js";
import { type AnyFormat, DOTENV } from "../formats/index.js";
import { ini } from "../formats/ini.js";
import { json } from "../formats/json.js";
import { toml } from "../formats/toml.js";
import { yamlLibraryOf } from "../formats/yaml-library.js";
import type { DataFormat } from "../kinds/kind.js";
import type { Format } from "../model/format.js";
import { InputError } from "../model/problem.js";

/** A format that can be edited. */
export interface FileSyntax {
  readonly editor: Editor;
  /** The data that the loader reads from a text. */
  parse(text: string): unknown;
  /** What its values can be: typed, text in tables, or the text of variables. */
  readonly values: DataFormat | "text" | "variables";
}

const syntaxOf = (format: Format, editor: Editor, values: FileSyntax["values"]): FileSyntax => ({
  editor,
  values,
  parse: (text) => format.parse(text).data,
});

/** A file whose name does not tell is edited as what it is read as now. An empty one becomes TOML. */
function sniffed(format: Format, text: string): Format {
  if (format.parse(text).untyped) return ini;
  return /^\s*(?:\{|\/[/*])/.test(text) ? json : toml;
}

export function fileSyntax(
  format: AnyFormat,
  text: string,
  isOwn: boolean,
  dialect: DotenvSyntax,
): FileSyntax {
  if (format === DOTENV)
    return { editor: dotenvEditor(dialect), values: "variables", parse: (each) => dotenvData(each, dialect) };
  const library = yamlLibraryOf(format);
  if (library) return syntaxOf(format, yamlEditor(library), "json");
  const known = isOwn ? format : sniffed(format, text);
  if (known === toml) return syntaxOf(format, tomlEditor, "toml");
  if (known === json) return syntaxOf(format, jsonEditor, "json");
  if (known === ini) return syntaxOf(format, iniEditor, "text");
  throw new InputError("unwritable", "cannot be edited: only TOML, JSON, INI, .env and YAML can");
}
