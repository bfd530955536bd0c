import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { folder, node, ROOT } from "../../test/support.js";
import { entriesOf, entryFile, importEntry, manifestOf } from "./packages.js";

const DECLARED = /^export (?:declare )?(?:const|function|class|interface|type) (\w+)/gm;
const LISTED = /^export (?:type )?\{([^}]*)\}/gm;

/** The names, of values and of types, that a declaration file exports. */
function declaredNames(file) {
  const text = readFileSync(file, "utf8");
  const declared = [...text.matchAll(DECLARED)].map(([, name]) => name);
  const listed = [...text.matchAll(LISTED)].flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? []);
  return [...new Set([...declared, ...listed])];
}

/** A user's project, with these folders of the release, and with today's package in place of the release's. */
function upgradedProject(release, folders) {
  const project = folder({ "package.json": '{"type":"module"}' });
  for (const name of folders) cpSync(join(release.folder, name), join(project, name), { recursive: true });
  for (const name of ["package.json", "dist"])
    cpSync(join(ROOT, name), join(project, "node_modules/zodial", name), { recursive: true });
  for (const name of ["zod", "@types", "vitest"])
    symlinkSync(join(release.folder, "node_modules", name), join(project, "node_modules", name));
  return project;
}

function expectToCompile(release, project, files) {
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    strict: true,
    noUncheckedIndexedAccess: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ".",
    outDir: "out",
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = join(release.folder, "node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = node([tsc, "--pretty", "false"], { cwd: project });
  expect(stdout + stderr).toBe("");
  expect(status).toBe(0);
}

describe.each(inject("releases"))("a program written against $commit", (release) => {
  test.each(entriesOf(release.folder))("finds the values of the entry point %s", async (entry) => {
    const kinds = (module) => Object.entries(module).map(([name, value]) => `${name}: ${typeof value}`);
    const released = kinds(await importEntry(release.folder, entry));
    expect(kinds(await importEntry(ROOT, entry))).toEqual(expect.arrayContaining(released));
  });

  test("finds the commands", () => {
    const commands = (root) => Object.keys(manifestOf(root).bin);
    expect(commands(ROOT)).toEqual(expect.arrayContaining(commands(release.folder)));
  });

  test("finds every declared name", () => {
    const project = upgradedProject(release, []);
    mkdirSync(join(project, "names"));
    const files = entriesOf(release.folder).map((entry, index) => {
      const names = declaredNames(entryFile(release.folder, entry, "types"));
      expect(names).not.toEqual([]);
      const file = `names/${index}.ts`;
      writeFileSync(join(project, file), `export type { ${names} } from "zodial${entry.slice(1)}";\n`);
      return file;
    });
    expectToCompile(release, project, files);
  });

  test("compiles, for each typed case of the release", () => {
    const cases = "test/types/cases";
    const project = upgradedProject(release, [cases]);
    const files = readdirSync(join(project, cases)).map((name) => `${cases}/${name}`);
    expectToCompile(release, project, files);
  });

  test("runs: the release's examples pass the release's tests of them", () => {
    const project = upgradedProject(release, ["examples", "fixtures", "test", "vitest.config.js"]);
    const vitest = join(release.folder, "node_modules/vitest/vitest.mjs");
    const { status, stdout, stderr } = node([vitest, "run", "test/examples"], { cwd: project });
    expect(status, stdout + stderr).toBe(0);
  });
});
