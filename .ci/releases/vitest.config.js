import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  test: { ...base.test, include: [".ci/releases/*.test.js"], globalSetup: ".ci/releases/build.js" },
});
