import * as z from "zod";
import { cli } from "zodial";
import { text, texts, toggle } from "../grammar/support.js";
import { folder, isInstalled } from "../support.js";
import { checkPort, number, ONLY_ARGUMENTS, outcomeOf } from "./support.js";

const lastOf = (shape) => z.object(shape).optional().meta({ exclusive: "last", prefix: false });

const Ripgrep = z.object({
  regexp: texts({ short: "e" }),
  fixedStrings: toggle({ short: "F" }),
  letters: lastOf({
    ignoreCase: toggle({ short: "i" }),
    caseSensitive: toggle({ short: "s" }),
    smartCase: toggle({ short: "S" }),
  }),
  bounds: lastOf({ wordRegexp: toggle({ short: "w" }), lineRegexp: toggle({ short: "x" }) }),
  numbers: lastOf({ lineNumber: toggle({ short: "n" }), noLineNumber: toggle({ short: "N" }) }),
  invertMatch: toggle({ short: "v" }),
  count: toggle({ short: "c" }),
  filesWithMatches: toggle({ short: "l" }),
  onlyMatching: toggle({ short: "o" }),
  afterContext: number({ short: "A" }),
  context: number({ short: "C" }),
  maxCount: number({ short: "m" }),
  maxDepth: number({ aliases: ["maxdepth"] }),
  replace: text({ short: "r" }),
  glob: texts({ short: "g" }),
  type: texts({ short: "t" }),
  typeNot: texts({ short: "T" }),
  hidden: toggle({ short: "." }),
  null: toggle({ short: "0" }),
  unrestricted: number({ short: "u", count: true }),
  color: z.enum(["never", "auto", "always", "ansi"]).optional(),
  files: toggle(),
  noConfig: toggle(),
  // The first is the pattern, unless --regexp or --files is given.
  operands: z.array(z.string()).meta({ positional: true }),
});

const FILES = {
  "src/a.js": "Foo\nfoo bar\nfood\nif (false) a.b\naxb\n--force\n-1\nx=foo\n",
  "src/deep/b.py": "foo = True\ntrue\n",
  "notes.txt": "FOO\nsrc\n",
  ".hidden": "foo\n",
  ".ignore": "ignored\n",
  ignored: "foo\n",
};

/** Ripgrep takes no number for a count, and version 13 drops every `=` that starts a joined value. */
function respelled(word) {
  const [, count] = /^--unrestricted=(\d)$/.exec(word) ?? [];
  if (count) return `-${"u".repeat(count)}`;
  return word.startsWith("--regexp==") ? ["--regexp", word.slice("--regexp=".length)] : word;
}

const real = {
  isInstalled: isInstalled("rg", /^ripgrep/),
  run: (argv) => outcomeOf("rg", ["--sort=path", ...argv.flatMap(respelled)], folder(FILES)),
  isRefusal: ({ status }) => status === 2,
};

const foo = (value) => ({ ...value, operands: ["foo"] });

checkPort(cli(Ripgrep, { ...ONLY_ARGUMENTS, getopt: true }), real, {
  read: [
    ["foo", foo()],
    ["foo src notes.txt", { operands: ["foo", "src", "notes.txt"] }],
    ["-F false src", { fixedStrings: true, operands: ["false", "src"] }],
    ["-v true src/deep", { invertMatch: true, operands: ["true", "src/deep"] }],
    ["a.b src -F", { fixedStrings: true, operands: ["a.b", "src"] }],
    ["-F --no-fixed-strings a.b", { fixedStrings: false, operands: ["a.b"] }],
    ["-e --force", { regexp: ["--force"], operands: [] }],
    ["-e -1 -e axb src", { regexp: ["-1", "axb"], operands: ["src"] }],
    ["src -efood", { regexp: ["food"], operands: ["src"] }],
    ["-- --force src", { operands: ["--force", "src"] }],
    ["-c -- -1", { count: true, operands: ["-1"] }],
    ["-c ''", { count: true, operands: [""] }],
    ["-nA1 foo", foo({ numbers: { lineNumber: true }, afterContext: 1 })],
    ["-C 1 -m1 foo", foo({ context: 1, maxCount: 1 })],
    ["-m1 -m2 foo", foo({ maxCount: 2 })],
    ["--maxdepth 1 -i foo", foo({ maxDepth: 1, letters: { ignoreCase: true } })],
    ["-or '[$0]' foo", foo({ onlyMatching: true, replace: "[$0]" })],
    ["-r '' foo", foo({ replace: "" })],
    ["-r -x foo", foo({ replace: "-x" })],
    ["-rn foo", foo({ replace: "n" })],
    ["-g '*.{js,py}' -g '!deep' foo", foo({ glob: ["*.{js,py}", "!deep"] })],
    ["-tjs -t py foo", foo({ type: ["js", "py"] })],
    ["-lTjs foo", foo({ filesWithMatches: true, typeNot: ["js"] })],
    ["-u foo", foo({ unrestricted: 1 })],
    ["-ulu foo", foo({ unrestricted: 2, filesWithMatches: true })],
    ["-. foo", foo({ hidden: true })],
    ["-l0 foo", foo({ filesWithMatches: true, null: true })],
    ["--color always foo", foo({ color: "always" })],
    ["--no-config --files src", { noConfig: true, files: true, operands: ["src"] }],
  ],
  wrong: [
    "foo -e",
    "-A x foo",
    "--force",
    "-1",
    "--color foo",
    "--ignore-cas foo",
    "--config x foo",
    "-A1n foo",
  ],
  beyond: ["-A=1 foo"],
  differently: [["-e=food", { regexp: ["=food"], operands: [] }]],
});
