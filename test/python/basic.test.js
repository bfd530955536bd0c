import { deserialize, serialize } from "bson";
import { expect, test } from "vitest";
import * as z from "zod";
import { ConfigError, cli } from "zodial";
import { fromBson, fromJson, toBson, toJson } from "zodial/data";
import { bytes, construct } from "zodial/types";
import { parsed } from "../support.js";

const Entry = z.object({
  blob: bytes("base85"),
  at: z.date(),
  big: z.bigint(),
  ids: z.set(z.int()),
  byId: z.map(z.int(), z.date()),
});
const at = new Date("2024-03-01T10:00:00Z");
const blob = new TextEncoder().encode("hello");
const entry = { blob, at, big: 2n ** 60n, ids: new Set([1]), byId: new Map([[1, at]]) };

test("to and from JSON data", () => {
  const data = JSON.parse(JSON.stringify(toJson(Entry, entry)));
  const text = at.toISOString();
  expect(data).toEqual({
    blob: "Xk~0{Zv",
    at: text,
    big: "1152921504606846976",
    ids: [1],
    byId: { 1: text },
  });
  expect(fromJson(Entry, data)).toEqual(entry);
  expect(() => fromJson(Entry, { ...data, at: "soon" })).toThrow(ConfigError);
});

test("to and from BSON data", () => {
  const data = toBson(Entry, entry);
  expect(data).toMatchObject({ blob, at });
  expect(fromBson(Entry, deserialize(serialize(data)))).toEqual(entry);
});

test("defaults that are a value, now, null, empty or missing", () => {
  const schema = z.object({
    value: z.int().default(1),
    now: z.date().default(() => new Date()),
    nothing: z.int().nullable().default(null),
    empty: z.array(z.int()).default([]),
    missing: z.int().optional(),
  });
  const start = new Date();
  const { now, ...others } = parsed(schema);
  expect(others).toStrictEqual({ value: 1, nothing: null, empty: [] });
  expect(now >= start).toBe(true);
});

test("nested class instances, with a stage in between", () => {
  class Layer {
    constructor({ size }) {
      this.size = size;
    }
  }
  class Model {
    constructor({ layer }) {
      this.layer = layer;
    }
  }
  const plain = z.object({ size: z.int() });
  const schema = construct(Model, z.object({ layer: construct(Layer, plain) }));
  const model = parsed(schema, { argv: "--layer-size 2" });
  expect(model).toStrictEqual(new Model({ layer: new Layer({ size: 2 }) }));
  expect(cli(schema).toArgv(model)).toEqual(["--layer-size=2"]);

  const data = toJson(schema, model);
  data.layer.size *= 2;
  expect(fromJson(schema, data).layer).toStrictEqual(new Layer({ size: 4 }));
  const padded = construct(
    Layer,
    plain.transform(({ size }) => ({ size: size + 1 })),
  );
  expect(parsed(padded, { argv: "--size 2" })).toStrictEqual(new Layer({ size: 3 }));
});

test("assignments, and defaults given in code", () => {
  const schema = z.object({
    module: z.object({ layers: z.int(), width: z.int() }),
    special: z.boolean().default(false),
    lr: z.number(),
  });
  const given = {
    argv: "module.layers=32 special lr=0.1",
    assignments: true,
    defaults: { module: { width: 8 } },
  };
  expect(parsed(schema, given)).toEqual({ module: { layers: 32, width: 8 }, special: true, lr: 0.1 });
});

test("a value that would come back changed is refused", () => {
  const doubled = z.object({ n: z.int().transform((n) => n * 2) });
  expect(() => toJson(doubled, { n: 4 })).toThrow("n: cannot be written as JSON data");
});
