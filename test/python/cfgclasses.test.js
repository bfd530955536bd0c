import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { file, fileBytes, fileJson, fileText } from "zodial/types";
import { attempt, errors, folder, ok, parsed } from "../support.js";

const submodes = z.object({
  debug: z.boolean().default(false),
  command: z.discriminatedUnion("mode", [
    z.object({ mode: z.literal("build"), jobs: z.int() }),
    z.object({ mode: z.literal("clean") }),
  ]),
});

test("top-level options with submodes, with and without unknown arguments", () => {
  const argv = "--debug build --jobs 2 --extra";
  expect(errors(submodes, { argv })).toEqual(["--extra: unknown flag"]);
  expect(ok(attempt(submodes, { argv, allowUnknownArgs: true }))).toMatchObject({
    value: { debug: true, command: { mode: "build", jobs: 2 } },
    rest: ["--extra"],
  });
});

test("the program's name", () => {
  expect(cli(submodes, { name: "make" }).help()).toContain("Usage: make [options] <command>");
});

test("a default factory runs once for each parse", () => {
  let count = 0;
  const app = cli(z.object({ id: z.int().default(() => ++count) }));
  expect([app.parse([]).id, app.parse([]).id]).toEqual([1, 2]);
});

test("transforms on a field and on a whole group", () => {
  const name = z.string().transform((text) => text.toUpperCase());
  const size = z.object({ width: z.int(), height: z.int() }).transform(({ width, height }) => width * height);
  const argv = "--name a --size-width 2 --size-height 3";
  expect(parsed(z.object({ name, size }), { argv })).toEqual({ name: "A", size: 6 });
});

test("mutually exclusive groups", () => {
  const level = z.object({ quiet: z.boolean().default(false), debug: z.boolean().default(false) });
  const schema = z.object({ level: level.meta({ exclusive: true, prefix: false }) });
  expect(parsed(schema, { argv: "--debug" })).toEqual({ level: { quiet: false, debug: true } });
  expect(errors(schema, { argv: "--quiet --debug" })[0]).toContain("cannot be used together with --quiet");
});

test("validators across fields", () => {
  const check = { path: ["end"], error: "must be after start" };
  const schema = z.object({ start: z.int(), end: z.int() }).refine(({ start, end }) => start < end, check);
  expect(errors(schema, { argv: "--start 2 --end 1" })).toEqual(["--end: must be after start"]);
});

test("a file's text, bytes, JSON or serialised value", () => {
  const cwd = folder({ "a.json": '{"n": 1}', "a.bin": serialize(new Set([1])) });
  const schema = z.object({
    text: fileText(),
    bytes: fileBytes(),
    json: fileJson(z.object({ n: z.int() })),
    pickle: file(deserialize),
  });
  const argv = ["--text=a.json", "--bytes=a.json", "--json=a.json", "--pickle=a.bin"];
  expect(cli(schema).parse({ argv, cwd })).toEqual({
    text: '{"n": 1}',
    bytes: new TextEncoder().encode('{"n": 1}'),
    json: { n: 1 },
    pickle: new Set([1]),
  });
});

test("an unreadable file is a located problem", () => {
  const cwd = folder({ "app.toml": 'a = "absent.txt"', "bad.json": "{\n  n" });
  const app = cli(z.object({ a: fileText(), b: fileJson(z.object({})) }), {
    name: "app",
    files: ["app.toml"],
  });
  expect(app.safeParse({ argv: ["--b=bad.json"], cwd }).text).toBe(`\
error: app.toml:1:5: a: ${join(cwd, "absent.txt")}: no such file
error: --b: ${join(cwd, "bad.json")}: line 2, column 3: expected a key in double quotes
Run "app --help" for usage.
`);
});
