import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { commands, text, texts, toggle } from "../grammar/support.js";
import { folder, isInstalled } from "../support.js";
import { checkPort, number, ONLY_ARGUMENTS, operand, outcomeOf } from "./support.js";

const joined = (implicit, hints) => text({ nargs: "?", implicit, ...hints });

const commit = {
  message: texts({ short: "m" }),
  reuseMessage: text({ short: "C" }),
  all: toggle({ short: "a" }),
  quiet: toggle({ short: "q" }),
  signoff: toggle({ short: "s" }),
  noVerify: toggle({ short: "n" }),
  amend: toggle(),
  edit: toggle({ short: "e" }),
  dryRun: toggle(),
  author: text(),
  untrackedFiles: joined("all", { short: "u" }),
  paths: texts({ positional: true }),
};

const checkout = {
  branch: text({ short: "b" }),
  force: toggle({ short: "f" }),
  quiet: toggle({ short: "q" }),
  detach: toggle(),
  // Git looks at the repository to tell which of these is a revision.
  targets: texts({ positional: true }),
  paths: texts({ positional: "--" }),
};

const log = {
  maxCount: number({ short: "n" }),
  layout: z
    .object({ oneline: toggle(), pretty: joined("medium"), format: text() })
    .optional()
    .meta({ exclusive: "last", prefix: false }),
  decorate: joined("short"),
  grep: texts(),
  pickaxe: text({ short: "S" }),
  patch: toggle({ short: "p" }),
  all: toggle(),
  reverse: toggle(),
  revisions: texts({ positional: true }),
  paths: texts({ positional: "--" }),
};

const remote = {
  verbose: toggle({ short: "v", global: false }),
  command: z
    .discriminatedUnion("name", [
      ...commands({
        add: { track: texts({ short: "t" }), tags: toggle(), remote: operand(), url: operand() },
        rename: { from: operand(), to: operand() },
        "get-url": { push: toggle(), remote: operand() },
      }).options,
      z.object({ name: z.literal("remove"), remote: operand() }).meta({ aliases: ["rm"] }),
    ])
    .optional(),
};

const Git = z.object({
  folders: texts({ short: "C", global: false }),
  set: texts({ short: "c", global: false }),
  noPager: toggle({ short: "P", global: false }),
  command: commands({ commit, checkout, log, remote }),
});

const app = cli(Git, { ...ONLY_ARGUMENTS, getopt: true });

/** Git has no long flag for these. */
const SHORT_ONLY = { folders: "-C", set: "-c", branch: "-b", pickaxe: "-S" };

const ENV = { GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: "/dev/null", GIT_EDITOR: "true" };
for (const role of ["AUTHOR", "COMMITTER"]) {
  ENV[`GIT_${role}_NAME`] = "Test";
  ENV[`GIT_${role}_EMAIL`] = "test@example.com";
  ENV[`GIT_${role}_DATE`] = "2020-01-01T00:00:00Z";
}

/** `f` is both a file and a branch. One change is staged, one is not, and one file is untracked. */
const HISTORY = `
  git init -q --template= -b main .
  mkdir -p sub/new; echo 1 >f; echo 1 >sub/g; echo 1 >./-x; echo 1 >true
  git add .; git commit -qm first; git branch f
  echo 2 >f; git commit -qam '--force is gone'; git branch short
  echo 3 >sub/g; git commit -qam third
  git checkout -q f; git checkout -q main
  git remote add origin ../elsewhere
  echo 4 >true; git add true; echo 4 >./-x; echo 4 >sub/new/h`;

const STATE = "git log -2 --format='%H %an %B'; git status -sb";

let original;

const real = {
  isInstalled: isInstalled("git", /^git/),
  run(argv) {
    const cwd = folder();
    cpSync(original, cwd, { recursive: true });
    const words = argv.flatMap((word) => {
      const [, name, value] = /^--(\w+)=(.*)/.exec(word) ?? [];
      return SHORT_ONLY[name] ? [SHORT_ONLY[name], value] : word;
    });
    const outcome = outcomeOf("git", words, cwd, ENV);
    const state = outcomeOf("sh", ["-c", STATE], cwd, ENV).stdout;
    return { ...outcome, state, config: readFileSync(join(cwd, ".git/config"), "utf8") };
  },
  isRefusal: ({ status }) => status !== 0,
};

beforeAll(() => {
  original = mkdtempSync(join(tmpdir(), "zodial-"));
  if (real.isInstalled) expect(outcomeOf("sh", ["-ec", HISTORY], original, ENV).status).toBe(0);
});
afterAll(() => rmSync(original, { recursive: true }));

/** Rows for one subcommand, whose word starts each line. */
const under = (name, rows) =>
  rows.map(([line, value]) => [`${name} ${line}`, { command: { name, ...value } }]);

