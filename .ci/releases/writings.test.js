import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, inject, test } from "vitest";
import { folder, ROOT } from "../../test/support.js";
import { OTHER_VARIABLES, program, stringPrograms } from "./generators.js";
import { importEntry } from "./packages.js";

const PROGRAMS = [...stringPrograms(), ...fc.sample(program, { seed: 20_261_221, numRuns: 500 })];
const SECRETS = { secrets: "include" };

const wordsOf = ({ command }) => (command ? [command.name] : []);

const inFile = (format) => (app, value) => ({
  argv: wordsOf(value),
  file: { name: `written.${format}`, text: app.toConfig(value, format, SECRETS) },
});

const WRITERS = {
  arguments: (app, value) => ({ argv: app.toArgv(value, SECRETS) }),
  variables: (app, value) => ({ argv: wordsOf(value), env: app.toEnv(value, SECRETS) }),
  TOML: inFile("toml"),
  JSON: inFile("json"),
  INI: inFile("ini"),
  YAML: inFile("yaml"),
  ".env": inFile("env"),
};

async function libraryIn(root) {
  const { cli, ConfigError, DefinitionError } = await importEntry(root, ".");
  const { yaml } = await importEntry(root, "./yaml");
  return {
    app: ({ schema, settings }, files) => cli(schema, { ...settings, files, formats: [yaml] }),
    isRefusal: (error) => error instanceof ConfigError || error instanceof DefinitionError,
  };
}

/** Undefined if the release refuses the schema or the value. */
function writingOf(library, write, sample) {
  try {
    return write(library.app(sample, []), sample.value);
  } catch (error) {
    if (library.isRefusal(error)) return undefined;
    throw error;
  }
}

function read(library, sample, { argv, env, file }, cwd) {
  const app = library.app(sample, file ? [file.name] : []);
  return app.safeParse({ argv, env: { ...OTHER_VARIABLES, ...env }, cwd });
}

const warningKey = ({ code, path }) => JSON.stringify([code, path]);

describe.each(inject("releases"))("what $commit writes reads the same, with no new warning", (release) => {
  test.each(Object.entries(WRITERS))("as %s", async (_, write) => {
    const released = await libraryIn(release.folder);
    const current = await libraryIn(ROOT);
    const cwd = folder();
    let compared = 0;
    for (const sample of PROGRAMS) {
      const writing = writingOf(released, write, sample);
      if (!writing) continue;
      if (writing.file) writeFileSync(join(cwd, writing.file.name), writing.file.text);
      const before = read(released, sample, writing, cwd);
      if (before.status !== "ok") continue;

      const after = read(current, sample, writing, cwd);
      const context = inspect({ settings: sample.settings, value: sample.value, writing }, { depth: null });
      expect(after.status, `${after.text}${context}`).toBe("ok");
      expect(after.value, context).toStrictEqual(before.value);
      const known = new Set(before.warnings.map(warningKey));
      const added = after.warnings.filter((warning) => !known.has(warningKey(warning)));
      expect(added, context).toEqual([]);
      compared++;
    }
    expect(compared, "too many samples were refused").toBeGreaterThan(PROGRAMS.length * 0.7);
  });
});
