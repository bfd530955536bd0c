import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { completion, manPage, markdown, template } from "zodial/generate";
import { attempt, parsed } from "../support.js";

const text = (meta) => z.string().optional().meta(meta);
const flag = (meta) => z.boolean().default(false).meta(meta);
const command = (name, shape, meta = {}) => z.object({ name: z.literal(name), ...shape }).meta(meta);
const commands = (...list) => z.discriminatedUnion("name", list);

const helpOf = (schema, argv = "", settings = {}) =>
  attempt(schema, { argv: `${argv} --help`, env: { COLUMNS: "120" }, ...settings }).text;

/** The first name of each item, by the title of its section. */
function outline(help) {
  const sections = [...help.matchAll(/^(\S.*):\n((?: .*\n)+)/gm)].map(([, title, body]) => [
    title,
    body.match(/(?<=^ {2}(?: {4})?)[^\s,]+/gm),
  ]);
  return Object.fromEntries(sections.filter(([title]) => title !== "General options"));
}

/** What help says about the item with this name, on one line. */
const about = (help, name) =>
  help
    .replace(/\n {10,}/g, " ")
    .split("\n")
    .find((line) => line.trim().split(/,? /).slice(0, 2).includes(name) && line.startsWith(" "));

describe("heading", () => {
  const schema = z.object({
    color: flag({ heading: "Output" }),
    verbose: flag({}),
    db: z.object({ host: text({}), trace: flag({ heading: "Output:" }) }).meta({ heading: "Database" }),
    command: commands(
      command("run", {}, { heading: "Common commands" }),
      command("prune", {}),
      command("exec", {}, { heading: "Common commands" }),
    ),
  });

  test("gathers options and subcommands", () => {
    expect(Object.entries(outline(helpOf(schema)))).toEqual([
      ["Common commands", ["run", "exec"]],
      ["Commands", ["prune"]],
      ["Options", ["--verbose"]],
      ["Output", ["--color", "--db-trace"]],
      ["Database", ["--db-host"]],
    ]);
  });

  test("holds for a bare group and in the manuals", () => {
    expect(outline(attempt(schema).text)["Common commands"]).toEqual(["run", "exec"]);
    expect(markdown(cli(schema))).toMatch(/## Common commands\n.*## Output\n.*## Database\n/s);
    expect(manPage(cli(schema))).toMatch(/SH "COMMON COMMANDS".*SH "OUTPUT"/s);
  });
});

test("help shows the default command's arguments and options", () => {
  const dev = z.object({
    name: z.literal("dev").default("dev"),
    root: text({ positional: true }),
    port: text({}),
  });
  const help = helpOf(commands(dev, command("build", { minify: flag({}) })));
  expect(help).toContain("Usage: app [options] [command]\n       app [options] [root]\n");
  expect(outline(help)).toEqual({
    Commands: ["dev", "build"],
    "Arguments (dev, the default command)": ["[root]"],
    "Options (dev, the default command)": ["--port"],
  });
});

test("a numeric enum is shown by its names, which can be typed", () => {
  const Level = z.enum({ 0: "Debug", 1: "Info", Debug: 0, Info: 1 });
  const schema = z.object({ level: Level.default(1), skip: z.array(Level).optional() });
  expect(about(helpOf(schema), "--level")).toContain("[choices: Debug (0), Info (1)] [default: Info]");
  expect(about(helpOf(schema), "--skip")).toContain("[choices: Debug (0), Info (1)]");
  expect(parsed(schema, { argv: "--level Debug" }).level).toBe(0);
});

describe("wide characters", () => {
  /** Only right for the characters of these tests, but it owes nothing to the code under test. */
  const columns = (line) =>
    [...new Intl.Segmenter().segment(line)].reduce(
      (sum, { segment }) => sum + (segment >= "\u2600" ? 2 : 1),
      0,
    );
  const japanese = "接続先のデータベースを指定します。省略すると、（設定ファイル）の値を使います。".repeat(3);
  const schema = z.object({
    name: text({ description: japanese, metavar: "名前" }),
    family: text({ description: "@ 👨‍👩‍👧 ✅ 🇯🇵 ".repeat(20), metavar: "👨‍👩‍👧" }),
    cafe: text({ description: "@ 한국어 설명은 띄어쓰기에서 나눕니다 ".repeat(9), metavar: "cafe\u0301" }),
  });
  const helpAt = (width) => helpOf(schema, "", { description: japanese, env: { COLUMNS: String(width) } });

  test.each([41, 60, 79, 80])("wrap within %i columns, and none is lost", (width) => {
    const help = helpAt(width);
    expect(Math.max(...help.split("\n").map(columns))).toBeLessThanOrEqual(width);
    expect(help.replace(/\n */g, "").split(japanese)).toHaveLength(3);
    expect(help).not.toMatch(/^ *[。、）ー]|（$/m);
    expect(help.match(/띄어쓰기에서/g)).toHaveLength(9);
  });

  test("line up", () => {
    const starts = helpAt(80).match(/^ +--\w+ <.*?> +(?=[@接R])/gm);
    expect(starts).toHaveLength(4);
    expect(new Set(starts.map(columns)).size).toBe(1);
  });
});

test("conflicts are shown on both sides, and in a template by their keys", () => {
  const schema = z.object({
    asJson: flag({ conflicts: ["quiet"] }),
    quiet: flag({}),
    tlsKeyPath: text({ requires: ["tlsCert"] }),
    tlsCert: text({}),
  });
  const help = helpOf(schema);
  expect(about(help, "--as-json")).toContain("[conflicts with --quiet]");
  expect(about(help, "--quiet")).toContain("[conflicts with --as-json]");
  expect(about(help, "--tls-key-path")).toContain("[requires --tls-cert]");
  const app = cli(schema, { name: "app" });
  expect(markdown(app)).toContain("conflicts with --quiet");
  expect(template(app, "toml")).toMatch(/conflicts with asJson.*requires tlsCert/s);
  expect(template(app, "env")).toContain("requires APP_TLS_CERT");
});

test("an exclusive group says so, whether or not a heading mixes it with other options", () => {
  const group = (meta) => z.object({ case: z.object({ smart: flag({}), ignore: flag({}) }).meta(meta) });
  expect(helpOf(group({ exclusive: "last" }))).toContain("(the last of these that is given wins)");
  expect(helpOf(group({ exclusive: true, heading: "Search" }))).toContain("[conflicts with --case-ignore]");
});

describe("layers", () => {
  const schema = z.object({
    yes: flag({ layers: ["argv"] }),
    endpoint: text({ layers: ["argv", "env", "file"] }),
    injected: text({ layers: ["env"] }),
    lint: z.object({ style: text({}) }).meta({ layers: ["file", "project"] }),
    vault: text({ layers: ["source"] }),
    proxy: z.object({ host: z.string(), force: flag({ layers: ["argv"] }) }).optional(),
  });
  const app = cli(schema, { name: "app" });

  test("help shows only the ways that may set a field", () => {
    const help = helpOf(schema);
    expect(outline(help)["Settings with no flag"]).toEqual(["APP_INJECTED", "lint.style"]);
    expect(help).not.toMatch(/APP_YES|--injected|APP_LINT|vault/i);
    expect(about(help, "--endpoint")).toContain("[not from a project's files] [env: APP_ENDPOINT]");
  });

  test("a subcommand's help does not list a parent's setting as an option", () => {
    const parent = z.object({
      token: text({ layers: ["env"] }),
      quiet: flag({}),
      command: commands(command("go", {})),
    });
    expect(outline(helpOf(parent, "go"))).toEqual({
      "Global options": ["--quiet"],
      "Settings with no flag": ["APP_TOKEN"],
    });
  });

  test("so do the manuals", () => {
    expect(markdown(app)).not.toMatch(/`yes`|APP_YES|`injected`/);
    expect(manPage(app)).not.toMatch(/File key: (?:yes|injected)/);
  });

  test.each(["toml", "json", "ini"])("and the %s template", (format) => {
    expect(template(app, format)).toMatch(/endpoint.*style/s);
    expect(template(app, format)).not.toMatch(/yes|injected|vault|force/);
  });

  test("and the env template", () => {
    expect(template(app, "env")).toMatch(/APP_ENDPOINT=.*APP_INJECTED=/s);
    expect(template(app, "env")).not.toMatch(/yes|style|vault|force/i);
  });
});

describe("flags at two levels", () => {
  const schema = z.object({
    file: text({ short: "f" }),
    dryRun: flag({}),
    context: z.string().meta({ global: false }),
    command: commands(command("logs", { follow: flag({ short: "f" }), dryRun: flag({}) })),
  });

  test("a subcommand's help has only what works after its word", () => {
    const help = helpOf(schema, "logs");
    expect(outline(help)).toEqual({
      Options: ["-f", "--dry-run"],
      "Global options": ["--file", "--dry-run"],
    });
    expect(about(help, "--dry-run")).toContain("[also sets the global --dry-run]");
    expect(help).toContain("Usage: app --context <text> logs [options]\n");
  });

  test("the parent's help says which flag has to come first", () => {
    expect(about(helpOf(schema), "--context")).toContain("[only before the command]");
  });
});

test("usage shows the words after -- and a value that has to be joined", () => {
  const schema = z.object({
    paths: z.array(z.string()).meta({ positional: "--" }),
    branch: text({ positional: true }),
    pretty: text({ nargs: "?", implicit: "medium", metavar: "format" }),
  });
  const help = helpOf(schema, "", { getopt: true });
  expect(help).toContain("Usage: app [options] [branch] [-- paths...]\n");
  expect(help).toContain("--pretty[=<format>]");
});

describe("built-in flags", () => {
  const schema = z.object({ command: commands(command("go", {})) });
  const builtins = {
    help: { flag: "usage" },
    config: { short: "c" },
    printConfig: false,
    completion: { hidden: true },
  };
  const app = cli(schema, { name: "app", builtins });

  test.each([app.help(), markdown(app), manPage(app).replaceAll("\\-", "-")])(
    "are shown as set (%#)",
    (shown) => {
      expect(shown).toMatch(/-c, --config.*--no-config.*-h, --usage/s);
      expect(shown).not.toMatch(/--help|--print-config|--completion/);
    },
  );

  test("a failure points to the flag that exists, if one does", () => {
    expect(app.safeParse(["go", "-x"]).text).toContain('Run "app go --usage" for usage.');
    expect(attempt(schema, { argv: "go -x", builtins: { help: false } }).text).not.toContain("Run ");
  });
});

test("no output has a credential or a former name", () => {
  const url = "postgres://me:hunter2@db/main";
  const schema = z.object({
    dsn: z.enum([url, "none"]).default(url),
    mirror: text({ examples: [url], nargs: "?", implicit: url, renamedFrom: ["oldMirror"] }),
    headers: z
      .record(z.string(), z.string())
      .optional()
      .meta({ examples: [{ password: "hunter2" }] }),
  });
  const app = cli(schema, { name: "app", examples: [`app --dsn ${url}`] });
  const outputs = [app.help(), markdown(app), manPage(app), completion(app, "bash"), template(app, "env")];
  for (const output of [...outputs, template(app, "toml")])
    expect(output).not.toMatch(/hunter2|old.?mirror/i);
});
