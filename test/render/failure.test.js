import { describe, expect, test } from "vitest";
import * as z from "zod";
import { safeLoad } from "zodial";
import { attempt, errors } from "../support.js";

const command = (name, description, shape = {}) =>
  z.object({ name: z.literal(name), ...shape }).describe(description);

const list = command("list", "List pull requests", {
  limit: z.int().min(1).default(30).meta({ short: "L" }),
  label: z.array(z.string().max(3)).optional(),
  page: z.object({ size: z.int().max(9).optional() }),
});
const secret = command("debug", "For maintainers").meta({ hidden: true });
const pr = command("pr", "Work with pull requests", {
  repo: z.string().min(3).optional(),
  command: z.discriminatedUnion("name", [list, command("view", "Show one\nwith its comments"), secret]),
});
const gh = z.object({ command: z.discriminatedUnion("name", [pr]) });

describe("a line has only names that the user could have typed", () => {
  test.each([
    [{ argv: "pr list -L 0" }, "-L: must be at least 1 (got 0)"],
    [{ argv: "pr list --page-size 10" }, "--page-size: must be at most 9 (got 10)"],
    [{ argv: 'pr list --page {"size":10}' }, "--page: page.size: must be at most 9 (got 10)"],
    [{ argv: "pr list --label x --label" }, "--label: needs a value"],
    [{ argv: "pr list --label x --label long" }, '--label: must have at most 3 characters (got "long")'],
    [{ argv: "pr list --repo a" }, '--repo: must have at least 3 characters (got "a")'],
    [
      { argv: "pr list", env: { APP_PR_LIST_LIMIT: "0" } },
      "APP_PR_LIST_LIMIT: limit: must be at least 1 (got 0)",
    ],
    [
      { argv: "pr list", files: { "a.toml": "[pr.list]\nlimit = 0" } },
      "a.toml:2:9: pr.list.limit: must be at least 1 (got 0)",
    ],
  ])("%j", (given, line) => {
    expect(errors(gh, given)).toEqual([line]);
  });

  test("where the schema itself is the union", () => {
    const given = { argv: "list", files: { "a.toml": "[list]\nlimit = 0" } };
    expect(errors(z.discriminatedUnion("name", [list]), given)[0]).toContain(" list.limit: must be");
  });

  test("for a check on a whole subcommand", () => {
    const sync = command("sync", "", { all: z.boolean() }).refine(({ all }) => !all, "not today");
    const schema = z.object({ command: z.discriminatedUnion("name", [sync]) });
    expect(errors(schema, { argv: "sync --all" }).join()).not.toContain("command");
  });

  test("while the problem keeps its path in the result", () => {
    expect(attempt(gh, { argv: "pr list -L 0" }).problems[0].path).toEqual(["command", "command", "limit"]);
  });
});

describe("the pointer to help", () => {
  const lastLine = (schema, given) => attempt(schema, given).text.trimEnd().split("\n").at(-1);

  test.each([
    ["pr list -L 0 --oops", "app pr list --help"],
    ["pr lst", "app pr --help"],
    ["--oops", "app --help"],
  ])("for %j is %j", (argv, line) => {
    expect(lastLine(gh, { argv })).toBe(`Run "${line}" for usage.`);
    expect(attempt(gh, { argv: line.slice("app ".length) }).status).toBe("print");
  });

  test("uses the spelling that no field has taken", () => {
    expect(lastLine(z.object({ help: z.string() }))).toBe('Run "app -h" for usage.');
  });

  test("is left out where no argument is at fault", () => {
    expect(lastLine(gh, { argv: "pr list", env: { APP_PR_LIST_LIMIT: "0" } })).toMatch(/^error: /);
    expect(safeLoad(z.object({ port: z.int() }), { env: {} }).text).not.toContain("--help");
  });
});

test("a bare group lists its commands", () => {
  expect(attempt(gh, { argv: "pr" })).toMatchObject({
    status: "error",
    problems: [{ code: "missing_command", message: "a subcommand is required: list or view" }],
    text: `error: a subcommand is required

Commands:
  list     List pull requests
  view     Show one

Run "app pr --help" for usage.
`,
  });
});
