import { expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { errors, parsed } from "../support.js";

test("a value to arguments and back", () => {
  const app = cli(
    z.object({
      list: z.array(z.int()),
      pair: z.tuple([z.string(), z.number()]),
      set: z.set(z.string()),
      dict: z.record(z.string(), z.int()),
      color: z.enum(["red", "blue"]),
      absent: z.int().optional(),
      none: z.int().nullable(),
    }),
  );
  const value = {
    list: [1, 2],
    pair: ["a", 0.5],
    set: new Set(["s"]),
    dict: { k: 1 },
    color: "red",
    none: null,
  };
  const words = app.toArgv(value);
  expect(words.join(" ")).toBe("--list=1 --list=2 --pair a 0.5 --set=s --dict=k=1 --color=red --none=null");
  expect(app.parse(words)).toEqual(value);
});

test("frozen results", () => {
  const schema = z.object({ db: z.object({ hosts: z.array(z.string()) }) });
  const value = parsed(schema, { argv: "--db-hosts a", freeze: true });
  expect([value, value.db, value.db.hosts].map(Object.isFrozen)).toEqual([true, true, true]);
  expect(value).toEqual({ db: { hosts: ["a"] } });
});

test("a default worked out from other fields", () => {
  const input = z.object({ epochs: z.int(), warmup: z.int().optional() });
  const app = cli(input.transform(({ epochs, warmup = epochs / 10 }) => ({ epochs, warmup })));
  const value = app.parse(["--epochs=50"]);
  expect(value).toEqual({ epochs: 50, warmup: 5 });
  expect(app.toArgv(value)).toEqual(["--epochs=50", "--warmup=5"]);
});

test("validation after construction", () => {
  const schema = z
    .object({ width: z.int(), height: z.int() })
    .transform((size) => ({ ...size, area: size.width * size.height }))
    .refine(({ area }) => area <= 10, "the area is over 10");
  expect(errors(schema, { argv: "--width 3 --height 4" })[0]).toContain("the area is over 10");
});

test("fromText and toText for one field", () => {
  const hints = { fromText: (text) => text.split("x").map(Number), toText: (size) => size.join("x") };
  const app = cli(z.object({ size: z.array(z.int()).meta(hints) }));
  expect(app.parse(["--size", "3x4"])).toEqual({ size: [3, 4] });
  expect(app.toArgv({ size: [3, 4] })).toEqual(["--size=3x4"]);
});

test("converters for a whole kind", () => {
  const hex = {
    matches: (schema) => schema instanceof z.ZodNumber && schema.isInt,
    fromText: (text) => Number(`0x${text}`),
    toText: (value) => value.toString(16),
    metavar: "hex",
  };
  const app = cli(z.object({ a: z.int().optional(), b: z.array(z.int()), c: z.number() }), {
    converters: [hex],
  });
  const value = { a: 16, b: [255], c: 10 };
  expect(app.toArgv(value)).toEqual(["--a=10", "--b=ff", "--c=10"]);
  expect(app.parse(app.toArgv(value))).toEqual(value);
  expect(app.help()).toContain("--a <hex>");
});
