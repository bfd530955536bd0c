import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support.js";

const PUBLIC = {
  ".": {
    values: "ConfigError DefinitionError cli load loadAsync orExit safeLoad safeLoadAsync",
    types: `App ConfigFile Converter Document ErrorResult Explanation Format Frozen Handler Handlers Hints Input LoadResult
      LoadSettings OkResult Origin OutputOf Position PrintResult Problem Prompt Question Result Schema Settings
      Source WriteOptions`,
  },
  "./env": {
    values: "ConfigError DefinitionError load loadAsync safeLoad safeLoadAsync",
    types: "EnvSettings LoadResult Origin Problem Source",
  },
  "./types": {
    values: "Secret byteSize bytes construct duration file fileBytes fileJson fileText secret",
    types: "FileSchema Quantity",
  },
  "./data": { values: "fromBson fromJson toBson toJson" },
  "./generate": { values: "completion jsonSchema manPage markdown template", types: "Shell TemplateFormat" },
  "./yaml": { values: "yaml" },
  "./module": { values: "modules" },
  "./prompt": { values: "prompt" },
  "./watch": { values: "watch watchAsync", types: "AsyncWatcher Watcher" },
  "./edit": { values: "configCommand editConfig editConfigAsync", types: "Changes ConfigCommand" },
};

const DECLARATION = /(\*\/\n)?^export (?:declare )?(?:const|function|class|interface|type) (\w+)/gm;
const LIST = /^export (?:type )?\{([^}]*)\}/gm;

const words = (text = "") => text.split(/[\s,]+/).filter((word) => word && word !== "type");

/** Each name that a declaration file exports, and whether it has a doc comment where it is declared. */
function exportsOf(file) {
  const text = readFileSync(file, "utf8");
  expect(text, "an export that this test cannot follow").not.toMatch(
    /^export (?:type )?(?:\*|default|\{.* as )/m,
  );
  // Of several overloads, the first one counts.
  const declared = [...text.matchAll(DECLARATION)].reverse().map(([, comment, name]) => [name, !!comment]);
  const listed = [...text.matchAll(LIST)]
    .flatMap(([, names]) => words(names))
    .map((name) => {
      const [, from] = new RegExp(`\\{[^{}]*\\b${name}\\b[^{}]*\\} from "(.+)\\.js"`).exec(text);
      return [name, exportsOf(join(dirname(file), `${from}.d.ts`)).get(name)];
    });
  return new Map([...declared, ...listed]);
}

const { exports: entries } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test("the entry points are pinned", () => {
  expect(Object.keys(entries)).toEqual([...Object.keys(PUBLIC), "./package.json"]);
});

describe.each(Object.entries(PUBLIC))("the entry point %s", (entry, { values, types }) => {
  const declarations = () => exportsOf(join(ROOT, entries[entry].import.types));

  test("exports these values", async () => {
    const module = await import(join(ROOT, entries[entry].import.default));
    const commonJs = createRequire(import.meta.url)(join(ROOT, entries[entry].require.default));
    expect([Object.keys(module).sort(), Object.keys(commonJs).sort()]).toEqual([
      words(values),
      words(values),
    ]);
  });

  test("declares them, and these types", () => {
    expect([...declarations().keys()].sort()).toEqual([...words(values), ...words(types)].sort());
  });

  test("has a doc comment on every name", () => {
    expect([...declarations()].flatMap(([name, isDocumented]) => (isDocumented ? [] : name))).toEqual([]);
  });
});
