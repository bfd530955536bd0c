import fc from "fast-check";
import * as z from "zod";

/** Set while a writing is read, so that text which looks like a reference has something to expand to. */
export const OTHER_VARIABLES = { A: "expanded", EMPTY: "" };

const PUNCTUATION = [..." \t\n\r\"'`\\$#;,=:-@[]{}~*%!&|", "--", " #", '"""', "'''", "\r\n", "//"];
const REFERENCES = [
  "$A",
  "$$",
  "${A}",
  "${B}",
  "${A:-x}",
  "${B-x}",
  "${A:+x}",
  "${B:?why}",
  "${A%x}",
  "$${A}",
];
const ESCAPES = ["\\$", '\\"', "\\'", "\\n", "'\\''", "C:\\new", "\\u0041"];
const LOOKALIKES = [
  "null",
  "true",
  "no",
  "1",
  "1.10",
  "0644",
  "0x1f",
  "1e3",
  "[]",
  "2024-03-04",
  "4 March 2024",
];
const WORDS = [
  "a",
  "it's",
  'say "it\'s"',
  "é",
  "日本",
  "😀",
  "“a”",
  "\u00a0",
  "https://me:pw@host/",
  "pwd=x;",
];
const PIECES = [...PUNCTUATION, ...REFERENCES, ...ESCAPES, ...LOOKALIKES, ...WORDS];

const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));

/** A schema, and an arbitrary of its values. */
const kind = (schema, values) => ({ schema, values });
const choice = (...values) => kind(z.literal(values), fc.constantFrom(...values));

const scalar = fc.oneof(
  { arbitrary: fc.constant(kind(z.string(), text)), weight: 2 },
  fc.constantFrom(
    kind(z.number(), fc.double({ noNaN: true, noDefaultInfinity: true })),
    kind(z.int(), fc.maxSafeInteger()),
    kind(z.bigint(), fc.bigInt()),
    kind(z.boolean(), fc.boolean()),
    kind(z.date(), fc.date({ noInvalidDate: true })),
    kind(z.int().nullable(), fc.option(fc.integer())),
    kind(z.string().nullable(), fc.option(text)),
    kind(z.string().default("usual"), fc.oneof(fc.constant(""), text)),
    kind(z.union([z.int(), z.string()]), fc.oneof(fc.integer(), text)),
    kind(z.string().meta({ secret: true }), text),
    choice("a", "A", " a", "a ", "b c", "-d", "0644"),
  ),
);

const KEYS = [
  ...["a", "maxSize", "snake_case", "kebab-case", "noEmit", "x2", "k8sNamespace", "httpURL"],
  ...["NEO4J_URI", "REQUIRE_2FA", "LOG_LEVEL", "npm_package_version", "sslCert", "logFile"],
  ...["version", "config", "noConfig", "extends", "password", "secrets", "apiKeys"],
];
const recordKey = fc.oneof(text, fc.constantFrom("main", "MAIN", "Main", "@acme:registry", "//host/:token"));
const few = { maxLength: 3 };

function objectOf(members) {
  const shape = {};
  const values = {};
  const requiredKeys = [];
  for (const [key, member, isOptional] of members) {
    shape[key] = isOptional ? member.schema.optional() : member.schema;
    values[key] = member.values;
    if (!isOptional) requiredKeys.push(key);
  }
  return kind(z.object(shape), fc.record(values, { requiredKeys, noNullPrototype: true }));
}

const listOf = ({ schema, values }) => kind(z.array(schema), fc.array(values, few));
const recordOf = ({ schema, values }) =>
  kind(z.record(z.string(), schema), fc.dictionary(recordKey, values, { maxKeys: 3, noNullPrototype: true }));
const pairOf = ([first, second]) =>
  kind(z.tuple([first.schema, second.schema]), fc.tuple(first.values, second.values));

function variantsOf(key, options) {
  const schemas = options.map(({ schema }, index) => schema.extend({ [key]: z.literal(`option${index}`) }));
  const values = options.map(({ values }, index) =>
    values.map((value) => ({ ...value, [key]: `option${index}` })),
  );
  return kind(z.discriminatedUnion(key, schemas), fc.oneof(...values));
}

const { object } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: scalar, weight: 8 },
    tie("any").map(listOf),
    tie("any").map(recordOf),
    fc.tuple(scalar, tie("any")).map(pairOf),
    fc.tuple(tie("object"), tie("object")).map((options) => variantsOf("type", options)),
    tie("object"),
  ),
  object: fc
    .uniqueArray(fc.tuple(fc.constantFrom(...KEYS), tie("any"), fc.boolean()), {
      selector: ([key]) => key,
      minLength: 1,
      ...few,
    })
    .map(objectOf),
}));

const withCommands = fc.tuple(object, object, object).map(([own, ...commands]) => {
  const { schema, values } = variantsOf("name", commands);
  return kind(
    own.schema.extend({ command: schema }),
    fc.tuple(own.values, values).map(([value, command]) => ({ ...value, command })),
  );
});

/** Gives `{ schema, value, settings }`. */
export const program = fc.oneof({ arbitrary: object, weight: 3 }, withCommands).chain(({ schema, values }) =>
  fc.record({
    schema: fc.constant(schema),
    value: values,
    settings: fc.constantFrom({ name: "app" }, { name: "app", envPrefix: "" }),
  }),
);

/** Gives the same, for one string: each piece alone, then each pair of those that quoting has to handle. */
export function stringPrograms() {
  const schema = z.object({ v: z.string() });
  const special = ["'", '"', "`", "\n", " #", "$A", "${A}", "${B-x}", "${A%x}", ...ESCAPES];
  const pairs = special.flatMap((first) =>
    special.flatMap((second) => [first + second, `'${first}${second}`]),
  );
  return [...PIECES, ...pairs].map((v) => ({ schema, value: { v }, settings: { name: "app" } }));
}
