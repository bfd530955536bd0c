import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The file that `import` finds among nested export conditions, for `"default"` or `"types"`. */
function target(conditions, wanted) {
  if (typeof conditions === "string") return conditions;
  const name = Object.keys(conditions).find((each) => [wanted, "node", "import", "default"].includes(each));
  return target(conditions[name], wanted);
}

export const entriesOf = (folder) =>
  Object.keys(manifestOf(folder).exports).filter((entry) => entry !== "./package.json");

export const entryFile = (folder, entry, wanted = "default") =>
  join(folder, target(manifestOf(folder).exports[entry], wanted));

export const importEntry = (folder, entry) => import(pathToFileURL(entryFile(folder, entry)).href);
