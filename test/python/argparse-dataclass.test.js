import { expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { attempt, errors, ok, parsed } from "../support.js";

test("a reusable parser", () => {
  const app = cli(z.object({ tags: z.array(z.string()).default([]) }));
  app.parse([]).tags.push("changed");
  expect([app.parse(["--tags=a"]), app.parse([])]).toEqual([{ tags: ["a"] }, { tags: [] }]);
});

test("unknown arguments handed back", () => {
  const given = { argv: "--cat 1 --x 2 -abc word", allowUnknownArgs: true };
  expect(ok(attempt(z.object({ x: z.int() }), given))).toMatchObject({
    value: { x: 2 },
    rest: ["--cat", "1", "-abc", "word"],
  });
});

test("custom flag names", () => {
  const schema = z.object({ x: z.int().meta({ flag: "long-name", short: "n" }) });
  expect(parsed(schema, { argv: "--long-name 1" })).toEqual({ x: 1 });
  expect(errors(schema, { argv: "-n 1 --x 2" })).toEqual(["--x: unknown flag"]);
});

test("choices", () => {
  expect(errors(z.object({ size: z.literal([1, 2, 3]) }), { argv: "--size 4" })).toEqual([
    '--size: expected 1, 2 or 3 (got "4")',
  ]);
});

test("a converter for one field, and a metavar", () => {
  const schema = z.object({
    mode: z.int().meta({ fromText: (text) => parseInt(text, 8), metavar: "OCTAL" }),
  });
  expect(parsed(schema, { argv: "--mode 755" })).toEqual({ mode: 0o755 });
  expect(cli(schema).help()).toContain("--mode <OCTAL>");
});

test("nargs", () => {
  const list = (nargs) => z.object({ n: z.array(z.int()).meta({ nargs }) });
  expect(parsed(list("*"), { argv: "--n" })).toEqual({ n: [] });
  expect(parsed(list("+"), { argv: "--n 1 2 3" })).toEqual({ n: [1, 2, 3] });
  expect(errors(list("+"), { argv: "--n" })).toEqual(["--n: needs a value"]);
  expect(parsed(list(2), { argv: "--n 1 2" })).toEqual({ n: [1, 2] });
  expect(errors(list(2), { argv: "--n 1" })).toEqual(["--n: needs 2 values (got 1)"]);
  const optional = z.object({ n: z.int().default(0).meta({ nargs: "?", implicit: 9 }) });
  expect(["", "--n", "--n 1"].map((argv) => parsed(optional, { argv }).n)).toEqual([0, 9, 1]);
});

test("--no-quiet for a default of true", () => {
  const schema = z.object({ quiet: z.boolean().default(true) });
  expect(parsed(schema, { argv: "--no-quiet" })).toEqual({ quiet: false });
  expect(cli(schema).help()).toContain("--no-quiet");
});

test("an inverted name", () => {
  const schema = z.object({ logging: z.boolean().default(true).meta({ flag: "logging-off", invert: true }) });
  expect(parsed(schema, { argv: "--logging-off" })).toEqual({ logging: false });
  expect(cli(schema).toArgv({ logging: false })).toEqual(["--logging-off"]);
});

test("a required boolean", () => {
  const schema = z.object({ confirm: z.boolean() });
  expect(["--confirm", "--no-confirm"].map((argv) => parsed(schema, { argv }).confirm)).toEqual([
    true,
    false,
  ]);
  expect(errors(schema)[0]).toMatch(/^confirm is required: pass --confirm or --no-confirm/);
});

test("an author's mistake throws, and a user's is a result", () => {
  expect(() => cli(z.object({ n: z.int().meta({ invert: true }) }))).toThrow(DefinitionError);
  expect(cli(z.object({ n: z.int() })).safeParse(["--n"]).status).toBe("error");
});
