import { mkdtempSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectToReadEveryFormat, printed } from "../../test/package/samples.js";
import { node, ROOT } from "../../test/support.js";
import { commit, install, locked, manifestOf, pack } from "./install.js";

const bin = (name) => join(ROOT, "node_modules/.bin", name);
const parent = realpathSync(mkdtempSync(join(tmpdir(), "zodial-")));
let tarball;

beforeAll(async () => {
  tarball = await pack(parent);
});
afterAll(() => rmSync(parent, { recursive: true, force: true }));

test("publint finds nothing, not even a suggestion", () => {
  const { stdout } = node([bin("publint"), "run", tarball, "--strict"], { cwd: parent });
  expect(stdout).toContain("All good!");
});

test("arethetypeswrong finds nothing", () => {
  const { status, stdout } = node([bin("attw"), tarball], { cwd: parent });
  expect(status, stdout).toBe(0);
});

const TYPED_USE = `
const port: number = zodial.cli(z.object({ port: z.number().meta({ short: "p" }) })).parse().port;
// @ts-expect-error: the value has no such key
zodial.load(z.object({ port: z.number() })).host;
`;

describe.each([
  ["a tarball", "packed", () => tarball],
  ["a git URL", "cloned", () => commit(parent)],
])("installed from %s", (_, name, specifier) => {
  const project = join(parent, name);

  // npm installs every development dependency to build a git dependency.
  beforeAll(async () => void (await install(project, await specifier(), locked("zod"))), 600_000);

  test("it brings no other package, and holds only what is built", () => {
    const visible = (path) => readdirSync(join(project, path)).filter((each) => !each.startsWith("."));
    expect(visible("node_modules").filter((each) => !each.startsWith("@"))).toEqual(["zod", "zodial"]);
    expect(visible("node_modules/zodial").filter((each) => !each.endsWith(".md"))).toEqual([
      "LICENSE",
      "dist",
      "package.json",
    ]);
  });

  test.each([
    ["import", "serve.js"],
    ["require", "serve.cjs"],
  ])("it works through %s", (_, program) => {
    expectToReadEveryFormat([process.execPath, join(project, program)]);
  });

  test("every entry point but zodial/yaml loads without the optional peers, as one module for both", () => {
    const entries = Object.keys(manifestOf(ROOT).exports)
      .filter((path) => path !== "./yaml" && path !== "./package.json")
      .map((path) => `zodial${path.slice(1)}`);
    const script = `
      for (const entry of ${JSON.stringify(entries)}) {
        const required = require(entry);
        import(entry).then((imported) => require("node:assert").deepStrictEqual({ ...required }, { ...imported }));
      }`;
    expect(node(["--eval", script], { cwd: project })).toMatchObject({ status: 0, stderr: "" });
  });

  test("it takes at most 1.5 MiB", () => {
    const files = readdirSync(join(project, "node_modules/zodial"), { recursive: true, withFileTypes: true });
    const sizes = files
      .filter((file) => file.isFile())
      .map((file) => statSync(join(file.parentPath, file.name)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1.5 * 2 ** 20);
  });

  test("it has types for ES modules and for CommonJS", () => {
    writeFileSync(
      join(project, "use.mts"),
      `import * as z from "zod"; import * as zodial from "zodial";${TYPED_USE}`,
    );
    writeFileSync(
      join(project, "use.cts"),
      `import z = require("zod"); import zodial = require("zodial");${TYPED_USE}`,
    );
    const options = ["--noEmit", "--strict", "--module", "nodenext"];
    expect(node([bin("tsc"), ...options, "use.mts", "use.cts"], { cwd: project })).toMatchObject({
      status: 0,
      stdout: "",
    });
  });

  test("the zodial command runs", () => {
    const zodial = join(project, "node_modules/.bin/zodial");
    expect(printed([zodial, "run", join(project, "app.js"), "--", "--port", "81"])).toEqual({ port: 81 });
  });
});
