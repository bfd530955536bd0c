import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { folder, ok } from "../support.js";
import { commands, reader, text, texts, toggle } from "./support.js";

const list = (positional) => z.array(z.string()).meta({ positional });
const detach = toggle({ short: "d" });

const Exec = z.object({ detach, service: z.string().meta({ positional: true }), words: list("rest") });
const Wrap = z.object({ detach, words: list("rest") });
const Checkout = z.object({ detach, branch: text({ positional: true }), words: list("--") });

describe('a "rest" list', () => {
  test.each([
    ["db psql -d shop", { service: "db", words: ["psql", "-d", "shop"] }],
    ["-d db -d", { detach: true, service: "db", words: ["-d"] }],
    ["db --help --version --config", { service: "db", words: ["--help", "--version", "--config"] }],
    ["db '' ' a, b ' [1] null", { service: "db", words: ["", " a, b ", "[1]", "null"] }],
    ["db -- -x", { service: "db", words: ["-x"] }],
    ["db -- -- x", { service: "db", words: ["--", "x"] }],
    ["db a -- b", { service: "db", words: ["a", "--", "b"] }],
    ["-- -db -d", { service: "-db", words: ["-d"] }],
    ["db", { service: "db", words: [] }],
  ])("after a positional: %s", (line, value) => expect(reader(Exec).value(line)).toEqual(value));

  test.each([
    ["-d ls -d", { detach: true, words: ["ls", "-d"] }],
    ["ls --help", { words: ["ls", "--help"] }],
    ["ls -- -d", { words: ["ls", "--", "-d"] }],
    ["-- -d ls", { words: ["-d", "ls"] }],
    ["-- -- ls", { words: ["--", "ls"] }],
    ["- -d", { words: ["-", "-d"] }],
  ])("alone: %s", (line, value) => expect(reader(Wrap).value(line)).toEqual(value));

  test("leaves the flags before it to the program", () => {
    expect(reader(Exec).result("--help db").status).toBe("print");
    expect(reader(Wrap).problems("-x ls")).toEqual([expect.stringMatching(/^-x: unknown flag/)]);
  });

  test("takes a parent's flags, assignments and response files as plain words", () => {
    const Tool = z.object({ quiet: toggle(), command: commands({ exec: Exec.shape }) });
    const app = cli(Tool, { assignments: true, responseFiles: true, allowUnknownArgs: true });
    const cwd = folder({ start: "exec db psql" });
    const words = ["--quiet", "quiet=true", "@start", "--other"];
    const { value, rest } = ok(app.safeParse({ argv: ["@start", ...words], env: {}, cwd }));
    expect(value).toEqual({ command: { name: "exec", service: "db", words: ["psql", ...words] } });
    expect(rest).toEqual([]);
  });

  test("beside subcommands takes a line that starts with any other word", () => {
    const { value } = reader(
      z.object({ words: list("rest"), command: commands({ add: { detach } }).optional() }),
    );
    expect(value("add -d")).toEqual({ words: [], command: { name: "add", detach: true } });
    expect(value("lint add -d")).toEqual({ words: ["lint", "add", "-d"] });
    expect(value("-- add -d")).toEqual({ words: ["add", "-d"] });
  });

  test("has its items read and checked", () => {
    const { value, problems } = reader(z.object({ sizes: z.array(z.int()).meta({ positional: "rest" }) }));
    expect(value("1 -2")).toEqual({ sizes: [1, -2] });
    expect(problems("1 --help")).toEqual([expect.stringContaining("expected an integer")]);
  });
});

describe('a "--" list', () => {
  test.each([
    ["-- f", { words: ["f"] }],
    ["main", { branch: "main", words: [] }],
    ["main -d --", { detach: true, branch: "main", words: [] }],
    ["main -- -d -- --help", { branch: "main", words: ["-d", "--", "--help"] }],
  ])("%s", (line, value) => expect(reader(Checkout).value(line)).toEqual(value));

  test("takes no word from before the dashes, and gives none to another positional", () => {
    expect(reader(Checkout).problems("main f")).toEqual(['unexpected argument "f"']);
    const Required = Checkout.extend({ branch: z.string().meta({ positional: true }) });
    expect(reader(Required).result("-- f").problems).toMatchObject([{ code: "missing", path: ["branch"] }]);
  });

  test("may follow an open list", () => {
    const { value } = reader(z.object({ revisions: list(true), paths: list("--") }));
    expect(value("a b -- c d")).toEqual({ revisions: ["a", "b"], paths: ["c", "d"] });
  });

  test("leaves toArgv no way to write a positional that looks like a flag", () => {
    expect(() => reader(Checkout).app.toArgv({ branch: "-d", words: [] })).toThrow(
      /branch.*cannot be written/,
    );
  });
});

test.each([false, true])("any words come back from toArgv, with getopt %s", (getopt) => {
  const tricky = fc.constantFrom("--", "-", "-d", "--help", "true", "@a", "detach", "detach=1", "");
  const word = fc.oneof(tricky, fc.string());
  const shared = { detach: fc.boolean(), words: fc.array(word, { maxLength: 4 }) };
  for (const [schema, own] of [
    [Exec, { service: word }],
    [Wrap, {}],
    [Checkout, { branch: fc.constantFrom("main", "true") }],
  ]) {
    const { app, result } = reader(schema, { getopt, responseFiles: true, assignments: true });
    const comesBack = (value) => void expect(ok(result(app.toArgv(value))).value).toEqual(value);
    fc.assert(fc.property(fc.record({ ...shared, ...own }), comesBack), { seed: 1, numRuns: 150 });
  }
});

test.each([
  [{ a: text({ positional: "rest" }) }, 'a: positional "rest" needs an array'],
  [{ a: list("rest"), b: text({ positional: true }) }, "b comes after a, which takes every word"],
  [{ a: list(true), b: list("rest") }, "a and b both take the remaining words"],
  [{ a: list("--"), b: list("--") }, "a and b both take the remaining words"],
])("positionals that cannot all get their words are the author's mistake: %#", (shape, message) => {
  expect(() => cli(z.object(shape))).toThrow(new DefinitionError(message));
});

describe("a -- that a package manager passed on", () => {
  const show = { id: z.int().meta({ positional: true }), json: toggle() };
  const Tool = z.object({ command: commands({ show, remove: { files: texts({ positional: true }) } }) });

  test.each([
    "-- show 7 --json",
    "show -- 7 --json",
    "show -- --json 7",
    "show 7 -- --json",
    "-- show 7 --help",
  ])("is the one error in %s", (line) =>
    expect(reader(Tool).problems(line)).toEqual([expect.stringMatching(/^--: .*drop the --$/)]),
  );

  test("hides no other mistake", () => {
    expect(reader(Tool).problems("-- shwo 7 --json")[1]).toBe('unknown command "shwo"; did you mean show?');
  });

  test("ends the flags as usual where the words after it have a place", () => {
    expect(reader(Tool).value("remove -- --help").command.files).toEqual(["--help"]);
    expect(ok(reader(Tool, { allowUnknownArgs: true }).result("show 7 -- --json")).rest).toEqual(["--json"]);
  });
});
