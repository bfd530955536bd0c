import { afterEach, describe, expect, test } from "vitest";
import * as z from "zod";
import { cli, DefinitionError } from "zodial";
import { node, project } from "../support.js";

describe("run", () => {
  afterEach(() => {
    process.exitCode = undefined;
  });

  const remote = z.object({
    name: z.literal("remote"),
    command: z.discriminatedUnion("name", [
      z.object({ name: z.literal("add"), url: z.string() }),
      z.object({ name: z.literal("list") }),
    ]),
  });
  const status = z.object({ name: z.literal("status") });
  const app = cli(
    z.object({ quiet: z.boolean().default(false), command: z.discriminatedUnion("name", [remote, status]) }),
  );

  test("calls the nested handler with its command, the whole value and the result", async () => {
    const calls = [];
    const add = async (command, options, result) =>
      calls.push([command, options.quiet, result.origin("quiet")]) + 2;
    const code = await app.run({ remote: { add, list() {} }, status() {} }, [
      "remote",
      "add",
      "--url=u",
      "--quiet",
    ]);
    expect(calls).toEqual([[{ name: "add", url: "u" }, true, { layer: "argv", name: "--quiet" }]]);
    expect([code, process.exitCode]).toEqual([3, 3]);
  });

  test.each([undefined, 256, -1, 1.5, "1"])(
    "leaves the exit code alone when a handler returns %s",
    async (returned) => {
      process.exitCode = 7;
      expect(await app.run({ remote() {}, status: () => returned }, ["status"])).toBe(7);
    },
  );

  test("takes one function for an app with no subcommands", async () => {
    expect(await cli(z.object({ n: z.int() })).run(({ n }) => n, ["--n=4"])).toBe(4);
  });

  test("lets a handler's error through, and throws for a missing handler", async () => {
    await expect(app.run({ status: () => Promise.reject(new Error("full")) }, ["status"])).rejects.toThrow(
      "full",
    );
    await expect(app.run({ status() {} }, ["remote", "list"])).rejects.toThrow(DefinitionError);
  });
});

describe.each([
  "console.log(app.parse().n)",
  "console.log((await app.parseAsync()).n)",
  "console.log(orExit(app.safeParse()).value.n)",
  "await app.run(({ n }) => console.log(n))",
])("%s", (call) => {
  const script = `import * as z from "zod"; import { cli, orExit } from "zodial";
    const app = cli(z.object({ n: z.int() }), { name: "app" }); ${call}`;
  const start = (args, env) => node(["app.js", ...args], { cwd: project({ "app.js": script }), env });

  test("reads the process's own input, and warns on stderr", () => {
    expect(start(["--n=1"], { APP_CONFG: "a" })).toMatchObject({
      status: 0,
      stdout: "1\n",
      stderr: "warning: APP_CONFG: unknown variable; did you mean APP_CONFIG?\n",
    });
  });

  test("prints help on stdout, and exits 0", () => {
    expect(start(["-h"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage: app/),
      stderr: "",
    });
  });

  test("prints problems on stderr with no stack trace, and exits 2", () => {
    const stderr = 'error: --n: expected an integer (got "x")\nRun "app --help" for usage.\n';
    expect(start(["--n=x"])).toMatchObject({ status: 2, stdout: "", stderr });
  });
});
