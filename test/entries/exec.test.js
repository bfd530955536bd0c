import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { launchOnWindows } from "../../src/bin/batch-files.js";
import { folder, node, project, ROOT, start } from "../support.js";

const BIN = join(ROOT, "dist/bin.js");

const schemaOf = (shape) => `import * as z from "zod"; export default z.object({ ${shape} });`;

describe("an interrupt", () => {
  // The program counts interrupts, and reports when it is told to.
  const COUNTER = `let count = 0;
    process.on("SIGINT", () => console.log("interrupt", ++count));
    process.on("SIGTERM", () => setTimeout(() => process.exit(10 + count), 500));
    process.stdin.on("end", () => process.exit()).resume();
    console.log("ready");`;

  async function counting(...wrapper) {
    const cwd = project({ "s.js": schemaOf(""), "count.js": COUNTER });
    const words = [BIN, "exec", "./s.js", "--", ...wrapper, process.execPath, "count.js"];
    const program = start(process.execPath, words, { cwd, detached: true });
    await program.said(/ready/);
    return program;
  }

  test.each([
    ["of the whole process group, as by Ctrl-C,", [-1]],
    ["of zodial alone", [1]],
    ["of one kind after the other", [-1, 1, -1]],
  ])("%s reaches the program once", async (_, signs) => {
    const program = await counting();
    for (const sign of signs) {
      process.kill(sign * program.child.pid, "SIGINT");
      await program.said(/interrupt/);
    }
    program.child.kill("SIGTERM");
    expect(await program.exited).toBe(10 + signs.length);
  });

  test.runIf(process.platform === "linux")("reaches a program that has left the group", async () => {
    const program = await counting("setsid");
    process.kill(-program.child.pid, "SIGINT");
    await program.said(/interrupt/);
    program.child.kill("SIGTERM");
    expect(await program.exited).toBe(11);
  });
});

test("the program keeps a key's own spelling and another program's file, and loses a former name", () => {
  const shape = `http_proxy: z.string(), sslCert: z.string(), jobs: z.int().meta({ renamedFrom: ["threads"] })`;
  const script = 'echo "$http_proxy $HTTP_PROXY $SSL_CERT $SSL_CERT_FILE $JOBS [$THREADS]"';
  const { stdout } = node([BIN, "exec", "./s.js", "--", "sh", "-c", script], {
    cwd: project({ "s.js": schemaOf(shape) }),
    env: { http_proxy: "p", SSL_CERT: "own", SSL_CERT_FILE: "/ca.pem", THREADS: "2" },
  });
  expect(stdout).toBe("p p own /ca.pem 2 []\n");
});

describe("on Windows", () => {
  const envWith = (files) => ({ Path: `;${folder()};"${folder(files)}"`, ComSpec: "C:\\cmd.exe" });

  test("a batch file on the path is started by cmd.exe, with each word as text", () => {
    const words = ["run", "", "a b", 'say "hi" & del x', "%PATH%", "C:\\a b\\", 'a\\"b'];
    const { file, args, isVerbatim } = launchOnWindows("npm", words, envWith({ npm: "", "npm.cmd": "" }));
    expect([file, isVerbatim]).toEqual(["C:\\cmd.exe", true]);
    expect(args.join(" ").replace(/""[^"]*npm/, '""npm')).toBe(
      String.raw`/d /e:on /v:off /s /c ""npm.cmd" run "" "a b" "say ""hi"" & del x" "%%cd:~,%PATH%%cd:~,%" "C:\a b\\" "a\\""b""`,
    );
  });

  test("any other program is left to Node", () => {
    const env = envWith({ "tool.exe": "", "tool.cmd": "" });
    for (const name of ["tool", "absent"])
      expect(launchOnWindows(name, ["a b"], env)).toEqual({ file: name, args: ["a b"], isVerbatim: false });
    expect(launchOnWindows("tool.cmd", [], env).isVerbatim).toBe(true);
  });

  test("a line break, which would end the command, is refused", () => {
    expect(() => launchOnWindows("a", ["x\ndel y"], envWith({ "a.bat": "" }))).toThrow("line break");
  });

  test("exec hands that line to the command interpreter", () => {
    const cwd = project({
      "s.js": schemaOf("port: z.int().default(80)"),
      "windows.js": 'Object.defineProperty(process, "platform", { value: "win32" });',
      "tool.cmd": "",
      interpreter: '#!/bin/sh\necho "$PORT $*"',
    });
    chmodSync(join(cwd, "interpreter"), 0o755);
    const words = ["--import", "./windows.js", BIN, "exec", "./s.js", "--", "tool", "a b"];
    expect(node(words, { cwd, env: { ComSpec: join(cwd, "interpreter") } }).stdout).toBe(
      `80 /d /e:on /v:off /s /c ""${join(cwd, "tool.cmd")}" "a b""\n`,
    );
  });
});

test("check --strict sees a misspelt bare name in a .env file", () => {
  const cwd = project({
    "s.js": schemaOf('LOG_LEVEL: z.string().default("info")'),
    "bad.env": "LOG_LEVLE=debug",
    "good.env": "LOG_LEVEL=debug\nOTHER=1",
  });
  const check = (file) => node([BIN, "check", "--strict", "./s.js", file], { cwd });
  expect(check("bad.env")).toMatchObject({ status: 2, stderr: expect.stringContaining("mean LOG_LEVEL?") });
  expect(check("good.env")).toMatchObject({ status: 0, stderr: "" });
});
