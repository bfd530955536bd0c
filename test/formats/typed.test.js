import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { yaml } from "zodial/yaml";
import { attempt, errors, node, ok, parsed, project } from "../support.js";

const anything = z.looseObject({});

function places(name, text, paths, settings) {
  const result = ok(attempt(anything, { files: { [name]: text }, ...settings }));
  return paths.map((path) => `${result.origin(path).line}:${result.origin(path).column}`);
}

describe("TOML", () => {
  test("every way of setting a key has its place", () => {
    const text = [
      'text = """',
      "fake = 1",
      '"""',
      '"a.b" = 1 # [nope]',
      "c.d = { e = [1,",
      "  2] }",
      "[[list]]",
      "n = 1",
      "[[list]]",
      "[list.inner]",
      "n = 2",
    ].join("\n");
    expect(places("a.toml", text, ["text", ["a.b"], "c.d.e.1", "list.0.n", "list.1.inner.n"])).toEqual([
      "1:8",
      "4:9",
      "6:3",
      "8:5",
      "11:5",
    ]);
  });

  test("a long integer is exact or refused", () => {
    const files = { "a.toml": "n = 9007199254740993" };
    expect(parsed(z.object({ n: z.bigint() }), { files }).n).toBe(9007199254740993n);
    expect(errors(z.object({ n: z.number() }), { files })[0]).toContain("can hold exactly");
  });

  test("a date given for a string is its text", () => {
    expect(parsed(z.object({ day: z.iso.date() }), { files: { "a.toml": "day = 2024-03-01" } }).day).toBe(
      "2024-03-01",
    );
  });
});

describe("JSON", () => {
  test("takes comments and trailing commas, and keeps places", () => {
    const text = '// note\n{ /* a */ "a": [1, "//",],\n "n": 9007199254740993, }';
    expect(parsed(anything, { files: { "a.jsonc": text } })).toEqual({ a: [1, "//"], n: 9007199254740993n });
    expect(places("a.json", text, ["a.1", "n"])).toEqual(["2:20", "3:7"]);
  });

  test("a repeated key is a warning", () => {
    expect(ok(attempt(anything, { files: { "a.json": '{"a": 1,\n"a": 2}' } }))).toMatchObject({
      value: { a: 2 },
      warnings: [{ origin: { line: 2 } }],
    });
  });
});

describe("YAML", () => {
  const formats = [yaml];
  const schema = z.object({ country: z.string(), db: z.object({ ports: z.array(z.int().max(9)) }) });

  test("is read with positions, anchors and no guessing", () => {
    const text = "country: NO\nbase: &b\n  ports: [1]\ndb:\n  <<: *b";
    expect(parsed(schema, { formats, files: { "a.yml": text } })).toEqual({
      country: "NO",
      db: { ports: [1] },
    });
    expect(
      errors(schema, { formats, files: { "a.yaml": "country: 1.10\ndb:\n  ports:\n    - 1\n    - 10" } }),
    ).toEqual([
      "a.yaml:1:10: country: expected a string (got a number); put it in quotes",
      "a.yaml:5:7: db.ports.1: must be at most 9 (got 10)",
    ]);
  });

  test.each([
    ["a: 1\na: 2", "a.yaml:2:1: this key is set twice"],
    ["a:\n\tb: 1", "a.yaml:2:1: indent with spaces, not tabs"],
    ["a: *.log", expect.stringContaining("put a value that starts with * in quotes")],
  ])("%j is refused", (text, line) =>
    expect(errors(anything, { formats, files: { "a.yaml": text } })).toEqual([line]),
  );

  test("is written", () => {
    expect(cli(schema, { formats }).toConfig({ country: "1", db: { ports: [1] } }, "yaml")).toBe(
      'country: "1"\ndb:\n  ports:\n    - 1\n',
    );
  });
});

describe("dates", () => {
  test("a time with no zone is one local instant in every layer", () => {
    const cwd = project({
      "a.toml": "at = 2024-03-01T10:00:00",
      "a.ini": "at = 2024-03-01T10:00:00",
      "main.js": `import * as z from "zod"; import { cli } from "zodial";
        const app = cli(z.object({ at: z.date() }), { name: "app" });
        const at = "2024-03-01T10:00:00";
        for (const input of [["--config", "a.toml"], ["--config", "a.ini"], ["--at", at], { env: { APP_AT: at } }, ["--at", "2024-03-01"]])
          console.log(app.parse(input).at.toISOString());`,
    });
    expect(node(["main.js"], { cwd, env: { TZ: "Asia/Tokyo" } }).stdout).toBe(
      `${"2024-03-01T01:00:00.000Z\n".repeat(4)}2024-03-01T00:00:00.000Z\n`,
    );
  });

  test.each([
    { argv: "--at 2023-02-31" },
    { env: { APP_AT: "2023-02-31" } },
    { files: { "a.toml": "at = 2023-02-31" } },
    { files: { "a.ini": "at = 2023-02-31" } },
    { files: { "a.json": '{"at": "2023-02-31"}' } },
  ])("one that does not exist is refused: %j", (given) => {
    expect(errors(z.object({ at: z.coerce.date() }), given)).toEqual([
      expect.stringContaining("expected a date that exists"),
    ]);
  });
});

test.each(["a.toml", "a.json", "a.env"])("a Markdown fence around %s is named", (name) => {
  expect(errors(z.object({}), { files: { [name]: "```\n\n```" } })).toEqual([
    `${name}:1:1: found a Markdown code fence; remove it`,
  ]);
});
