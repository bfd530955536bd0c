import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { configCommand } from "zodial/edit";
import { jsonSchema, manPage } from "zodial/generate";
import { duration } from "zodial/types";
import { folder, node, project } from "../support.js";

const Push = z.object({
  name: z.literal("push"),
  remote: z.string(),
  format: z.enum(["gzip", "brotli"]).default("gzip"),
});
const Schema = z.object({
  port: z.int().max(9999).default(80),
  wait: duration().default(5000),
  db: z.object({ url: z.string(), password: z.string().optional() }),
  command: z.discriminatedUnion("name", [Push, z.object({ name: z.literal("pull") })]),
});

const appOf = (settings, schema = Schema) =>
  cli(schema, { name: "app", files: ["app.toml"], configCommand, ...settings });

/** Runs command lines in a new folder, and gives what each prints, without the folder's path. */
function shell(files, { schema, ...settings } = {}) {
  const cwd = folder(files);
  const app = appOf(settings, schema);
  const attempt = (words, env) =>
    app.safeParse({
      argv: Array.isArray(words) ? words : words.split(" "),
      env: { HOME: join(cwd, "home"), ...env },
      cwd,
    });
  const textWith = (status) => (words, env) => {
    const result = attempt(words, env);
    expect(result.status, result.text).toBe(status);
    return result.text.replaceAll(`${cwd}/`, "");
  };
  return {
    cwd,
    attempt,
    prints: textWith("print"),
    fails: textWith("error"),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

describe("set and unset", () => {
  test("change the file, though required settings are missing and others are wrong", () => {
    const { prints, read } = shell({ "app.toml": "# mine\nport = 'x' # why\nwait = true\n" });
    expect(prints("config set port 81")).toBe("Set port in app.toml\n");
    expect(prints("config set push.format brotli")).toBe("Set push.format in app.toml\n");
    expect(prints("config unset wait")).toBe("Removed wait from app.toml\n");
    expect(prints("config unset wait")).toBe("wait is not set in app.toml\n");
    expect(read("app.toml")).toBe('# mine\nport = 81 # why\n\n[push]\nformat = "brotli"\n');
  });

  test("say which layer still has the last word", () => {
    const { prints } = shell({ "app.toml": "[profile.dev]\nport = 3\n" }, { profiles: true });
    expect(prints("config set port 81", { APP_PORT: "82" })).toContain("overridden by APP_PORT");
    expect(prints("config set port 81", { APP_PROFILE: "dev" })).toContain("overridden by app.toml:4:8");
    expect(prints("config set port 81", { APP_WAIT: "1s" })).not.toContain("overridden");
    expect(prints("config unset port", { APP_PORT: "82" })).toContain("still set by APP_PORT");
  });

  test("write into the profile that the flag names", () => {
    const { prints, read } = shell({}, { profiles: true });
    prints("config set port 81 --profile dev");
    expect(read("app.toml")).toBe("[profile.dev]\nport = 81\n");
    expect([prints("config get port"), prints("config get port --profile dev")]).toEqual(["80\n", "81\n"]);
  });

  test.each(["@words", "port=1", "--help", "", "two words"])("take the value %j as it stands", (value) => {
    const { prints } = shell({}, { responseFiles: true, assignments: true });
    prints(["config", "set", "db.url", ...(value.startsWith("-") ? ["--"] : []), value]);
    expect(prints("config get db.url")).toBe(`${value}\n`);
  });

  test.each([
    ["config set port 10000", "error: app.toml: port: must be at most 9999"],
    ["config set push.format zip", "error: app.toml: push.format: expected"],
    ["config set prot 1", "error: prot: unknown key; did you mean port?"],
    ["config set port", "<value> is required"],
    ["config set db.password=hunter2", "give the key and the value apart"],
    ["config set db.password my hunter2", "quote a value that has spaces"],
    ["config set db.password --hunter2", "put -- before"],
    ["config sett", "did you mean set?"],
    ["config", "Print the value that is in force"],
  ])("refuse %s", (line, message) => {
    const { fails, cwd } = shell();
    expect(fails(line)).toContain(message);
    expect(fails(line)).not.toContain("hunter2");
    expect(existsSync(join(cwd, "app.toml"))).toBe(false);
  });

  test("refuse a key that no file may set", () => {
    const schema = z.object({
      yes: z
        .boolean()
        .default(false)
        .meta({ layers: ["argv"] }),
    });
    expect(shell({}, { schema }).fails("config set yes true")).toContain("yes");
  });
});

describe("path", () => {
  test("is the named file, else the user's, else the last of files", () => {
    const files = ["low.toml", "app.toml", "conf.d/*.toml"];
    expect(shell({ "conf.d/a.toml": "" }, { files }).prints("config path")).toBe("app.toml\n");
    const { prints, read } = shell({}, { discover: true });
    expect(prints("--config a.ini config path --config b.json")).toBe("b.json\n");
    expect(prints("config path", { APP_CONFIG: "c.toml" })).toBe("c.toml\n");
    prints("config set port 81");
    expect(read(prints("config path").trim())).toBe("port = 81\n");
    expect(prints("config path")).toBe("home/.config/app/config.toml\n");
    const own = shell({ "home/.config/app.json": "{}" }, { discover: true });
    expect(own.prints("config path")).toBe("home/.config/app.json\n");
  });

  test("is an error where there is none", () => {
    expect(shell({}, { files: [] }).fails("config set port 1")).toContain("name one with --config");
  });
});

describe("get and list", () => {
  const files = {
    "app.toml": '[db]\nurl = "pg://me:hunter2@db/x"\npassword = "hunter2"\n[push]\nremote = "r"\n',
  };

  test("get prints the value in force as text", () => {
    const { prints, fails } = shell(files);
    expect(prints("config get wait")).toBe("5s\n");
    expect(prints("config get port", { APP_PORT: "81" })).toBe("81\n");
    expect(prints("--port 82 config get port")).toBe("82\n");
    expect(prints("config get push.remote")).toBe("r\n");
    expect(prints("config get db.password")).toBe("hunter2\n");
    expect(prints("config get db")).not.toContain("hunter2");
    expect(fails("config get port", { APP_PORT: "x" })).toContain("APP_PORT: port: expected an integer");
    expect(shell().fails("config get db.url")).toMatch(/^error: db.url is not set\n/);
  });

  test("list has every subcommand's keys, masks secrets and reads a source once", () => {
    let reads = 0;
    const sources = [{ name: "store", read: () => ({ port: ++reads }) }];
    expect(shell(files, { sources }).prints("config list").split("\n")).toEqual([
      "port = 1",
      "wait = 5s",
      "db.url = pg://me:***@db/x",
      "db.password = [secret]",
      "push.remote = r",
      "push.format = gzip",
      "",
    ]);
    expect(reads).toBe(1);
  });

  test("a real process warns of what is wrong, runs no handler and exits 0", () => {
    const main = `import * as z from "zod"; import { cli } from "zodial"; import { configCommand } from "zodial/edit";
      const schema = z.object({ a: z.int(), b: z.int().default(2), c: z.string() });
      await cli(schema, { files: ["app.toml"], configCommand }).run(() => console.log("ran"));`;
    const cwd = project({ "main.js": main, "app.toml": "a = true" });
    const { status, stdout, stderr } = node(["main.js", "config", "list"], { cwd });
    expect([status, stdout]).toEqual([0, "a = true\nb = 2\n"]);
    expect(stderr).toMatch(/^warning: app.toml:1:5: a: expected an integer.*\n$/);
  });
});

describe("the word config", () => {
  test("belongs to the program unless it is the first bare word", () => {
    const schema = z.object({
      mode: z.string().optional(),
      files: z.array(z.string()).meta({ positional: true }),
    });
    const { attempt, prints } = shell({}, { schema });
    expect(attempt("--mode config a config").value).toEqual({ mode: "config", files: ["a", "config"] });
    expect(attempt("-- config").value.files).toEqual(["config"]);
    expect(prints("config path")).toBe("app.toml\n");
  });

  test("cannot name a subcommand of the program's own", () => {
    const own = (member) => () => appOf({}, z.discriminatedUnion("name", [member]));
    expect(own(z.object({ name: z.literal("config") }))).toThrow(DefinitionError);
    expect(own(z.object({ name: z.literal("setup") }).meta({ aliases: ["config"] }))).toThrow(
      DefinitionError,
    );
  });

  test("is in help and in the man page, but is no setting", () => {
    const { prints } = shell({ "app.toml": "broken" });
    expect(prints("--help")).toMatch(/^ +config +Show and change/m);
    expect(prints("config --help")).toMatch(/list.*get.*set.*unset.*path/s);
    expect(prints("config set --help")).toMatch(/Usage: app config set.* <key> <value>/);
    expect(appOf().help("config set")).toContain("push.format");
    expect(manPage(appOf())).toMatch(/config set.*push\.format/s);
    expect(jsonSchema(appOf()).properties).not.toHaveProperty("config");
  });
});
