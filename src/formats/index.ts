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

/** A line such as `@scope:registry=…` or `//host/:_authToken=…`, which no TOML file has. */
const NPMRC_LINE = /^(?:@[\w.-]+|\/\/[^\s=]+):[\w-]+ *=/m;

function looksLikeJson(text: string): boolean {
  if (/^\s*(?:\{|\/\*)/.test(text)) return true;
  return /^\s*\/\//.test(text) && (!NPMRC_LINE.test(text) || /^[ \t]*\{/m.test(text));
}

/** Reads a file whose name does not tell its format. */
function sniff(text: string): Document {
  if (looksLikeJson(text)) return json.parse(text);
  try {
    return toml.parse(text);
  } catch (tomlError) {
    if (!(tomlError instanceof InputError) || tomlError.code !== "syntax") throw tomlError;
    if (NPMRC_LINE.test(text)) return ini.parse(text);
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

const refuseModule = (): never => {
  throw new InputError(
    "syntax",
    "this program does not run config files, which takes zodial/module in its formats; use TOML, JSON or INI",
  );
};

/** The format that a file's name calls for. Undefined if only its text can tell. */
export function formatByName(settings: Settings, fileName: string): AnyFormat | undefined {
  const extension = fileName.includes(".") ? bare(fileName.slice(fileName.lastIndexOf("."))) : "";
  const known = formatsOf(settings).get(extension);
  if (known) return known;
  if (fileName.startsWith(".env.")) return DOTENV;
  // Much YAML and some code would pass for INI, with another meaning.
  if (/^ya?ml$/.test(extension)) return { parse: refuseYaml };
  return /^[cm]?[jt]s$/.test(extension) ? { parse: refuseModule } : undefined;
}

export const formatOfFile = (settings: Settings, fileName: string): AnyFormat =>
  formatByName(settings, fileName) ?? { parse: sniff };
