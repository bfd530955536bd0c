import { expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { folder } from "../support.js";

const schema = z.object({ port: z.int().default(80) });

test.each([
  [{ secretsDir: 1 }, "secretsDir must be a string"],
  [{ files: "app.toml" }, "files must be a list"],
  [{ files: [{ file: "a" }] }, "files[0].path must be a string"],
  [{ dotenv: true }, "dotenv must be a path, or an object with one"],
  [{ dotenv: [{ path: ".env", syntax: "bash" }] }, 'dotenv[0].syntax must be "compose"'],
  [{ emptyIsUnset: "yes" }, "emptyIsUnset must be true or false"],
  [{ sources: [{ name: "a" }] }, "sources[0].read must be a function"],
  [{ sources: [{ name: "a", read() {}, keys: "env" }] }, 'sources[0].keys must be "variables"'],
  [{ builtins: { colour: false } }, "builtins.colour: no such flag"],
  [null, "the settings must be an object"],
])("%j is refused", (settings, message) => {
  expect(() => cli(schema, settings)).toThrow(DefinitionError);
  expect(() => cli(schema, settings)).toThrow(message);
});

const NAMES = `name version description examples envPrefix files discover dotenv secretsDir emptyIsUnset
  fileVariables extends interpolate sources formats profiles defaults fields converters commandKey getopt
  builtins configCommand allowUnknownArgs assignments responseFiles freeze prompt`.split(/\s+/);

const SCALARS = [null, true, false, 0, 7, "", "x", () => {}, {}, { a: 1 }, new URL("file:///x")];

test.each(NAMES)("any value of %s works or is a DefinitionError", (name) => {
  const cwd = folder();
  for (const value of [...SCALARS, ...SCALARS.map((each) => [each]), [undefined]]) {
    try {
      const app = cli(schema, { name: "app", [name]: value });
      for (const argv of [[], ["--help"], ["--version"]]) app.safeParse({ argv, env: {}, cwd });
    } catch (error) {
      expect(error, `${JSON.stringify(value)}: ${error}`).toBeInstanceOf(DefinitionError);
    }
  }
});
