import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { ok } from "../support.js";
import { commands, reader, text, toggle } from "./support.js";

describe("a former flag", () => {
  const Options = z.object({
    workers: z
      .int()
      .optional()
      .meta({ renamedFrom: ["threads", "pool.maxSize"] }),
    colour: toggle({ renamedFrom: ["color"] }),
    store: z
      .object({ url: text() })
      .optional()
      .meta({ renamedFrom: ["db"] }),
  });
  const { result, app } = reader(Options);

  test.each([
    ["--threads 2", { workers: 2 }, "--workers"],
    ["--pool-max-size=2", { workers: 2 }, "--workers"],
    ["--pool.maxSize 2", { workers: 2 }, "--workers"],
    ["--workers 1 --threads 2", { workers: 1 }, "--workers"],
    ["--no-color", { colour: false }, "--no-colour"],
    ["--db-url u", { store: { url: "u" } }, "--store-url"],
    ["--db.url u", { store: { url: "u" } }, "--store-url"],
  ])("%s works, and warns", (line, value, flag) => {
    expect(ok(result(line)).value).toEqual(value);
    expect(result(line).warnings).toMatchObject([
      { code: "deprecated", message: `has been renamed; use ${flag}` },
    ]);
  });

  test("is neither listed nor written", () => {
    expect(app.help()).not.toContain("--threads");
    expect(app.toArgv({ workers: 2 })).toEqual(["--workers=2"]);
  });

  test("gives way to a field that has the name, and stays in its subcommand", () => {
    expect(reader(Options.extend({ threads: text() })).value("--threads 2")).toEqual({ threads: "2" });
    const tool = reader(z.object({ command: commands({ run: Options.shape, stop: {} }) }));
    expect(ok(tool.result("run --threads 2")).value.command.workers).toBe(2);
    expect(tool.result("stop --threads 2").status).toBe("error");
  });
});

test("a key in capitals is listed whole, and its split flag works too", () => {
  const { app, value } = reader(z.object({ NEO4J_URI: text() }));
  expect(app.toArgv({ NEO4J_URI: "u" })).toEqual(["--neo4j-uri=u"]);
  expect(value("--neo4-j-uri u")).toEqual({ NEO4J_URI: "u" });
  expect(reader(z.object({ NEO4J_URI: text(), neo4jUri: text() })).value("--neo4j-uri u")).toEqual({
    neo4jUri: "u",
  });
});

describe("conflicts and requires", () => {
  test.each(["conflicts", "requires"])("metadata named %s is ignored unless it lists siblings", (hint) => {
    const { app, value } = reader(z.object({ a: toggle({ [hint]: ["b", "admin"] }), b: toggle() }));
    expect(value("--a")).toEqual({ a: true });
    expect(value("--a --b")).toEqual({ a: true, b: true });
    expect(app.help()).not.toContain(hint);
  });

  test("in the fields setting, a key that is no sibling is the author's mistake", () => {
    const Tool = z.object({
      command: commands({ get: { json: toggle(), yaml: toggle() }, put: { json: toggle() } }),
    });
    const build = (key) => cli(Tool, { fields: { "command.json": { conflicts: [key] } } });
    expect(build("yaml").help("get")).toContain("conflicts");
    expect(() => build("yamll")).toThrow(
      new DefinitionError("fields: command.json: no key beside it is named yamll; did you mean yaml?"),
    );
  });
});

test.each(["--force is gone", "-it's $HOME `id` *", "--force", '-"a" \\ !b'])(
  "the advice for the value %s can be pasted into a shell",
  (message) => {
    const { problems, value } = reader(z.object({ message: text({ short: "m" }), force: toggle() }));
    const [, advice] = /write (.*)$/.exec(problems(["-m", message])[0]);
    const { stdout } = spawnSync("sh", ["-c", `printf '%s\\n' ${advice}`], { encoding: "utf8" });
    expect(value(stdout.split("\n").slice(0, -1))).toEqual({ message });
  },
);
