// biome-ignore-all assist/source/organizeImports: this import has to come before that of the yaml package
import { takeBackRequire } from "./formats/yaml/lend-require.js";
import { isAlias, isMap, isScalar, isSeq, parseDocument, stringify } from "yaml";
import { resolveAliases } from "./formats/yaml/aliases.js";
import { failure } from "./formats/yaml/failure.js";
import { locatorIn, octalWarnings, repeatedKeyAt } from "./formats/yaml/walk.js";
import { YAML_LIBRARY } from "./formats/yaml-library.js";
import type { Document, Format } from "./model/format.js";
import { MAX_DEPTH, tooDeep } from "./model/limits.js";

takeBackRequire();

/** The library's messages can quote the text, which may be a secret, so only its codes are used. */
const CAUSES: Readonly<Record<string, string>> = {
  BAD_ALIAS: "the name of an anchor or an alias is missing, or ends with a colon",
  BAD_INDENT: "the indent does not match the lines around it",
  BAD_DQ_ESCAPE: "bad escape in double quotes; put a Windows path in single quotes",
  BLOCK_AS_IMPLICIT_KEY: "a value with a colon needs quotes, or an indent is wrong",
  MISSING_CHAR: "a closing quote, a bracket or a separator is missing",
  MULTILINE_IMPLICIT_KEY: "expected key: value",
  MULTIPLE_DOCS: "expected one document, and found more",
  RESOURCE_EXHAUSTION: tooDeep().message,
  TAB_AS_INDENT: "indent with spaces, not tabs",
  TAG_RESOLVE_FAILED: "unknown tag; put a value that starts with ! in quotes",
};

/** The library is slow on endless brackets, and takes memory for each, so they are counted first. */
function refuseEndlessNesting(text: string): void {
  const run = new RegExp(`(?:[[{]\\s*|[-?] +){${MAX_DEPTH * 2}}`).exec(text);
  if (run) throw failure(text, run.index, tooDeep().message);
}

/** Integers come as bigints so that none is rounded. Those that fit are numbers again. */
const narrowed = (_key: unknown, value: unknown): unknown =>
  typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;

function parse(text: string): Document {
  refuseEndlessNesting(text);
  const document = parseDocument(text, {
    intAsBigInt: true,
    merge: true,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error",
  });
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const cause = CAUSES[error.code] ?? `not valid YAML (${error.code.toLowerCase().replaceAll("_", " ")})`;
    throw failure(text, error.pos[0], cause);
  }
  const root = document.contents;
  const repeat = repeatedKeyAt(root);
  if (repeat !== undefined) throw failure(text, repeat, "this key is set twice");
  const warnings = octalWarnings(text, root);
  if (text.includes("*")) resolveAliases(text, root);
  try {
    return { data: document.toJS({ reviver: narrowed }), locate: locatorIn(text, root), warnings };
  } catch {
    throw failure(text, Math.max(0, text.indexOf("<<")), "<< merges only a map, or a list of maps");
  }
}

const format: Format = {
  extensions: [".yaml", ".yml"],
  nullIsEmpty: true,
  hasHashComments: true,
  parse,
  stringify: (data) => stringify(data),
};

/** YAML 1.2, for the `formats` setting. It needs the `yaml` package. */
export const yaml: Format = Object.defineProperty(format, YAML_LIBRARY, {
  value: { parseDocument, isAlias, isMap, isScalar, isSeq },
});
