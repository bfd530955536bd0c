import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { ODD_CHOICES } from "../../test/generate/apps.js";
import { node, project } from "../../test/support.js";
import { DRIVERS, installed, session, typeInBash, typeInFish, typeInNushell, typeInZsh } from "./shells.js";

const PROGRAM = `#!${process.execPath}
import { appendFileSync } from "node:fs";
import * as z from "zod";
import { cli } from "zodial";

appendFileSync("started", "x");
process.stdout.write("a banner with no end of line");
const live = (complete, more) => z.string().optional().meta({ complete, ...more });
const odd = ${JSON.stringify(ODD_CHOICES)};
const checkout = z.object({
  name: z.literal("checkout"),
  branch: live(async () => ["main", "fix: it's $HOME"], { positional: true }),
});
const schema = z.object({
  needed: z.string(),
  level: z.enum(["low", "high"]).optional(),
  pick: live(() => [...odd, "x\\ntouch marker", 7, ""], { short: "p" }),
  echo: live((word) => [word + "-seen"]),
  hosts: z.array(z.string().meta({ complete: () => ["a.test", "b.test"] })).default([]),
  noisy: live(() => { console.log("out"); console.error("err"); setInterval(() => {}, 99); return ["fine"]; }),
  throws: live(() => { throw new Error("no database"); }),
  rejects: live(() => Promise.reject(new Error("no database"))),
  late: live(() => new Promise((resolve) => setTimeout(resolve, 90_000, ["late"]))),
  blocks: live(() => { for (;;); }),
  command: z.discriminatedUnion("name", [checkout]).optional(),
});
await cli(schema, { name: "tool", files: ["broken.toml"] }).run(() => appendFileSync("handled", "x"));
appendFileSync("went-on", "x");
`;

/** A shell with the program's script loaded and the program on its path, in a folder with a broken config. */
function open(name) {
  const cwd = project({ "bin/tool": PROGRAM, "broken.toml": "= [" });
  chmodSync(join(cwd, "bin/tool"), 0o755);
  const { stdout } = node(["bin/tool", "--completion", name], { cwd: project({ "bin/tool": PROGRAM }) });
  const script = stdout.replace("a banner with no end of line", "");
  return { ...session(script, cwd, join(cwd, "bin")), has: (file) => existsSync(join(cwd, file)), cwd };
}

describe.each(Object.keys(DRIVERS))("live values in %s", (name) => {
  const inShell = test.skipIf(!installed[name]);
  const offered = (shell, line) =>
    DRIVERS[name]
      .offers(shell, line)
      .map(({ word }) => word.replace(/^--\w+=/, ""))
      .sort();

  inShell("come from the program, whose config is broken and whose handler does not run", () => {
    const shell = open(name);
    expect(offered(shell, "tool checkout ")).toEqual(["fix: it's $HOME", "main"]);
    expect(offered(shell, "tool --hosts a.test --hosts=b")).toEqual(["b.test"]);
    expect(readFileSync(join(shell.cwd, "started"), "utf8")).toBe("xx");
    expect(["handled", "went-on"].filter(shell.has)).toEqual([]);
  });

  inShell("stay text", () => {
    const shell = open(name);
    // Fish holds back a word with a leading dot until that is typed.
    const words = [...offered(shell, "tool -p "), ...offered(shell, "tool --pick .")];
    expect(new Set(words)).toEqual(new Set(ODD_CHOICES));
    expect(shell.has("marker")).toBe(false);
  });

  inShell("are asked for with the word so far", () => {
    expect(offered(open(name), "tool --echo=a:b")).toEqual(["a:b-seen"]);
  });

  inShell("are told apart from what else the program prints", () => {
    expect(offered(open(name), "tool --noisy ")).toEqual(["fine"]);
  });

  inShell.each(["throws", "blocks"])("are none if the function %s", (flag) => {
    expect(offered(open(name), `tool --${flag} `)).toEqual([]);
  });

  inShell("start no process for another field", () => {
    const shell = open(name);
    expect(offered(shell, "tool --level ")).toEqual(["high", "low"]);
    expect(offered(shell, "tool checkout --le")).toEqual(["--level"]);
    expect(shell.has("started")).toBe(false);
  });
});

describe.each([
  ["bash", typeInBash],
  ["zsh", typeInZsh],
  ["fish", typeInFish],
  ["nushell", typeInNushell],
])("Tab in %s", (name, type) => {
  test.skipIf(!installed[name]).each([
    ["tool checkout f\t", ["checkout", "fix: it's $HOME"]],
    ["tool --echo 'a $(b) c\t", ["--echo", "a $(b) c-seen"]],
    ["tool --echo '~/a\t", ["--echo", "~/a-seen"]],
    ["tool --echo '.../a\t", ["--echo", ".../a-seen"]],
  ])("turns %j into arguments", (keys, words) => {
    expect(type(open(name), keys)).toEqual(words);
  });
});

describe("a request", () => {
  const request = (field) => ["--help", `--zodial-complete=0:${field}`, "--zodial-word=m"];

  test.each(["rejects", "late"])("gets an empty answer if the promise %s", (field) => {
    const cwd = project({ "tool.js": PROGRAM });
    expect(node(["tool.js", ...request(field)], { cwd })).toMatchObject({
      status: 0,
      stdout: "a banner with no end of line\n",
      stderr: "",
    });
  });

  test("is answered by a sync parse, unless the function is async", () => {
    const schema = z.object({
      now: z.string().meta({ complete: (word) => [`${word}1`] }),
      later: z.string().meta({ complete: () => Promise.reject(new Error("unheard")) }),
    });
    expect(cli(schema).safeParse(request("now"))).toEqual({ status: "print", text: "\nzodial-value:m1\n" });
    expect(cli(schema).safeParse(request("later"))).toEqual({ status: "print", text: "\n" });
  });

  test("shows help, and so runs nothing, in a program that no longer has the hint", () => {
    const app = cli(z.object({ now: z.string().optional() }), { allowUnknownArgs: true });
    expect(app.safeParse(request("now")).text).toContain("Usage:");
    expect(app.safeParse(request("now").slice(1)).rest).toEqual(request("now").slice(1));
  });
});
