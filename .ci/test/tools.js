import { fileURLToPath } from "node:url";

export const tool = (path) => fileURLToPath(new URL(`../tools/node_modules/${path}`, import.meta.url));

export const BUN = tool(`bun-${process.arch}/bin/bun`);
export const DENO = tool(`deno-${process.arch}/deno`);

const node = (version) => [fileURLToPath(new URL(`../tools/conda/node${version}/bin/node`, import.meta.url))];

/** The words that start a script in each runtime. */
export const RUNTIMES = {
  "Node 20": node(20),
  "the oldest Node 22": node("22-oldest"),
  "Node 22": node(22),
  "Node 24": node(24),
  Bun: [BUN, "--no-install"],
  Deno: [DENO, "run", "--no-prompt", "--allow-env", "--allow-read"],
};
