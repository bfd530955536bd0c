import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { node, project, ROOT } from "./support.js";
import { builtProject, compile, OWN_TSC, RESOLUTIONS } from "./types/compile.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page) => [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)];

function readersProject() {
  const cwd = project();
  mkdirSync(join(cwd, "node_modules/.bin"));
  symlinkSync("../zodial/dist/bin.js", join(cwd, "node_modules/.bin/zodial"));
  symlinkSync(join(ROOT, "node_modules/zod-tsconfig"), join(cwd, "node_modules/zod-tsconfig"));
  symlinkSync(join(ROOT, "node_modules/tsx/dist/cli.mjs"), join(cwd, "node_modules/.bin/tsx"));
  return cwd;
}

/** Runs the commands of a console block, and gives the block that they make. */
function replay(block, cwd) {
  const env = {
    PATH: process.env.PATH,
    HOME: cwd,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  const printed = (command) =>
    spawnSync("sh", ["-c", `exec 2>&1; ${command}`], { cwd, env, encoding: "utf8" });
  return block
    .match(/^\$ .*\n/gm)
    .map((line) => line + printed(line.slice("$ ".length)).stdout)
    .join("");
}

test.each(PAGES.filter((page) => /^```(?:js|ts|console)$/m.test(textOf(page))))(
  "the examples of %s hold",
  (page) => {
    const cwd = readersProject();
    for (const [, language, block] of blocksOf(page)) {
      const [, file] = /^(?:\/\/|#) ([\w-]+\.\w+)\n/.exec(block) ?? [];
      if (file) writeFileSync(join(cwd, file), block);
      else if (language === "console") expect(replay(block, cwd)).toBe(block);
      else if (language === "js")
        expect(node(["--input-type=module", "-e", block], { cwd })).toMatchObject({ status: 0, stderr: "" });
    }
  },
);

test("the TypeScript examples compile", () => {
  const cwd = builtProject();
  const blocks = PAGES.flatMap(blocksOf).filter(([, language]) => language === "ts");
  const files = blocks.map(([, , block], index) => {
    writeFileSync(join(cwd, `sample-${index}.ts`), block);
    return `sample-${index}.ts`;
  });
  expect(compile(OWN_TSC, cwd, files, RESOLUTIONS.nodenext)).toEqual({ status: 0, output: "" });
});

test("every link leads to a file and a heading that exist", () => {
  const anchorsOf = (page) =>
    textOf(page)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  for (const page of PAGES) {
    for (const [, path, anchor] of textOf(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), `${page}: ${path}`).toBe(true);
      if (anchor) expect(anchorsOf(target), page).toContain(anchor);
    }
  }
});
