import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folder, node, ROOT } from "../support.js";

const CASES = join(ROOT, "test/types/cases");

export const OWN_TSC = join(ROOT, "node_modules/typescript/bin/tsc");
export const ALL_CASES = readdirSync(CASES);

export const RESOLUTIONS = {
  nodenext: { module: "nodenext" },
  bundler: { module: "esnext", moduleResolution: "bundler", exactOptionalPropertyTypes: true },
};

/** A project with a copy of the built package. Through a link, the compiler could name its private types. */
export function builtProject() {
  const project = folder({ "package.json": '{"type":"module"}' });
  for (const name of ["package.json", "dist"])
    cpSync(join(ROOT, name), join(project, "node_modules/zodial", name), { recursive: true });
  for (const name of ["zod", "@types/node"]) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link);
  }
  return project;
}

/** Checks `files` of a project, which may name the cases, as a strict library would. */
export function compile(tsc, project, files, options) {
  cpSync(CASES, project, { recursive: true });
  const compilerOptions = {
    target: "es2022",
    lib: ["es2022"],
    types: ["node"],
    strict: true,
    noUncheckedIndexedAccess: true,
    declaration: true,
    emitDeclarationOnly: true,
    outDir: "out",
    ...options,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const { status, stdout, stderr } = node([tsc, "--pretty", "false"], { cwd: project });
  return { status, output: stdout + stderr };
}
