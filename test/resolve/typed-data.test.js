import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { cli, safeLoad } from "zodial";
import { attempt, errors, folder, parsed } from "../support.js";

const asFile = (data) => ({ files: { "a.json": JSON.stringify(data) } });
const object = z.object;

test.each([
  [
    "both options of xor",
    z.xor([object({ file: z.string() }), object({ url: z.string() })]),
    { file: "a", url: "b" },
  ],
  ["one option of xor", z.xor([object({ file: z.string() }), object({ url: z.string() })]), { url: "b" }],
  ["a loose record", z.looseRecord(z.string().regex(/^N_/), z.number()), { zip: "01234", N_A: 1 }],
  [
    "a string beside a number",
    z.union([object({ port: z.number() }), object({ port: z.string() })]),
    { port: "80" },
  ],
  [
    "an intersection of lists",
    object({ p: z.array(object({ id: z.int() })) }).and(object({ p: z.array(object({ t: z.string() })) })),
    { p: [{ id: 1, t: "a" }] },
  ],
  [
    "a null discriminator",
    z.discriminatedUnion("t", [object({ t: z.null(), a: z.int() }), object({ t: z.literal("b") })]),
    { t: null, a: 1 },
  ],
  ["a coerced date", z.coerce.date(), 1_700_000_000_000],
  ["a coerced boolean", z.coerce.boolean(), 1],
  ["a symbol key", object({ a: z.int(), [Symbol("s")]: z.string().optional() }), { a: 1 }],
])("%s is read as Zod reads it", (_, schema, data) => {
  const expected = schema.safeParse(data);
  const result = attempt(object({ v: schema }), asFile({ v: data }));
  expect([result.status === "ok", result.value?.v], result.text).toEqual([expected.success, expected.data]);
  expect(result.warnings ?? []).toEqual([]);
});

test("a value that a preprocessor moves is blamed on its old key's line", () => {
  const schema = z.preprocess(
    ({ threads, ...rest }) => ({ workers: threads, ...rest }),
    object({ workers: z.int().max(8) }),
  );
  expect(errors(schema, { files: { "a.json": '{\n"threads": 9 }' } })).toEqual([
    expect.stringMatching(/^a\.json:2:12: /),
  ]);
});

describe("a default's function", () => {
  test("that throws is a problem only where it is needed", () => {
    const schema = object({
      id: z.string().default(() => {
        throw new Error("no clock");
      }),
    });
    expect(attempt(schema).problems).toMatchObject([
      { path: ["id"], message: expect.stringContaining("no clock") },
    ]);
    expect(parsed(schema, { argv: "--id a" })).toEqual({ id: "a" });
    expect(attempt(schema, { argv: "--help" }).text).toContain("--id");
  });

  test.each(["", "--print-config", "--explain-config"])("is called once by a parse with %j", (argv) => {
    let calls = 0;
    const result = attempt(object({ id: z.int().default(() => ++calls) }), { argv });
    expect(result.text ?? `id = ${result.value.id}`).toMatch(/^id = 1\b/);
    expect(calls).toBe(1);
  });
});

test("each parse gets its own copy of a date in defaults", () => {
  const app = cli(object({ since: z.date() }), { defaults: { since: new Date(0) } });
  app.parse([]).since.setTime(1);
  expect(app.parse([]).since).toEqual(new Date(0));
});

test("a bad value in a large file has its line and column", () => {
  const numbers = Array.from({ length: 30_000 }, (_, index) => (index === 20_000 ? "x" : index));
  const files = { "a.json": JSON.stringify({ numbers }, undefined, 1) };
  expect(errors(object({ numbers: z.array(z.int()) }), { files })).toEqual([
    'a.json:20003:3: numbers.20000: expected an integer (got "x")',
  ]);
});

const wrapping = (zod, name) => (schema) => (zod[name] ? zod[name](schema) : schema[name]());

/** The same building blocks in each Zod. */
const ZODS = {
  "Zod 4": { zod: z, withDefault: (schema, value) => schema.default(value) },
  "zod/mini": { zod: mini, withDefault: mini._default },
  "Zod 3": {
    zod: { ...z3, looseObject: (shape) => z3.object(shape).passthrough() },
    withDefault: (schema, value) => schema.default(value),
  },
};

const scalar = fc.constantFrom(
  "a",
  "80",
  "01234",
  "true",
  "null",
  "",
  " 1",
  "1,2",
  0,
  1,
  80,
  1.5,
  true,
  false,
  null,
);
const KEYS = ["a", "b", "c"];

