import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, node, ROOT, start } from "../support.js";

const MAIN = join(ROOT, "examples/server/main.js");

test("the server takes settings from every layer, follows its file, and stops on a signal", async () => {
  const cwd = folder({
    "server.toml": 'greeting = "Hi"',
    ".env": "CACHE_FOR=1m",
    "secrets/admin_token": "correct horse\n",
  });
  const server = start(process.execPath, [MAIN], { cwd, env: { PORT: "0" } });
  const [url] = await server.said(/http:\/\/127\.0\.0\.1:\d+/);
  const greeting = async () => (await fetch(url)).text();
  expect(await greeting()).toBe("Hi");

  expect((await fetch(`${url}/settings`)).status).toBe(401);
  const answer = await fetch(`${url}/settings`, { headers: { authorization: "Bearer correct horse" } });
  expect(await answer.json()).toMatchObject({ cacheFor: 60_000, adminToken: "[secret]" });

  writeFileSync(join(cwd, "server.toml"), 'greeting = "Hey"');
  await server.said(/settings reloaded/);
  writeFileSync(join(cwd, "server.toml"), "greeting = 1");
  await server.said(/server\.toml:1:12: greeting: expected a string/);
  expect(await greeting()).toBe("Hey");

  server.child.kill("SIGTERM");
  expect(await server.exited).toBe(0);
});

test("the server does not start without its token", () => {
  expect(node([MAIN], { cwd: folder(), env: { PORT: "0" } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("adminToken is required: set ADMIN_TOKEN"),
  });
});
