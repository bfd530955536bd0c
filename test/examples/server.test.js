import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, node, ROOT, start, TSX } from "../support.js";

const MAIN = [...TSX, join(ROOT, "examples/server/main.ts")];

test("the server takes settings from every layer, follows its file, and stops on a signal", async () => {
  const cwd = folder({
    "server.toml": 'greeting = "Hi"',
    ".env": "CACHE_FOR=1m",
    "secrets/admin_token": "correct horse\n",
  });
  const server = start(process.execPath, MAIN, { cwd, env: { PORT: "0" } });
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

test("the server picks up a rotated token from its vault, and no request fails meanwhile", async () => {
  const cwd = folder({ "vault.json": '{"adminToken": "first token"}' });
  const server = start(process.execPath, MAIN, { cwd, env: { PORT: "0" } });
  const [url] = await server.said(/http:\/\/127\.0\.0\.1:\d+/);
  const statusWith = async (token) =>
    (await fetch(`${url}/settings`, { headers: { authorization: `Bearer ${token}` } })).status;
  expect(await statusWith("second token")).toBe(401);

  const statuses = new Set();
  async function keepAskingUntil(pattern) {
    while (!pattern.test(server.output())) statuses.add(await statusWith("first token"));
  }
  writeFileSync(join(cwd, "vault.json"), '{"adminToken": "second to');
  await keepAskingUntil(/keeping the last good settings/);
  writeFileSync(join(cwd, "vault.json"), '{"adminToken": "second token"}');
  await keepAskingUntil(/settings reloaded/);

  expect([...statuses, await statusWith("second token")]).toEqual([200, 200]);
  expect(server.output()).not.toContain("second to");
});

test("the server does not start without its token", () => {
  expect(node(MAIN, { cwd: folder(), env: { PORT: "0" } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("adminToken is required: set ADMIN_TOKEN"),
  });
});