/** Schemas, each with data that mostly fits it. */
function casesIn({ zod, withDefault }) {
  const strings = scalar.filter((value) => typeof value === "string");
  const numbers = fc.constantFrom(0, 1, 80, 1.5);
  const leaves = [
    [zod.string(), strings],
    [zod.number(), numbers],
    [zod.boolean(), fc.boolean()],
    [zod.enum(["a", "80"]), fc.constantFrom("a", "80")],
    [zod.literal(1), fc.constant(1)],
    [zod.unknown(), scalar],
    [zod.coerce.number(), fc.oneof(numbers, fc.constant("80"))],
    [zod.coerce.string(), fc.oneof(numbers, strings)],
    [zod.coerce.date(), fc.constantFrom(0, "2024-03-04T00:00:00Z")],
    [withDefault(zod.number(), 7), fc.option(numbers, { nil: undefined })],
  ].map(([schema, data]) => ({ schema, data }));
  const both = (a, b) => fc.tuple(a.data, b.data).map(([x, y]) => ({ ...x, ...y }));
  const either = (a, b) => fc.oneof(a.data, b.data);

  return fc.letrec((tie) => {
    const tableOf = (extra = fc.constant({})) =>
      fc
        .tuple(
          fc.constantFrom("object", "strictObject", "looseObject"),
          fc.dictionary(fc.constantFrom(...KEYS), tie("any")),
          extra,
        )
        .map(([kind, drawn, more]) => {
          const pick = (part) =>
            Object.fromEntries(Object.entries({ ...drawn, ...more }).map(([key, each]) => [key, each[part]]));
          return { schema: zod[kind](pick("schema")), data: fc.record(pick("data")) };
        });
    const tagged = (tag) => tableOf(fc.constant({ t: { schema: zod.literal(tag), data: fc.constant(tag) } }));
    const one = (make) => tie("any").map(make);
    const two = (part, make) => fc.tuple(part, part).map(([a, b]) => make(a, b));
    const inner = [
      tableOf(),
      one(({ schema, data }) => ({ schema: zod.array(schema), data: fc.array(data, { maxLength: 2 }) })),
      one(({ schema, data }) => ({
        schema: zod.record(zod.string(), schema),
        data: fc.dictionary(fc.constantFrom(...KEYS), data),
      })),
      one(({ schema, data }) => ({
        schema: wrapping(zod, "optional")(schema),
        data: fc.option(data, { nil: undefined }),
      })),
      one(({ schema, data }) => ({ schema: wrapping(zod, "nullable")(schema), data: fc.option(data) })),
      two(tie("any"), (a, b) => ({
        schema: zod.tuple([a.schema, b.schema]),
        data: fc.tuple(a.data, b.data),
      })),
      two(tie("any"), (a, b) => ({ schema: zod.union([a.schema, b.schema]), data: either(a, b) })),
      two(tableOf(), (a, b) => ({
        schema: zod.union([a.schema, b.schema]),
        data: fc.oneof(either(a, b), both(a, b)),
      })),
      two(tableOf(), (a, b) => ({ schema: zod.intersection(a.schema, b.schema), data: both(a, b) })),
      fc
        .shuffledSubarray(["x", "1", 1, true, null], { minLength: 2, maxLength: 2 })
        .chain((tags) => fc.tuple(...tags.map(tagged)))
        .map(([a, b]) => ({ schema: zod.discriminatedUnion("t", [a.schema, b.schema]), data: either(a, b) })),
    ];
    if (zod.xor) {
      inner.push(
        two(tableOf(), (a, b) => ({
          schema: zod.xor([a.schema, b.schema]),
          data: fc.oneof(either(a, b), both(a, b)),
        })),
        one(({ schema, data }) => ({
          schema: zod.looseRecord(zod.string().check(zod.regex(/^a/)), schema),
          data: fc.record({ a: data, z: scalar }),
        })),
      );
    }
    return {
      any: fc.oneof(
        { maxDepth: 3 },
        { weight: 1, arbitrary: fc.constantFrom(...leaves) },
        { weight: 2, arbitrary: fc.oneof(...inner) },
      ),
    };
  }).any;
}

function verdictOf(schema, data) {
  try {
    return schema.safeParse(data);
  } catch {
    // An intersection throws if its sides disagree.
    return { success: false };
  }
}

test.each(Object.keys(ZODS))(
  "data that %s accepts gives Zod's value, and no schema makes a load throw",
  (name) => {
    const path = join(folder(), "a.json");
    const samples = fc.sample(
      casesIn(ZODS[name]).chain(({ schema, data }) => data.map((v) => [schema, JSON.stringify({ v })])),
      { seed: 20261224, numRuns: 1500 },
    );
    let accepted = 0;
    for (const [v, text] of samples) {
      const schema = ZODS[name].zod.object({ v });
      writeFileSync(path, text);
      const result = safeLoad(schema, { files: [path], env: {} });
      const expected = verdictOf(schema, JSON.parse(text));
      // `z.coerce` may not make a string of a list or a table.
      if (
        !expected.success ||
        (/expected a string \(got a (?:list|table)\)/.test(result.text) &&
          JSON.stringify(expected.data) !== text)
      )
        continue;
      accepted++;
      expect(result.value ?? result.text, text).toEqual(expected.data);
    }
    expect(accepted).toBeGreaterThan(750);
  },
);
