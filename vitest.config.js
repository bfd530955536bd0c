import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // Many tests wait for a shell or a process, so no core is kept free.
    maxWorkers: "100%",
    // A process for each file would load Zod and the package again each time.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The tests import the built package by its name, and Node loads it as it would for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
});
