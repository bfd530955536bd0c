import { expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { yaml } from "zodial/yaml";
import { attempt, parsed } from "../support.js";

/** Sets `x.<path>.polluted` in each layer. */
const layersWith = (path) => [
  { argv: [`--x.${path.join(".")}.polluted=1`] },
  { argv: [`--x=${nestedJson(path)}`] },
  { env: { [`APP_X__${path.join("__")}__polluted`]: "1" } },
  { files: { "a.toml": `[x.${path.join(".")}]\npolluted = 1` } },
  { files: { "a.ini": `[x.${path.join(".")}]\npolluted = 1` } },
  { files: { "a.json": nestedJson(["x", ...path]) } },
  { files: { "a.json": nestedJson(path) } },
  { files: { "a.yaml": nestedJson(["x", ...path]) }, formats: [yaml] },
  { sources: [{ name: "s", read: () => JSON.parse(nestedJson(["x", ...path])) }] },
];

const nestedJson = (path) => path.reduceRight((inner, key) => `{"${key}":${inner}}`, '{"polluted":1}');

const SHAPES = {
  object: z.object({}),
  loose: z.looseObject({}),
  record: z.record(z.string(), z.unknown()),
  unknown: z.unknown(),
};

test.each(Object.entries(SHAPES))("no key under a field of type %s reaches a prototype", (_, x) => {
  for (const given of [["__proto__"], ["constructor", "prototype"]].flatMap(layersWith)) {
    const { value } = attempt(z.looseObject({ x: x.optional() }), { ...given, freeze: true });
    expect([{}.polluted, value?.polluted, value?.x?.polluted]).toEqual([undefined, undefined, undefined]);
  }
});

test.each(["constructor", "toString", "prototype", "hasOwnProperty"])("a field named %s works", (key) => {
  const schema = z.object({ [key]: z.int().default(1) });
  const app = cli(schema, { name: "app" });
  const value = { [key]: 2 };
  expect(parsed(schema)[key]).toBe(1);
  expect(parsed(schema, { argv: app.toArgv(value) })[key]).toBe(2);
  expect(parsed(schema, { env: app.toEnv(value) })[key]).toBe(2);
  for (const format of ["toml", "ini", "json"]) {
    expect(parsed(schema, { files: { [`a.${format}`]: app.toConfig(value, format) } })[key]).toBe(2);
  }
});
