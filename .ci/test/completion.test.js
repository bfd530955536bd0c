import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { completion } from "zodial/generate";
import { ODD_CHOICES, ODD_TEXT, odd, ship } from "../../test/generate/apps.js";
import { folder } from "../../test/support.js";
import { DRIVERS, installed, session, typeInBash, typeInNushell, typeInZsh } from "./shells.js";

const FILES = {
  "notes.txt": "",
  "my file.txt": "",
  "src/main.ts": "",
  "src/lib/util.ts": "",
  "src/lib/it's $(x).ts": "",
};
const LEVELS = ["debug", "info", "warn"];
const [ODD_SUMMARY] = ODD_TEXT.split("\n");

const open = (app, name, cwd = folder(FILES)) => session(completion(app, name), cwd);

const serve = cli(
  z.discriminatedUnion("mode", [
    z.object({
      mode: z.literal("start").default("start"),
      stage: z.enum(["dev", "prod"]).meta({ positional: true }),
      color: z
        .enum(["always", "never"])
        .optional()
        .meta({ aliases: ["colour"] }),
      apiToken: z.enum(["hunter2"]).optional().meta({ secret: true }),
    }),
    z.object({ mode: z.literal("halt") }),
  ]),
  { name: "serve" },
);

describe.each(Object.keys(DRIVERS))("%s", (name) => {
  const inShell = test.skipIf(!installed[name]);

  /** The shells differ on whether an offer repeats `--flag=`, and on a folder's slash. */
  const offered = (app, line, cwd) =>
    DRIVERS[name]
      .offers(open(app, name, cwd), line)
      .map(({ word }) => word.replace(/^-[\w-]+=|\/$/g, ""))
      .sort();

  inShell.each([
    ["subcommands", "ship ", ["build", "remote"]],
    ["a subcommand's start", "ship b", ["build"]],
    ["nested subcommands and aliases", "ship remote ", ["add", "remove", "rm"]],
    ["flags", "ship --l", ["--label", "--level"]],
    ["a group's flags", "ship --db", ["--db-max-conns", "--db-password"]],
    ["a subcommand's flags", "ship build --ta", ["--tags", "--target"]],
    ["no flags of another subcommand", "ship remote --ta", ["--tags"]],
    ["a parent's flags after an alias", "ship remote rm --le", ["--level"]],
    ["negations", "ship remote add --no-", ["--no-config", "--no-fetch", "--no-tags", "--no-verbose"]],
    ["choices", "ship --level ", LEVELS],
    ["choices after a short flag", "ship -l ", LEVELS],
    ["choices after a cluster", "ship -vl ", LEVELS],
    ["choices after =", "ship --level=", LEVELS],
    ["a choice's start after =", "ship build --level=w", ["warn"]],
    ["choices with a colon", "ship build --target n", ["node:20", "node:22"]],
    ["a boolean after =", "ship --verbose=", ["false", "true"]],
    ["subcommands after a boolean", "ship --verbose ", ["build", "remote"]],
    ["subcommands after a value", "ship --level=warn -l info ", ["build", "remote"]],
    ["past a value that is spelt like a subcommand", "ship --label remote ", ["build", "remote"]],
    ["nothing for free text", "ship --label ", []],
    ["each member of a tuple", "ship --corner top ", ["left", "right"]],
    ["more values or a subcommand", "ship --tags red ", ["build", "green", "red", "remote"]],
    ["a built-in flag's choices", "ship --completion z", ["zsh"]],
    ["a positional's choices", "ship remote add ", ["git", "hg"]],
    ["a second positional", "ship remote add git --fetch ", ["src"]],
    ["nothing after the last positional", "ship remote add git src ", []],
    ["a positional after --", "ship remote add -- ", ["git", "hg"]],
    ["files", "ship build notes.txt ", ["my file.txt", "notes.txt", "src"]],
    ["files in a folder", "ship --config src/", ["src/lib", "src/main.ts"]],
    ["files after =", "ship --config=no", ["notes.txt"]],
    ["folders", "ship --cache ", ["src"]],
    ["folders after =", "ship --cache=src/", ["src/lib"]],
  ])("completes %s", (_, line, words) => {
    expect(offered(ship, line)).toEqual(words);
  });

  inShell("offers short and built-in flags, but no hidden one", () => {
    const flags = offered(ship, "ship -");
    expect(flags).toEqual(expect.arrayContaining(["-v", "-h", "--help", "--version", "--print-config"]));
    expect(flags).not.toContain("--internal");
  });

  inShell("completes for the default subcommand before its word", () => {
    expect(offered(serve, "serve ")).toEqual(["dev", "halt", "prod", "start"]);
    expect(offered(serve, "serve --colour ")).toEqual(["always", "never"]);
    expect(offered(serve, "serve dev ")).toEqual([]);
  });

  test("keeps a secret's choices out of the script", () => {
    expect(completion(serve, name)).not.toContain("hunter2");
  });

  inShell("offers odd choices and names as text", () => {
    const cwd = folder();
    // Fish holds back a word with a leading dot until that is typed.
    const choices = [...offered(odd, "odd-one --pick ", cwd), ...offered(odd, "odd-one --pick .", cwd)];
    expect(new Set(choices)).toEqual(new Set(ODD_CHOICES));
    expect(offered(odd, "odd-one g", cwd)).toEqual(["go$(touch marker)"]);
    expect(offered(odd, "odd-one --pi", cwd)).toEqual(["--pick"]);
    expect(existsSync(join(cwd, "marker"))).toBe(false);
  });
});