describe("git's own flags", () => {
  const here = { name: "log", paths: ["."] };
  checkPort(app, real, {
    read: [
      ["-C sub log -- .", { folders: ["sub"], command: here }],
      ["-C sub -C .. log -- .", { folders: ["sub", ".."], command: here }],
      ["-C '' -P log -- .", { folders: [""], noPager: true, command: here }],
      [
        "-c format.pretty=%s --no-pager log",
        { set: ["format.pretty=%s"], noPager: true, command: { name: "log" } },
      ],
      ["-C sub commit -C short", { folders: ["sub"], command: { name: "commit", reuseMessage: "short" } }],
    ],
    wrong: ["-C", "-C log", "log --no-pager", "remote -C sub", "-m x commit", "comit", "-- log"],
    differently: [["-Csub log -- .", { folders: ["sub"], command: here }]],
  });
});

describe("git commit", () => {
  checkPort(app, real, {
    read: under("commit", [
      ["-m '--force is gone'", { message: ["--force is gone"] }],
      ["-m --amend", { message: ["--amend"] }],
      ["-m -- -a", { message: ["--"], all: true }],
      ["-m -h", { message: ["-h"] }],
      ["-am one -m 'two, three'", { all: true, message: ["one", "two, three"] }],
      ["-ma", { message: ["a"] }],
      ["-m=x", { message: ["=x"] }],
      ["-qsnmfix", { quiet: true, signoff: true, noVerify: true, message: ["fix"] }],
      ["--message x -s --no-signoff", { message: ["x"], signoff: false }],
      ["-m x -q true", { message: ["x"], quiet: true, paths: ["true"] }],
      ["-m x -- -x", { message: ["x"], paths: ["-x"] }],
      ["true -m x ./-x", { message: ["x"], paths: ["true", "./-x"] }],
      ["--amend --no-edit", { amend: true, edit: false }],
      ["-m a --no-message -m b", { message: ["b"] }],
      ["--author 'Other <other@example.com>' -mx", { author: "Other <other@example.com>", message: ["x"] }],
      ["--dry-run -uno", { dryRun: true, untrackedFiles: "no" }],
      ["--dry-run -u true", { dryRun: true, untrackedFiles: "all", paths: ["true"] }],
    ]),
    wrong: ["commit -m", "commit -mx -x", "commit -amend -y", "commit --mesage x"],
    beyond: ["commit --mess x", "commit -mx --no-author"],
  });
});

describe("git checkout", () => {
  checkPort(app, real, {
    read: under("checkout", [
      ["short", { targets: ["short"] }],
      ["-- f", { paths: ["f"] }],
      ["f -- f", { targets: ["f"], paths: ["f"] }],
      ["-- -x", { paths: ["-x"] }],
      ["short sub/g", { targets: ["short", "sub/g"] }],
      ["HEAD~2 -q -- f sub", { targets: ["HEAD~2"], quiet: true, paths: ["f", "sub"] }],
      ["-b new short", { branch: "new", targets: ["short"] }],
      ["short -fbnew", { branch: "new", force: true, targets: ["short"] }],
      ["-b true", { branch: "true" }],
      ["-f true", { force: true, targets: ["true"] }],
      ["--detach short", { detach: true, targets: ["short"] }],
    ]),
    wrong: ["checkout -b", "checkout -x"],
    differently: under("checkout", [["true --", { targets: ["true"] }]]),
  });
});

describe("git log", () => {
  checkPort(app, real, {
    read: under("log", [
      ["--pretty short", { layout: { pretty: "medium" }, revisions: ["short"] }],
      ["--pretty=short", { layout: { pretty: "short" } }],
      ["--decorate short", { decorate: "short", revisions: ["short"] }],
      ["--decorate=full -n1", { decorate: "full", maxCount: 1 }],
      ["-n 1 --max-count 2 --reverse", { maxCount: 2, reverse: true }],
      ["-n -1", { maxCount: -1 }],
      ["--grep --force --grep=first", { grep: ["--force", "first"] }],
      ["-S2 -p", { pickaxe: "2", patch: true }],
      ["main ^short", { revisions: ["main", "^short"] }],
      ["f..main --all -- f", { revisions: ["f..main"], all: true, paths: ["f"] }],
      ["-- f -x", { paths: ["f", "-x"] }],
      ["-- --all", { paths: ["--all"] }],
    ]),
    wrong: ["log -n", "log --onelin", "log --grep"],
    beyond: ["log -2", "log main --not short"],
    differently: under("log", [
      ["--format %s", { layout: { format: "%s" } }],
      ["-pn1", { patch: true, maxCount: 1 }],
    ]),
  });
});

describe("git remote", () => {
  const add = { name: "add", remote: "up", url: "../up" };
  checkPort(app, real, {
    read: under("remote", [
      ["", {}],
      ["-v", { verbose: true }],
      ["add up ../up", { command: add }],
      [
        "-v add -t a up -tb ../up --no-tags",
        { verbose: true, command: { ...add, track: ["a", "b"], tags: false } },
      ],
      ["add add rename", { command: { name: "add", remote: "add", url: "rename" } }],
      ["add -- up -u", { command: { ...add, url: "-u" } }],
      ["rename origin help", { command: { name: "rename", from: "origin", to: "help" } }],
      ["rm origin", { command: { name: "remove", remote: "origin" } }],
      ["get-url origin --push", { command: { name: "get-url", remote: "origin", push: true } }],
    ]),
    wrong: [
      "remote origin",
      "remote add up",
      "remote add a b c",
      "remote add -v up ../up",
      "remote --tags add a b",
    ],
  });
});
