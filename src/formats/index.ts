import type { Document, Format } from "../model/format.js";
import { InputError, messageOf } from "../model/problem.js";
import type { Settings } from "../model/settings.js";
import { ini } from "./ini.js";
import { json } from "./json.js";
import { positionsIn } from "./positions.js";
import { toml } from "./toml.js";

const BUILT_IN: readonly Format[] = [toml, json, ini];

/** A `.env` file holds variables where the other formats hold data. */
export const DOTENV = "env";

export type AnyFormat = Format | typeof DOTENV;

const bare = (extension: string): string => extension.replace(/^\./, "").toLowerCase();

/** Every format by name, which is an extension without its dot. */
export function formatsOf({ formats = [] }: Pick<Settings, "formats">): Map<string, AnyFormat> {
  const byName = new Map<string, AnyFormat>();
  for (const format of [...BUILT_IN, ...Object.values(formats)]) {
    for (const extension of format.extensions ?? []) byName.set(bare(extension), format);
  }
  byName.set(DOTENV, DOTENV);
  if (!Array.isArray(formats))
    for (const [name, format] of Object.entries(formats)) byName.set(bare(name), format);
  return byName;
}

export function formatNamed(settings: Settings, format: string | Format): AnyFormat | undefined {
  return typeof format === "string" ? formatsOf(settings).get(bare(format)) : format;
}

/** Reads a file whose name does not tell its format. */
function sniff(text: string): Document {
  if (/^\s*(?:\{|\/[/*])/.test(text)) return json.parse(text);
  try {
    return toml.parse(text);
  } catch (tomlError) {
    if (!(tomlError instanceof InputError) || tomlError.code !== "syntax") throw tomlError;
    try {
      const document = ini.parse(text);
      const message = `read as INI, since it is not valid TOML (${messageOf(tomlError)})`;
      const warning = { ...positionsIn(text)(tomlError.offset ?? 0), message };
      return { ...document, warnings: [warning, ...(document.warnings ?? [])] };
    } catch {
      throw tomlError;
    }
  }
}

const refuseYaml = (): never => {
  throw new InputError("syntax", "this program does not read YAML; use TOML, JSON or INI");
};

export function formatOfFile(settings: Settings, fileName: string): AnyFormat {
  const extension = fileName.includes(".") ? bare(fileName.slice(fileName.lastIndexOf("."))) : "";
  const known = formatsOf(settings).get(extension);
  if (known) return known;
  if (fileName.startsWith(".env.")) return DOTENV;
  // Much YAML would pass for INI, with another meaning.
  return { parse: extension === "yaml" || extension === "yml" ? refuseYaml : sniff };
}
