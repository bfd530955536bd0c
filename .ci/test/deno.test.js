import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { printed, start } from "../../test/package/samples.js";
import { DENO } from "./tools.js";

const program = join(inject("projects")["the locked Zod"], "configured.js");

const deno = (permissions, settings, ...args) => [
  ...[DENO, "run", "--no-prompt", ...permissions],
  ...[program, JSON.stringify(settings), ...args],
];

describe("arguments alone need no permission", () => {
  const bare = (...args) => deno([], { envPrefix: false }, ...args);

  test("for a value", () => {
    expect(printed(bare("--port", "81"))).toEqual({ port: 81 });
  });

  test.each(["--help", "--print-config", "--explain-config"])("for %s", (flag) => {
    expect(start(bare(flag))).toEqual({ status: 0, stdout: expect.stringContaining("8080"), stderr: "" });
  });

  test("for a problem", () => {
    expect(start(bare("--prot", "81"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean --port?"),
    });
  });
});

const files = { "serve.toml": "port = 81\n", ".env": "SERVE_PORT=81\n" };

describe.each([
  { what: "a variable", needs: ["--allow-env=SERVE_*"], settings: {}, env: { SERVE_PORT: "81" } },
  {
    what: "a file",
    needs: ["--allow-read=serve.toml"],
    settings: { envPrefix: false, files: ["serve.toml"] },
  },
  {
    what: "a file under ~",
    needs: ["--allow-read=serve.toml", "--allow-sys=homedir"],
    settings: { envPrefix: false, files: ["~/serve.toml"] },
  },
  {
    what: "a .env file",
    needs: ["--allow-read=.env", "--allow-env=SERVE_*"],
    settings: { dotenv: [".env"] },
  },
  {
    what: "discovery",
    needs: ["--allow-read", "--allow-env=XDG_*", "--allow-sys=homedir"],
    settings: { envPrefix: false, discover: true },
  },
])("$what", ({ needs, settings, env }) => {
  test(`needs only ${needs.join(" ")}`, () => {
    expect(printed(deno(needs, settings), { env, files })).toEqual({ port: 81 });
  });

  test.each(needs)("fails without %s, and names it", (permission) => {
    const others = needs.filter((each) => each !== permission);
    const { status, stderr } = start(deno(others, settings), { env, files });
    expect(status).not.toBe(0);
    expect(stderr).toContain(permission.split("=")[0]);
  });
});
