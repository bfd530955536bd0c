import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { ConfigError, cli } from "zodial";
import { folder, ok } from "../support.js";
import { awkwardText, program, scalar, withValue } from "./generators.js";

const RUNS = { seed: 20_240_301, numRuns: 200 };

const wordsOf = ({ command }) => (command ? [command.name, ...wordsOf(command)] : []);

function inFile(format) {
  return (app, value, cwd) => {
    writeFileSync(join(cwd, `a.${format}`), app.toConfig(value, format));
    return { argv: [...wordsOf(value), `--config=a.${format}`] };
  };
}

const WRITERS = {
  arguments: (app, value) => ({ argv: app.toArgv(value) }),
  variables: (app, value) => ({ argv: wordsOf(value), env: app.toEnv(value) }),
  TOML: inFile("toml"),
  JSON: inFile("json"),
  INI: inFile("ini"),
  ".env": inFile("env"),
};

test.each(Object.entries(WRITERS))("what is written as %s reads back the same", (name, write) => {
  const cwd = folder();
  const comesBack = ({ schema, value }) => {
    const app = cli(schema, { name: "app" });
    try {
      const input = write(app, value, cwd);
      expect(ok(app.safeParse({ env: {}, cwd, ...input })).value).toEqual(value);
    } catch (error) {
      // A .env file has no escapes for a string that needs all three kinds of quotes.
      if (name !== ".env" || !(error instanceof ConfigError)) throw error;
      expect(error.message).toMatch(/^\S+: cannot be written/);
      fc.pre(false);
    }
  };
  fc.assert(fc.property(withValue(program), comesBack), { ...RUNS, maxSkipsPerRun: 0.1 });
});

test("the same text means the same value as a flag, a variable and an INI value", () => {
  const cwd = folder();
  const textOfValue = withValue(scalar).map(({ value }) =>
    value instanceof Date ? value.toISOString() : String(value),
  );
  const texts = fc.oneof(
    awkwardText,
    textOfValue,
    fc.constantFrom("ON", "0x1f", "1e3", "1_000", " 1", "2024-03-01"),
  );
  const agree = ({ schema }, text) => {
    fc.pre(text.trim() !== "");
    const app = cli(z.object({ x: schema }), { name: "app" });
    // Quotes keep the text whole. One that starts like a Windows path is literal in single quotes.
    const quoted = /^C:\\[^'\r\n]*$/.test(text) ? `'${text}'` : JSON.stringify(text);
    writeFileSync(join(cwd, "a.ini"), `x = ${quoted}\n`);
    const [flag, ...others] = [
      { argv: [`--x=${text}`] },
      { env: { APP_X: text } },
      { argv: ["--config=a.ini"] },
    ]
      .map((input) => app.safeParse({ argv: [], env: {}, cwd, ...input }))
      .map(
        (result) => result.value ?? result.problems.map(({ message }) => message.replace(/ \(got .*/s, "")),
      );
    expect(others).toEqual([flag, flag]);
  };
  fc.assert(fc.property(scalar, texts, agree), RUNS);
});
