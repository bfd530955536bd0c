import { readFile } from "node:fs/promises";
import type { Source } from "zodial";

/** Stands in for a secret store, which a real service would call here. It is asked again every second. */
export const vault: Source = {
  name: "vault",
  secret: true,
  refresh: 1000,
  async read() {
    try {
      return JSON.parse(await readFile("vault.json", "utf8"));
    } catch (error) {
      if (error instanceof Error && "code" in error && error.code === "ENOENT") return {};
      throw error;
    }
  },
};
