import type { Run } from "../../model/run.js";
import { readDotenvFiles } from "./dotenv-files.js";
import { environmentStore } from "./environment.js";
import { readMounts } from "./mounts.js";
import type { Store } from "./store.js";

/** Every layer of variables above the sources, lowest first. */
export function readStores(run: Run): Store[] {
  const dotenvFiles = readDotenvFiles(run);
  return [...readMounts(run), ...dotenvFiles, environmentStore(run)];
}
