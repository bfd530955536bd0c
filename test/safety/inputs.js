import fc from "fast-check";
import * as z from "zod";
import { cli } from "zodial";
import { yaml } from "zodial/yaml";

const Tree = z.lazy(() => z.object({ n: z.int().optional(), more: z.array(Tree).optional() }));

const Options = z.object({
  n: z.int().default(0).meta({ short: "n" }),
  verbose: z.int().default(0).meta({ short: "v", count: true }),
  on: z.boolean().optional().meta({ short: "1" }),
  at: z.date().optional(),
  list: z
    .array(z.union([z.int(), z.string()]))
    .optional()
    .meta({ nargs: "*", merge: "append" }),
  pair: z.tuple([z.bigint(), z.enum(["a", "b"])]).optional(),
  map: z.map(z.int(), z.set(z.number())).optional(),
  any: z.json().optional(),
  tree: Tree.optional(),
  db: z.looseObject({ password: z.string().optional(), dir: z.string().meta({ path: true }).optional() }),
  command: z
    .discriminatedUnion("name", [
      z.object({ name: z.literal("a"), words: z.array(z.string()).meta({ positional: true }) }),
      z.strictObject({ name: z.literal("b"), size: z.string().transform(JSON.parse).optional() }),
    ])
    .optional(),
});

/** An app with most kinds of field, and every setting that reads input. */
export const app = cli(Options, {
  name: "app",
  responseFiles: true,
  assignments: true,
  profiles: true,
  formats: [yaml],
});

const KEYS = [
  ...Object.keys(Options.shape),
  "a",
  "b",
  "more",
  "size",
  "dir",
  "password",
  "profile",
  "0",
  "__proto__",
];
const VALUES = [
  "1",
  "-1",
  "1e999",
  "true",
  "null",
  "2024-03-01",
  "2023-02-31T25:00:00",
  "10:00:00",
  "x",
  "é",
  "\ud800",
];
const MARKS = [
  ..."[]{}=:,.#;\"'`\\$@*&-\n\r\t \0",
  "[[",
  "]]",
  '"""',
  "'''",
  " = ",
  "${",
  ":-",
  "//",
  "/*",
  "__",
];

const pieces = (...lists) =>
  fc
    .array(fc.oneof(...lists.map((list) => fc.constantFrom(...list))), { maxLength: 8 })
    .map((all) => all.join(""));

const key = (separator) =>
  fc.array(fc.constantFrom(...KEYS), { minLength: 1, maxLength: 3 }).map((keys) => keys.join(separator));
const value = fc.oneof(fc.constantFrom(...VALUES), pieces(KEYS, VALUES, MARKS), fc.json({ maxDepth: 2 }));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(""));
const variableName = joined(
  "APP_",
  key("__").map((name) => name.toUpperCase()),
  fc.constantFrom("", "", "_FILE"),
);

export const argv = fc.array(
  fc.oneof(
    value,
    key("."),
    joined(fc.constantFrom("-", "--", "--no-"), key(".")),
    joined("--", key("."), "=", value),
    fc.constantFrom("--", "-vvn", "--explain-config", "--print-config", "--print-config=ini", "--config"),
  ),
  { maxLength: 6 },
);

export const env = fc.dictionary(variableName, value, { maxKeys: 4 });

const line = fc.oneof(
  joined(key("."), fc.constantFrom(" = ", ": ", "[]="), value),
  joined(fc.constantFrom("[", "[["), key("."), fc.constantFrom("]", "]]")),
  joined(variableName, "=", value),
  value,
);

export const fileName = fc.constantFrom("a.toml", "a.ini", "a.json", "a.env", "a.yaml", "a");

export const fileBytes = fc.oneof(
  { weight: 5, arbitrary: fc.array(line, { maxLength: 5 }).map((lines) => Buffer.from(lines.join("\n"))) },
  fc.dictionary(key("."), fc.jsonValue({ maxDepth: 2 })).map((data) => Buffer.from(JSON.stringify(data))),
  line.map((text) => Buffer.from(text, "utf16le")),
  fc.uint8Array(),
);

/** The text of a message that an exception left behind, rather than one written for users. */
export const LEAKED_EXCEPTION =
  /Cannot read prop|is not a function|is not iterable|Maximum call stack|\[object /;