describe.each([
  ["bash", typeInBash],
  ["zsh", typeInZsh],
])("Tab in %s", (name, type) => {
  const inShell = test.skipIf(!installed[name]);

  inShell.each([
    ["ship bu\t--tar\tw\t", ["build", "--target", "web"]],
    ["ship build --target=node:22\tno\t", ["build", "--target=node:22", "notes.txt"]],
    ["ship build my\ts\tm\t", ["build", "my file.txt", "src/main.ts"]],
    ["ship build my\\ f\t'my f\t", ["build", "my file.txt", "my file.txt"]],
    ["ship build src/lib/i\tsrc/lib/it\\'\t", ["build", "src/lib/it's $(x).ts", "src/lib/it's $(x).ts"]],
    ["ship --config=s\tm\t", ["--config=src/main.ts"]],
    ["ship --label 'a b' --level \"w\t", ["--label", "a b", "--level", "warn"]],
    ["ship --level  build\x02\x02\x02\x02\x02\x02d\t", ["--level", "debug", "build"]],
    ["ship >/dev/null remote a\t", ["remote", "add"]],
  ])("turns %j into arguments", (keys, words) => {
    expect(type(open(ship, name), keys)).toEqual(words);
  });

  inShell.each(["", "'", '"'])("quotes an odd choice that starts with %j", (quote) => {
    const cwd = folder();
    const keys = ODD_CHOICES.map((choice) => `--pick ${quote}${choice[0]}\t`).join(" ");
    expect(type(open(odd, name, cwd), `odd-one ${keys}`)).toEqual(
      ODD_CHOICES.flatMap((each) => ["--pick", each]),
    );
    expect(existsSync(join(cwd, "marker"))).toBe(false);
  });

  inShell("enters a subcommand with an odd name", () => {
    expect(type(open(odd, name), "odd-one g\t--fa\t")).toEqual(["go$(touch marker)", "--fast"]);
  });
});

test.skipIf(!installed.zsh)("zsh lists descriptions", () => {
  const shell = open(odd, "zsh");
  typeInZsh(shell, "odd-one --p\x0c");
  expect(shell.read("screen")).toContain(`-- ${ODD_SUMMARY}`);
});

for (const name of ["fish", "nushell", "powershell"]) {
  test.skipIf(!installed[name])(`${name} gets descriptions`, () => {
    expect(DRIVERS[name].offers(open(odd, name), "odd-one --pi")).toEqual([
      { word: "--pick", note: ODD_SUMMARY },
    ]);
  });
}

test.skipIf(!installed.nushell || !installed.zsh).each([
  ["ship remote a\t", ["remote", "add"]],
  ["ship build --level=w\t", ["build", "--level=warn"]],
  ["ship --label 'a b' build my\t", ["--label", "a b", "build", "my file.txt"]],
  ["ship --config=my\t", ["--config=my file.txt"]],
])("Tab in Nushell turns %j into arguments", (keys, words) => {
  expect(typeInNushell(open(ship, "nushell"), keys)).toEqual(words);
});

test.skipIf(!installed.nushell)("Nushell keeps the completer of other programs", () => {
  const completer = "$env.config.completions.external.completer";
  const source = `${completer} = {|spans| $spans.0 }; source ~/script; do ${completer} [git '']`;
  expect(open(ship, "nushell").run("nu", ["-n", "-c", source]).stdout).toBe("git\n");
});

test.skipIf(!installed.zsh)("zsh finds the script in fpath, and completes at the first Tab", () => {
  const shell = open(ship, "zsh");
  shell.write("_ship", shell.read("script"));
  expect(typeInZsh(shell, "ship bu\t--tar\t", "fpath=(~ $fpath); compinit -u -D")).toEqual([
    "build",
    "--target",
  ]);
});

test.skipIf(!installed.nushell)("Nushell passes the same arguments with the script as without it", () => {
  const shell = open(cli(z.object({}), { name: "printf" }), "nushell");
  const call =
    "printf '%s\\n' 007 1.10 1kb true null --level=warn --label='a b' -vl --help *.txt '*.txt' ~/x";
  const run = (source) => shell.run("nu", ["-n", "-c", source]).stdout;
  expect(run(`source ~/script; ${call}`)).toBe(run(`^${call}`));
});

test("the PowerShell script holds odd text only inside one ASCII string", () => {
  const script = completion(odd, "powershell");
  const [literal, json] = /ConvertFrom-Json '((?:[^']|'')*)'\n/.exec(script);
  const words = JSON.parse(json.replaceAll("''", "'")).flatMap(({ offers }) =>
    offers.map(({ word }) => word),
  );
  expect(words).toEqual(expect.arrayContaining(ODD_CHOICES));
  expect(script.replace(literal, "")).not.toContain("marker");
  expect(script).toMatch(/^[\n -~]+$/);
});

test.each(Object.keys(DRIVERS))("--completion %s prints the same script", (name) => {
  expect(ship.safeParse(["--completion", name])).toEqual({ status: "print", text: completion(ship, name) });
});

test("an unknown shell, or a schema in place of an app, is the author's mistake", () => {
  expect(() => completion(ship, "csh")).toThrow(
    'expected bash, zsh, fish, powershell or nushell (got "csh")',
  );
  expect(() => completion(z.object({}), "bash")).toThrow(DefinitionError);
});
