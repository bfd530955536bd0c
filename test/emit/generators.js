import fc from "fast-check";
import * as z from "zod";

/** Each arbitrary here gives `{ schema, values }`: a schema, and an arbitrary of its values. */
const kind = (schema, values) => ({ schema, values });

const PIECES = [
  "-",
  "--",
  "a",
  " ",
  '"',
  "'",
  "`",
  "#",
  " #",
  ";",
  "$",
  "${A}",
  ",",
  "=",
  "\n",
  "\r",
  "\t",
  "\\",
  "\\n",
];
const WORDS = ["", "null", "true", "1", "1.10", "[", "[]", "{", "@a", "é", "日本", "😀", "C:\\new", "“a”"];

export const awkwardText = fc
  .array(fc.constantFrom(...PIECES, ...WORDS), { maxLength: 4 })
  .map((pieces) => pieces.join(""));

export const scalar = fc.constantFrom(
  kind(z.string(), awkwardText),
  kind(z.string(), awkwardText),
  kind(z.number(), fc.double({ noNaN: true, noDefaultInfinity: true })),
  kind(z.int(), fc.maxSafeInteger()),
  kind(z.bigint(), fc.bigInt()),
  kind(z.boolean(), fc.boolean()),
  kind(z.date(), fc.date({ noInvalidDate: true })),
  kind(z.enum(["a", "A", "b c", "-d"]), fc.constantFrom("a", "A", "b c", "-d")),
  kind(z.int().nullable(), fc.option(fc.integer())),
);

const KEYS = ["a", "maxSize", "snake_case", "noEmit", "version", "toString", "x2"];
const recordKey = awkwardText.filter((key) => key !== "__proto__");
const few = { maxLength: 3 };

function objectOf(members) {
  const optional = ([key, { schema }, isOptional]) => [
    key,
    isOptional && key !== "toString" ? schema.optional() : schema,
  ];
  const shape = Object.fromEntries(members.map(optional));
  const values = Object.fromEntries(members.map(([key, { values }]) => [key, values]));
  const requiredKeys = Object.keys(shape).filter((key) => !(shape[key] instanceof z.ZodOptional));
  return kind(z.object(shape), fc.record(values, { requiredKeys, noNullPrototype: true }));
}

const { object } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: scalar, weight: 5 },
    tie("any").map(({ schema, values }) => kind(z.array(schema), fc.array(values, few))),
    scalar.map(({ schema, values }) =>
      kind(
        z.set(schema),
        fc.array(values, few).map((items) => new Set(items)),
      ),
    ),
    fc
      .tuple(scalar, tie("any"))
      .map((items) =>
        kind(z.tuple(items.map(({ schema }) => schema)), fc.tuple(...items.map(({ values }) => values))),
      ),
    tie("any").map(({ schema, values }) =>
      kind(
        z.record(z.string(), schema),
        fc.dictionary(recordKey, values, { maxKeys: 3, noNullPrototype: true }),
      ),
    ),
    tie("object"),
  ),
  object: fc
    .uniqueArray(fc.tuple(fc.constantFrom(...KEYS), tie("any"), fc.boolean()), {
      selector: ([key]) => key,
      ...few,
    })
    .map(objectOf),
}));

/** An object whose `command` holds two subcommands, the second with subcommands of its own. */
function withCommands(depth) {
  if (depth === 0) return object;
  return fc.tuple(object, object, withCommands(depth - 1)).map(([own, ...commands]) => {
    const words = [`first${depth}`, `second${depth}`];
    const variants = commands.map(({ schema }, index) => schema.extend({ name: z.literal(words[index]) }));
    const chosen = fc.oneof(
      ...commands.map(({ values }, index) => values.map((value) => ({ ...value, name: words[index] }))),
    );
    return kind(
      own.schema.extend({ command: z.discriminatedUnion("name", variants) }),
      fc.tuple(own.values, chosen).map(([value, command]) => ({ ...value, command })),
    );
  });
}

/** Gives `{ schema, value }`. */
export const withValue = (kinds) =>
  kinds.chain(({ schema, values }) => values.map((value) => ({ schema, value })));

export const program = fc.oneof(object, withCommands(1), withCommands(2));
