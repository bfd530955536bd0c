import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { cli } from "zodial";
import { template } from "zodial/generate";
import { folder, ok } from "../support.js";
import { kitchen, odd, ship, tsconfig } from "./apps.js";

const named = (schema, settings) => cli(schema, { name: "app", ...settings });

const APPS = [
  ["subcommands", ship, ["build"]],
  ["nested subcommands", ship, ["remote", "add", "git"]],
  ["odd text", odd, []],
  ["an odd subcommand", odd, ["go$(touch marker)"]],
  ["every kind of value", kitchen, []],
  ["a published schema", tsconfig, []],
  ["no options", named(z.object({})), []],
  ["a strict object", named(z.strictObject({ db: z.strictObject({ port: z.int().default(1) }) })), []],
  ["a record", named(z.record(z.string(), z.int()).default({})), []],
  ["zod/mini", named(mini.object({ db: mini.object({ port: mini._default(mini.int(), 1) }) })), []],
  ["Zod 3", named(z3.object({ db: z3.object({ port: z3.number().default(1) }).default({}) })), []],
  [
    "line separators",
    named(z.object({ a: z.string().default("x\u2028APP_B=1\r\n# y"), b: z.int().optional() })),
    [],
  ],
  ["no variables", named(z.object({ port: z.int().default(1) }), { envPrefix: false }), []],
];

describe.each(["toml", "ini", "json", "env"])("%s", (format) => {
  const uncommented = (text) => text.replace(format === "json" ? /^ *\/\/ /gm : /^# /gm, "");

  /** The value without the file and with it. */
  function load(app, text, argv = []) {
    const cwd = folder({ [`app.${format}`]: text });
    const [without, withFile] = [argv, ["--config", `app.${format}`, ...argv]].map((words) =>
      ok(app.safeParse({ argv: words, env: {}, cwd })),
    );
    expect(withFile.warnings).toEqual([]);
    return [without.value, withFile.value];
  }

  test.each(APPS)("with %s, it loads as it stands and changes nothing", (_, app, argv) => {
    const [without, withFile] = load(app, template(app, format), argv);
    expect(withFile).toEqual(without);
  });

  test.each(APPS)("with %s, it loads with every line uncommented", (_, app, argv) => {
    expect(load(app, uncommented(template(app, format)), argv)[1]).toBeTypeOf("object");
  });

  test("an uncommented default is still the default", () => {
    const [without, withFile] = load(kitchen, uncommented(template(kitchen, format)));
    const notRestated = ["apiKey", "pin", "dsn", "headers", "users", "login", "length", "proxy", "partial"];
    // TOML has no null.
    const changed = [...notRestated, ...(format === "toml" ? ["nothing"] : [])];
    for (const key of Object.keys(without).filter((each) => !changed.includes(each)))
      expect(withFile[key], key).toEqual(without[key]);
  });

  test("odd defaults come back as they were", () => {
    const [without, withFile] = load(odd, uncommented(template(odd, format)));
    expect(withFile).toEqual(without);
  });

  test("a member of an optional group has a line of its own", () => {
    const text = template(tsconfig, format).replace(/(?:#|\/\/) (?=.*\.allowJs|.*_ALLOW_JS)/, "");
    expect(load(tsconfig, text)).toEqual([{}, { compilerOptions: { allowJs: false } }]);
  });

  test("each line can be uncommented alone", () => {
    const lines = template(kitchen, format).split("\n");
    const settings = [...lines.keys()].filter((at) => uncommented(lines[at]) !== lines[at]);
    expect(settings.length).toBeGreaterThan(40);
    for (const at of settings) load(kitchen, lines.with(at, uncommented(lines[at])).join("\n"));
  });

  test("the defaults setting is what it shows", () => {
    const app = named(z.object({ port: z.int().default(1) }), { defaults: { port: 99 } });
    expect(load(app, uncommented(template(app, format)))[1]).toEqual({ port: 99 });
  });

  test("it holds no secret and nothing hidden", () => {
    expect(template(kitchen, format)).not.toContain("hunter2");
    expect(template(ship, format)).not.toMatch(/hunter2|internal|backdoor/i);
  });

  test("it explains each setting", () => {
    expect(template(kitchen, format)).toMatch(
      /Port to listen on.*\n.*integer; 1 to 65535; default: 8080.*\n.*8080/,
    );
    expect(template(ship, format)).toContain("default: .cache; a relative path starts at this file's folder");
  });
});

test("an unknown format is the author's mistake", () => {
  expect(() => template(ship, "xml")).toThrow('expected toml, ini, json or env (got "xml")');
});
