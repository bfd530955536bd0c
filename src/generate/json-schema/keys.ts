import { type Field, maySet } from "../../model/command.js";
import type { Table } from "../../model/data.js";
import { capitalize, matcher, wordsOf } from "../../text/case.js";
import { keywords, type Writing } from "./context.js";
import { Link } from "./links.js";

/** One key of a table. */
export interface Key {
  /** Undefined if no file may set it. */
  readonly schema: Table | Link | undefined;
  readonly isRequired?: boolean;
  /** A dotted key such as `"db.port"` may start with it. */
  readonly isTable?: boolean;
}

export type Keys = Map<string, Key>;

/** Whether the `layers` hint lets some config file set the field, or a member of it. */
export const fileMaySet = (field: Field): boolean =>
  field.members?.size
    ? [...field.members.values()].some(fileMaySet)
    : maySet(field, "file") || maySet(field, "project");

/** The usual other ways to write a key, such as `max_conns` and `MaxConns` for `maxConns`. */
function otherSpellings(key: string, find: (name: string) => string | undefined): string[] {
  const words = wordsOf(key);
  const [first = "", ...rest] = words;
  const camel = first + rest.map(capitalize).join("");
  const separated = ["_", "-", ""].flatMap((mark) => [words.join(mark), key.replace(/[-_]/g, mark)]);
  const all = [
    camel,
    capitalize(camel),
    capitalize(key),
    ...separated.flatMap((each) => [each, each.toLowerCase(), each.toUpperCase()]),
  ];
  return [...new Set(all)].filter((each) => each !== key && find(each) === key);
}

const oneOf = (names: readonly string[]): string =>
  `^(?:${names.map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})`;

const REFUSED: Table = { description: "A config file cannot set this", not: {} };

/** A key is missing only if the table has it under no other spelling. */
const requirement = (key: string, pattern: string): Table => ({
  if: { propertyNames: { not: { pattern } } },
  // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword, and no function
  then: { properties: { [key]: {} }, required: [key] },
});

/**
 * The schema of a table. Other spellings are patterns, so that an editor checks them but offers
 * only the key itself. `others` is for undeclared keys.
 */
export function tableOf({ tableType }: Writing, keys: Keys, others: unknown): Table {
  const find = matcher(keys.keys());
  const properties: [string, unknown][] = [];
  const patterns: Table = {};
  const requirements: Table[] = [];
  for (const [key, { schema, isRequired, isTable }] of keys) {
    const spellings = otherSpellings(key, find);
    const all = oneOf([key, ...spellings]);
    if (!schema) {
      patterns[`${all}$`] = REFUSED;
      continue;
    }
    properties.push([key, schema]);
    if (spellings.length > 0) patterns[`${oneOf(spellings)}$`] = new Link(() => schema);
    const hasDottedKeys = isTable && ![...keys.keys()].some((other) => other.includes("."));
    if (hasDottedKeys && others === false) patterns[`${all}\\.`] = {};
    if (isRequired) requirements.push(requirement(key, `${all}${isTable ? "(?:$|\\.)" : "$"}`));
  }
  return keywords({
    type: tableType,
    properties: Object.fromEntries(properties),
    patternProperties: Object.keys(patterns).length > 0 ? patterns : undefined,
    additionalProperties: others,
    allOf: requirements.length > 0 ? requirements : undefined,
  });
}
