import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { attempt, folder, ok, parsed } from "../support.js";
import { commands, reader, text, texts, toggle } from "./support.js";

const Options = z.object({ host: text(), port: z.int().optional(), words: texts({ positional: true }) });
const files = { "usual.toml": 'host = "usual"', "a.toml": "port = 1", "b.toml": "port = 2" };

/** Parses in a folder that has all the files, with only the first among the settings. */
function read(line, settings, env) {
  const app = cli(Options, { name: "app", files: ["usual.toml"], ...settings });
  return app.safeParse({ argv: line.split(" "), env: env ?? {}, cwd: folder(files) });
}

describe("the builtins setting", () => {
  test("adds a short flag, renames a flag and removes one", () => {
    const builtins = { config: { short: "c", flag: "settings" }, printConfig: false };
    expect(ok(read("-c a.toml", { builtins })).value.port).toBe(1);
    expect(ok(read("--no-settings --settings b.toml", { builtins })).value).toEqual({ port: 2 });
    for (const line of ["--config a.toml", "--no-config", "--print-config"])
      expect(read(line, { builtins }).problems).toMatchObject([{ code: "unknown_flag" }]);
  });

  test("hides a flag, which still works and is not suggested", () => {
    const { app, result, problems } = reader(Options, { builtins: { explainConfig: { hidden: true } } });
    expect(app.help()).not.toContain("--explain-config");
    expect(result("--explain-config").status).toBe("print");
    expect(problems("--explain-confi").join()).not.toContain("--explain-config");
  });

  test("moves or removes help, and the word help with it", () => {
    const Tool = z.object({ command: commands({ go: {} }) });
    const moved = reader(Tool, { version: "1", builtins: { help: { short: "?" }, version: { short: "V" } } });
    expect(moved.result("go -?").text).toContain("Usage: app go");
    expect(moved.result("-V").text).toBe("1\n");
    expect(moved.result("go -h").status).toBe("error");
    const removed = reader(Tool, { builtins: { help: false } });
    for (const line of ["go --help", "go -h", "help"])
      expect(removed.result(line).text).not.toMatch(/^Usage|^Run/m);
  });

  test("gives way to a subcommand's own flag", () => {
    const Tool = z.object({ command: commands({ go: { count: text({ short: "c" }) } }) });
    expect(reader(Tool, { builtins: { config: { short: "c" } } }).value("go -c 3").command.count).toBe("3");
  });

  test.each([
    [{ printconfig: false }, /^builtins.printconfig: no such flag; expected config, /],
    [{ config: true }, /^builtins.config must be false or an object/],
    [{ config: { short: "cc" } }, /^builtins.config: short must be one character/],
    [{ config: { long: "c" } }, /^builtins.config: long is not one of/],
    [{ config: { short: "p" } }, /^port and the built-in config both ask for -p$/],
    [{ config: { short: "h" } }, /^the built-in config and the built-in help both ask for -h$/],
  ])("refuses %j", (builtins, message) => {
    const build = () => cli(Options, { builtins, fields: { port: { short: "p" } } });
    expect(build).toThrow(DefinitionError);
    expect(build).toThrow(message);
  });
});

describe("--no-config", () => {
  test.each([
    ["--no-config", {}],
    ["--config a.toml --no-config", {}],
    ["--config a.toml --no-config --config b.toml", { port: 2 }],
  ])("%s", (line, value) => expect(ok(read(line, {}, { APP_CONFIG: "a.toml" })).value).toEqual(value));

  test("gets past a broken file, and leaves variables in force", () => {
    const given = { argv: "--no-config", files: { "a.toml": "= =" }, env: { APP_PORT: "3" } };
    expect(parsed(Options, given)).toEqual({ port: 3 });
  });

  test("is a field's, where one has that flag or --config", () => {
    expect(reader(z.object({ noConfig: toggle() })).value("--no-config")).toEqual({ noConfig: true });
    expect(reader(z.object({ config: toggle() })).value("--no-config")).toEqual({ config: false });
    expect(reader(z.object({ config: text() })).result("--no-config").status).toBe("error");
  });

  test("goes to rest with other unknown flags, unless the program asks for it", () => {
    expect(read("--no-config", { allowUnknownArgs: true })).toMatchObject({
      value: { host: "usual" },
      rest: ["--no-config"],
    });
    const asked = ok(read("--no-config", { allowUnknownArgs: true, builtins: { noConfig: {} } }));
    expect([asked.value, asked.rest]).toEqual([{}, []]);
  });

  test("can be renamed or removed by itself", () => {
    expect(ok(read("--isolated", { builtins: { noConfig: { flag: "isolated" } } })).value).toEqual({});
    expect(read("--no-config", { builtins: { noConfig: false } }).status).toBe("error");
  });
});

test("--explain-config takes json only when it is joined", () => {
  expect(attempt(Options, { argv: "--explain-config json" }).text).toMatch(/^words.*json/m);
  expect(attempt(Options, { argv: "--explain-config=json" }).status).toBe("print");
  expect(reader(Options).problems("--explain-config=xml")).toEqual([
    "--explain-config: takes no value but json",
  ]);
});
