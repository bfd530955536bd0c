import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { ConfigError } from "zodial";
import { watch, watchAsync } from "zodial/watch";
import { folder, node, project } from "../support.js";

const schema = z.object({ n: z.int().default(0), m: z.int().default(0) });

beforeEach(() =>
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance"] }),
);
afterEach(() => vi.useRealTimers());

const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function watching(start, files, settings, of = schema) {
  const cwd = folder(files);
  const results = [];
  const all = { cwd, env: {}, files: ["a.toml", "b.toml"], ...settings };
  const watcher = await start(of, all, (result) => results.push(result.value ?? result.text));
  onTestFinished(() => watcher.close());
  return { watcher, results, write: (name, text) => writeFileSync(join(cwd, name), text) };
}

describe.each([
  ["watch", watch],
  ["watchAsync", watchAsync],
])("%s", (_, start) => {
  test("reload reads the variables again, and reports once", async () => {
    const env = {};
    const { watcher, results, write } = await watching(start, {}, { env });
    env.N = "4";
    write("a.toml", "m = 1");
    expect((await watcher.reload()).value).toEqual({ n: 4, m: 1 });
    env.N = "x";
    expect((await watcher.reload()).status).toBe("error");
    await pass(1000);
    expect(results).toEqual([{ n: 4, m: 1 }, expect.stringContaining("expected an integer")]);
    expect(watcher.current).toEqual({ n: 4, m: 1 });
  });

  test.each(["", "\n", "\ufeff"])("a file that becomes %j counts after five seconds", async (text) => {
    const { results, write } = await watching(start, { "a.toml": "n = 1" });
    write("a.toml", text);
    await pass(4900);
    expect(results).toEqual([]);
    await pass(6000);
    expect(results).toEqual([{ n: 0, m: 0 }]);
  });

  test("a file that is filled in time is never seen empty, and others are followed meanwhile", async () => {
    const { results, write } = await watching(start, { "a.toml": "n = 1" });
    write("a.toml", "");
    await pass(1000);
    write("b.toml", "m = 2");
    await pass(1000);
    write("a.toml", "n = 3");
    await pass(6000);
    expect(results).toEqual([
      { n: 1, m: 2 },
      { n: 3, m: 2 },
    ]);
  });

  test("reload takes an empty file at once", async () => {
    const { watcher, results, write } = await watching(start, { "a.toml": "n = 1" });
    write("a.toml", "");
    await pass(1000);
    await watcher.reload();
    await pass(6000);
    expect(results).toEqual([{ n: 0, m: 0 }]);
  });

  test("a secret that is made empty and then written is never seen empty", async () => {
    const Secrets = z.object({ token: z.string().default("none") });
    const { results, write } = await watching(start, { "s/other": "x" }, { secretsDir: "s" }, Secrets);
    write("s/TOKEN", "");
    await pass(1000);
    write("s/TOKEN", "new");
    await pass(6000);
    expect(results).toEqual([{ token: "new" }]);
  });
});

describe("a source under watchAsync", () => {
  const withSource = (read, refresh = 1000, files = {}) =>
    watching(watchAsync, files, { sources: [{ name: "vault", read, refresh }] });

  test("is read again at its own interval, and only a change is reported", async () => {
    const data = { n: 1 };
    const other = vi.fn(async () => ({ m: 5 }));
    const sources = [
      { name: "vault", read: async () => data, refresh: 1000 },
      { name: "other", read: other },
    ];
    const { results } = await watching(watchAsync, {}, { sources });
    await pass(3500);
    data.n = 2;
    await pass(3000);
    expect(results).toEqual([{ n: 2, m: 5 }]);
    expect(other).toHaveBeenCalledOnce();
  });

  test("that fails keeps the last good value, and its recovery is reported", async () => {
    const read = vi.fn(async () => ({ n: 1 }));
    const { watcher, results } = await withSource(read);
    read.mockRejectedValueOnce(new Error("sealed"));
    await pass(1500);
    expect(watcher.current.n).toBe(1);
    await pass(3000);
    expect(results).toEqual([expect.stringContaining("vault: cannot be read"), { n: 1, m: 0 }]);
  });

  test("that hangs holds up no file, is given up, and its late answer is ignored", async () => {
    const read = vi.fn(async () => ({ n: 1 }));
    const { results, write } = await withSource(read);
    read.mockImplementationOnce(() => sleep(15_000).then(() => ({ n: 2 })));
    await pass(1500);
    read.mockResolvedValue({ n: 3 });
    write("a.toml", "m = 7");
    await pass(2000);
    expect(results).toEqual([{ n: 1, m: 7 }]);
    await pass(20_000);
    expect(results.slice(1)).toEqual([expect.stringContaining("no answer in 10 seconds"), { n: 3, m: 7 }]);
  });

  test("is never read twice at once, and results keep their order", async () => {
    const busy = { reads: 0, checks: 0, most: 0 };
    async function slowly(what, milliseconds) {
      busy.most = Math.max(busy.most, ++busy[what]);
      await sleep(milliseconds);
      busy[what]--;
    }
    let count = 0;
    async function read() {
      const n = count++;
      if (n > 0) await slowly("reads", (n * 370) % 500);
      return { n };
    }
    const Slow = schema.refine(
      async ({ n }) => n === 0 || slowly("checks", (n * 230) % 700).then(() => true),
    );
    const sources = [{ name: "vault", read, refresh: 50 }];
    const { watcher, results, write } = await watching(watchAsync, {}, { sources }, Slow);
    const reloads = [];
    for (let m = 1; m <= 20; m++) {
      write("a.toml", `m = ${m}`);
      const first = count;
      reloads.push(watcher.reload().then(({ value }) => expect(value.n).toBeGreaterThanOrEqual(first)));
      await pass(330);
    }
    await pass(20_000);
    await Promise.all(reloads);
    expect(busy.most).toBe(1);
    const seen = results.map(({ n }) => n);
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(watcher.current.m).toBe(20);
  });

  test("that fails at the start rejects, and leaves no timer", async () => {
    await expect(withSource(() => Promise.reject(new Error("sealed")))).rejects.toThrow(ConfigError);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("that hangs does not keep a closed watcher's process alive", () => {
    const script = `import * as z from "zod"; import { watchAsync } from "zodial/watch";
      let reads = 0;
      const read = () => reads++ === 0 ? {} : new Promise(() => setImmediate(close));
      const sources = [{ name: "vault", read, refresh: 10 }];
      const watcher = await watchAsync(z.object({}), { sources }, () => console.log("result"));
      function close() {
        watcher.close();
        setImmediate(() => console.log(process.getActiveResourcesInfo().filter((name) => name === "Timeout")));
      }`;
    const ended = node(["a.js"], { cwd: project({ "a.js": script }), timeout: 30_000 });
    expect(ended).toMatchObject({ status: 0, stdout: "[]\n" });
  });
});
