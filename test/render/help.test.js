import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { Options } from "../../examples/backup/options.js";
import { attempt, node, project } from "../support.js";

const helpOf = (schema, given) => attempt(schema, { argv: "--help", ...given }).text;

test("help has groups, placeholders, choices, bounds, defaults and variables", async () => {
  const help = (argv) => helpOf(Options, { name: "stash", argv, env: { COLUMNS: "80" } });
  await expect(`${help("--help")}\n---\n\n${help("backup --help")}`).toMatchFileSnapshot("stash-help.txt");
});

test.each([60, 80, 120])("help fits %i columns", (columns) => {
  const lines = helpOf(Options, { argv: "backup -h", env: { COLUMNS: String(columns) } }).split("\n");
  const widest = Math.max(...lines.map((line) => line.length));
  expect(widest).toBeLessThanOrEqual(columns);
  expect(widest).toBeGreaterThan(columns - 20);
});

test("help works when the config does not parse and the arguments are wrong", () => {
  const result = attempt(z.object({ n: z.int() }), { argv: "--oops --help", files: { "a.toml": "= [" } });
  expect(result).toMatchObject({ status: "print", text: expect.stringContaining("--n <int>") });
});

test("help leaves out what is hidden, an integer's own bounds, and a default that changes", () => {
  const schema = z.object({
    debug: z.boolean().optional().meta({ hidden: true }),
    count: z.int().optional(),
    id: z.string().default(() => crypto.randomUUID()),
  });
  expect(helpOf(schema)).not.toMatch(/debug|9007|default:/);
});

test("help shows the defaults that the settings give, the examples and the description", () => {
  const settings = { defaults: { n: 7 }, examples: ["app --n 1"], description: "Counts." };
  expect(helpOf(z.object({ n: z.int() }), settings)).toMatch(
    /^Counts\.\n.*\[default: 7\].*Examples:\n {2}app --n 1\n/s,
  );
});

test("app.help takes command words", () => {
  const app = cli(Options, { name: "stash" });
  expect(app.help(["restore"])).toContain("Usage: stash restore");
  expect(() => app.help(["nothing"])).toThrow("no subcommand nothing");
});

test("--version prints the version, and exists only if there is one", () => {
  expect(attempt(z.object({}), { argv: "--version", version: "1.2.3" }).text).toBe("1.2.3\n");
  expect(attempt(z.object({}), { argv: "--version" }).status).toBe("error");
});

describe("in a real process", () => {
  const script = `import * as z from "zod"; import { cli } from "zodial";
    const fields = Array.from({ length: 3000 }, (_, n) => ["field" + n, z.int().optional().describe("One of many")]);
    cli(z.object(Object.fromEntries(fields)), { name: "app" }).parse();`;

  test("colour follows FORCE_COLOR and NO_COLOR", () => {
    const cwd = project({ "app.js": script });
    const isColoured = (env) => node(["app.js", "--help"], { cwd, env }).stdout.includes("\x1b[");
    expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("all of a long help arrives through a slow pipe, and a closed one is no error", () => {
    const cwd = project({ "app.js": script });
    const piped = (reader) =>
      spawnSync("sh", ["-c", `"$0" app.js --help | ${reader}`, process.execPath], { cwd, encoding: "utf8" });
    expect(piped("(sleep 1; cat)").stdout).toBe(node(["app.js", "--help"], { cwd }).stdout);
    expect(piped("head -1")).toMatchObject({ stdout: "Usage: app [options]\n", stderr: "" });
  });
});
