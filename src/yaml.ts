import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, stringify } from "yaml";
import { locator, type Offsets, offsetsIn, positionsIn } from "./formats/positions.js";
import type { Document, Format } from "./model/format.js";
import { MAX_DEPTH, tooDeep } from "./model/limits.js";

/** The library's messages can quote the text, which may be a secret, so only its codes are used. */
const CAUSES: Readonly<Record<string, string>> = {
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

/** A plain error with a position, as any format from outside the core gives it. */
const failure = (text: string, offset: number, message: string): Error =>
  Object.assign(new Error(message), positionsIn(text)(offset));

/** The library is slow on endless brackets, and takes memory for each, so they are counted first. */
function refuseEndlessNesting(text: string): void {
  const run = new RegExp(`(?:[[{]\\s*|[-?] +){${MAX_DEPTH * 2}}`).exec(text);
  if (run) throw failure(text, run.index, tooDeep().message);
}

/** A map's pairs, or a sequence's items under their indexes. */
function partsOf(node: unknown): readonly { key: unknown; value: unknown }[] {
  if (isMap(node)) return node.items;
  return isSeq(node) ? node.items.map((value, key) => ({ key, value })) : [];
}

const startOf = (node: unknown): number | undefined => (isNode(node) ? node.range?.[0] : undefined);

function fillOffsets(node: unknown, offsets: Offsets): void {
  for (const { key, value } of partsOf(node)) {
    const name = String(isScalar(key) ? key.value : key);
    const child = offsetsIn(offsets, name, startOf(key) ?? startOf(value) ?? offsets.value);
    child.value = startOf(value) ?? child.key;
    fillOffsets(value, child);
  }
}

const firstAliasAt = (node: unknown): number | undefined =>
  isAlias(node)
    ? startOf(node)
    : partsOf(node)
        .map(({ value }) => firstAliasAt(value))
        .find(Boolean);

/** Integers come as bigints so that none is rounded. Those that fit are numbers again. */
const narrowed = (_key: unknown, value: unknown): unknown =>
  typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;

function repeatedKeyAt(node: unknown): number | undefined {
  const seen = new Set<unknown>();
  for (const { key, value } of partsOf(node)) {
    if (isScalar(key) && key.source !== "<<" && seen.size === seen.add(String(key.value)).size)
      return key.range?.[0];
    const inner = repeatedKeyAt(value);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

function parse(text: string): Document {
  refuseEndlessNesting(text);
  // The library's own check for repeated keys takes quadratic time.
  const document = parseDocument(text, {
    intAsBigInt: true,
    merge: true,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error",
  });
  const [error] = [...document.errors, ...document.warnings];
  if (error)
    throw failure(
      text,
      error.pos[0],
      CAUSES[error.code] ?? `not valid YAML (${error.code.toLowerCase().replaceAll("_", " ")})`,
    );
  const repeat = repeatedKeyAt(document.contents);
  if (repeat !== undefined) throw failure(text, repeat, "this key is set twice");
  const locate = locator(text, () => {
    const root: Offsets = { key: 0, value: 0 };
    fillOffsets(document.contents, root);
    return root;
  });
  try {
    return { data: document.toJS({ reviver: narrowed }), locate };
  } catch {
    const message =
      "an alias has no anchor, or aliases expand too far; put a value that starts with * in quotes";
    throw failure(text, firstAliasAt(document.contents) ?? 0, message);
  }
}

/** YAML 1.2, for the `formats` setting. It needs the `yaml` package. */
export const yaml: Format = { extensions: [".yaml", ".yml"], parse, stringify: (data) => stringify(data) };
