import { createRequire } from "node:module";
import { join } from "node:path";
import { BENCH, scratchFolder } from "./folders.js";

/** Bundles a program's text with esbuild, and gives the path of the result. */
export function bundle(contents, options) {
  // It is installed only once the benchmark has begun.
  const { buildSync } = createRequire(import.meta.url)("esbuild");
  const outfile = join(scratchFolder(), "bundle.mjs");
  const stdin = { contents, resolveDir: BENCH };
  buildSync({ stdin, outfile, bundle: true, minify: true, format: "esm", logLevel: "error", ...options });
  return outfile;
}
