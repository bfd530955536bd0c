import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { prompt } from "zodial/prompt";
import { node, project, start } from "../support.js";
import { builtProject } from "../types/compile.js";

const SCRIPT = `import * as z from "zod"; import { cli, orExit } from "zodial"; import { prompt } from "zodial/prompt";
  const deploy = z.object({
    name: z.literal("deploy"),
    port: z.int().max(99).describe("Where to listen"),
    region: z.enum(["north", "south"]),
    token: z.string(),
  });
  const schema = z.discriminatedUnion("name", [z.object({ name: z.literal("status") }), deploy]);
  const { value, origin } = orExit(await cli(schema, { name: "app", prompt }).safeParseAsync());
  console.log("RESULT", JSON.stringify({ ...value, token: value.token?.length, by: origin("port")?.layer }));`;

// Node cannot open a pseudo-terminal by itself.
const IN_TERMINAL = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const hasPython = spawnSync("python3", ["-c", "import pty"]).status === 0;
if (!hasPython) console.warn("python3 is absent, so prompts are not tested on a terminal");

const [DOWN, ENTER, CTRL_C, CTRL_D] = ["\x1b[B", "\r", "\x03", "\x04"];

function inTerminal(args, cwd = project({ "app.js": SCRIPT })) {
  const command = ["sh", "-c", 'stty cols 80 rows 24; exec "$@"', "sh", process.execPath, "app.js", ...args];
  const app = start("python3", ["-c", IN_TERMINAL, ...command], {
    cwd,
    env: { TERM: "xterm", NO_COLOR: "1" },
  });
  async function answer(question, keys) {
    await app.said(question);
    app.child.stdin.write(keys);
  }
  return { ...app, answer };
}

/** A project with a copy of zodial, from which the optional peers cannot be reached. */
function withoutPeers() {
  const cwd = builtProject();
  writeFileSync(join(cwd, "app.js"), SCRIPT);
  return cwd;
}

describe.skipIf(!hasPython)("on a terminal", () => {
  test("asks for the subcommand and each missing value, again if it is wrong, and hides a secret", async () => {
    const app = inTerminal([]);
    await app.answer(/command[\s\S]*deploy/, DOWN + ENTER);
    await app.answer(/port: Where to listen/, `100${ENTER}`);
    await app.answer(/must be at most 99[\s\S]*port: Where to listen/, `80${ENTER}`);
    await app.answer(/region[\s\S]*south/, DOWN + ENTER);
    await app.answer(/token/, `hunter2${ENTER}`);
    const [, json] = await app.said(/RESULT (.*)\r\n/);
    expect(JSON.parse(json)).toEqual({ name: "deploy", port: 80, region: "south", token: 7, by: "prompt" });
    expect(await app.exited).toBe(0);
    expect(app.output()).not.toContain("hunter2");
  });

  test("exits 130 on Ctrl-C", async () => {
    const app = inTerminal(["deploy"]);
    await app.answer(/port/, CTRL_C);
    expect(await app.exited).toBe(130);
  });

  test.each([
    [[], /command/],
    [["deploy"], /port/],
    [["deploy", "--port=1", "--region=north"], /token/],
  ])("exits 130 on Ctrl-D after %j, with the cursor shown again", async (args, question) => {
    const app = inTerminal(args);
    await app.answer(question, CTRL_D);
    expect(await app.exited).toBe(130);
    expect(app.output().lastIndexOf("\x1b[?25h")).toBeGreaterThan(app.output().lastIndexOf("\x1b[?25l"));
  });

  test("goes on after a Ctrl-D in the middle of an answer", async () => {
    const app = inTerminal(["deploy", "--region=north", "--token=t"]);
    await app.answer(/port/, `8${CTRL_D}0${ENTER}`);
    await app.said(/RESULT .*"port":80/);
  });

  test("asks nothing when the run is bound to fail", async () => {
    expect(await inTerminal(["deploy", "--region=west"]).exited).toBe(2);
  });

  test("loads the prompt library only when there is something to ask", async () => {
    const cwd = withoutPeers();
    expect(await inTerminal(["status"], cwd).exited).toBe(0);
    await inTerminal([], cwd).said(/npm install @clack\/prompts/);
  });
});

test("with no terminal, it gives the usual error", () => {
  expect(node(["app.js", "deploy"], { cwd: project({ "app.js": SCRIPT }), timeout: 30_000 })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: port is required/),
  });
});

test("a sync parse throws", () => {
  expect(() => cli(z.object({}), { prompt }).safeParse([])).toThrow(DefinitionError);
});
