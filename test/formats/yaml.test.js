import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import * as z from "zod";
import { safeLoad } from "zodial";
import { yaml } from "zodial/yaml";
import { attempt, errors, folder, ok, parsed } from "../support.js";

const anything = z.looseObject({});
const given = (text, settings) => ({ formats: [yaml], files: { "a.yaml": text }, ...settings });

describe("aliases", () => {
  test("an anchor may be used any number of times", () => {
    const jobs = Array.from({ length: 2000 }, (_, n) => `j${n}: { <<: *base, also: *base }`);
    const value = parsed(anything, given(`base: &base { image: node }\n${jobs.join("\n")}`));
    expect(value.j1999).toEqual({ image: "node", also: { image: "node" } });
  });

  test.each([
    "a: &x 1\nb: *x\nc: &x 2\nd: *x",
    "a: &x [&x 1, *x]\nb: *x",
    "a: &a {p: 1, q: 1}\nb: &b {q: 2, r: 2}\nc: {p: 0, <<: [*a, *b]}",
    "a: &l [{p: 1}, {q: 2}]\nb: {<<: *l}",
    "&k a: 1\nb: {*k : 2}",
    "a: &n\nb: *n",
  ])("%j reads as in the yaml package", (text) => {
    expect(parsed(anything, given(text))).toEqual(parse(text, { merge: true }));
  });

  test("a value is located where it is written", () => {
    const text = "a: &a\n  port: 1\nb: *a\nc:\n  <<: *a\nd:\n  port: 2\n  <<: *a";
    const { origin } = ok(attempt(anything, given(text)));
    expect(["b.port", "c.port", "d.port"].map((path) => origin(path).line)).toEqual([2, 2, 7]);
  });

  test.each([
    ["a: &a [*a]", "a.yaml:1:8: an alias is inside its own anchor"],
    ["a: &a: 1", expect.stringContaining("ends with a colon")],
    ["a: &a 1\nb:\n  <<: *a", "a.yaml:3:3: << merges only a map, or a list of maps"],
    [`a: &a ${"x".repeat(100_000)}\nb: [${"*a,".repeat(200)}]`, expect.stringMatching(/^a.yaml:2:.*too far/)],
  ])("a bad one is refused: %#", (text, line) => expect(errors(anything, given(text))).toEqual([line]));
});

describe("a leading zero", () => {
  const schema = z.object({ mode: z.int().optional(), pin: z.int().optional().meta({ secret: true }) });
  const warnings = (text, settings) =>
    ok(attempt(schema, given(text, settings))).warnings.map(({ origin, message }) => [origin.line, message]);

  test("keeps the number decimal, and offers the octal one", () => {
    expect(parsed(schema, given("mode: 0755"))).toEqual({ mode: 755 });
    expect(warnings("\nmode: 0755")).toEqual([[2, expect.stringContaining("0o755")]]);
  });

  test("shows no digit of a secret", () => {
    expect(warnings("pin: 04321")).toEqual([[1, expect.not.stringContaining("4321")]]);
  });

  test.each(["644", "0o644", "0", "07", "0x1f", "1 # 0644"])("%s is clear", (text) => {
    expect(warnings(`mode: ${text}`)).toEqual([]);
  });

  test("in another tool's section is not ours to warn of", () => {
    const files = [{ path: "a.yaml", section: "app" }];
    const cwd = folder({ "a.yaml": "other: { mode: 0644 }\napp: { mode: 1 }" });
    expect(safeLoad(schema, { formats: [yaml], files, cwd, env: {} }).warnings).toEqual([]);
  });
});

describe("a section with only comments sets nothing", () => {
  const command = z.discriminatedUnion("name", [
    z.strictObject({ name: z.literal("build"), jobs: z.int().default(1) }),
    z.strictObject({ name: z.literal("clean") }),
  ]);

  test.each([
    ["build:\n  # jobs: 2\nclean:", "build"],
    ["profile:\n  # ci:", "build"],
    ["profile:\n  ci:\n    # jobs: 2", "build --profile ci"],
    ["extends:\n  # - base.yaml", "build"],
  ])("%j", (text, argv) => {
    const result = ok(
      attempt(z.strictObject({ command }), given(text, { argv, profiles: true, extends: true })),
    );
    expect(result).toMatchObject({ value: { command: { jobs: 1 } }, warnings: [] });
  });
});
