import { execFile } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { build as buildSite, preview } from "vite";
import { expect, inject, onTestFinished, test } from "vitest";
import { folder } from "../../test/support.js";
import { tool } from "./tools.js";

const { Miniflare } = createRequire(tool("."))("miniflare");
const { EdgeRuntime } = createRequire(tool("."))("edge-runtime");

const project = inject("projects")["the locked Zod"];

const ENV = { PORT: "80", API_KEY: "hunter2" };

const expected = (withDisk) => ({
  loaded: { PORT: 80, API_KEY: "hunter2", WAIT: "5s", SALT: "AQI=" },
  fromMain: 80,
  fromSource: 1000,
  problem: 'error: PORT: expected an integer (got "http")\n',
  oneErrorClass: true,
  flags: { port: 81 },
  help: "Usage: app [options] --port <int>",
  written: ["port = 1\n", "port: 1\n", "object"],
  withDisk: Array(3).fill(expect.stringMatching(withDisk)),
});

async function bundle(contents, format) {
  const { outputFiles } = await build({
    stdin: { contents: `import { tryAll } from "./anywhere.js"; ${contents}`, resolveDir: project },
    bundle: true,
    conditions: ["workerd", "worker", "browser"],
    format,
    write: false,
  });
  return outputFiles[0].text;
}

test.each([
  ["2025-01-01", [], /needs a disk/],
  ["2025-01-01", ["nodejs_compat"], /needs a disk/],
  // From this date, Node's compatibility brings a file system in memory.
  ["2025-09-15", ["nodejs_compat"], /no such file|expected an integer/],
])("a Worker of %s with the flags %j", async (compatibilityDate, compatibilityFlags, withDisk) => {
  const script = await bundle(
    "export default { fetch: async (_, env) => Response.json(await tryAll(env)) };",
    "esm",
  );
  const options = {
    modules: [{ type: "ESModule", path: "worker.js", contents: script }],
    bindings: ENV,
    compatibilityDate,
    compatibilityFlags,
  };
  const worker = new Miniflare({ ...options, cf: false, host: "127.0.0.1" });
  onTestFinished(() => worker.dispose());
  const response = await worker.dispatchFetch("http://127.0.0.1/");
  expect(response.status, await response.clone().text()).toBe(200);
  expect(await response.json()).toEqual(expected(withDisk));
});

test("edge-runtime", async () => {
  const initialCode = await bundle(
    `globalThis.result = tryAll(${JSON.stringify(ENV)}).then(JSON.stringify);`,
    "iife",
  );
  expect(JSON.parse(await new EdgeRuntime({ initialCode }).evaluate("result"))).toEqual(
    expected(/needs a disk/),
  );
});

test("a Vite build in Chromium", { timeout: 180_000 }, async () => {
  const root = join(project, "site");
  cpSync(folder({ ".env": "VITE_PORT=80\nVITE_API_KEY=hunter2\n" }), root, { recursive: true });
  writeFileSync(
    join(root, "index.html"),
    `<script type="module">
      import { tryAll } from "../anywhere.js";
      const { VITE_PORT, VITE_API_KEY } = import.meta.env;
      tryAll({ ...import.meta.env, PORT: VITE_PORT, API_KEY: VITE_API_KEY }).then((result) => {
        document.title = encodeURIComponent(JSON.stringify(result));
      });
    </script>`,
  );
  const config = { root, configFile: false, logLevel: "error" };
  await buildSite(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const { stdout } = await promisify(execFile)("chromium", [
    ...[
      "--headless",
      "--no-sandbox",
      "--disable-gpu",
      "--disable-dev-shm-usage",
      `--user-data-dir=${folder()}`,
    ],
    // It is to reach nothing but our own server.
    ...["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    ...["--virtual-time-budget=10000", "--dump-dom", server.resolvedUrls.local[0]],
  ]);
  const [, title] = /<title>(.*)<\/title>/.exec(stdout) ?? [];
  expect(title, stdout).toBeDefined();
  expect(JSON.parse(decodeURIComponent(title))).toEqual(expected(/needs a disk/));
});
