// Usage: count.js REPORTS [FAILED_STEP...]. Adds up vitest's reports, which are named after their steps.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const [folder, ...failedSteps] = process.argv.slice(2);
const reports = new Map(
  readdirSync(folder).map((name) => [
    basename(name, ".json"),
    JSON.parse(readFileSync(join(folder, name), "utf8")),
  ]),
);
const total = (key) => [...reports.values()].reduce((sum, report) => sum + report[key], 0);

// A step that failed with no failed test, as the linter does, counts as one failure.
const failed =
  total("numFailedTests") + failedSteps.filter((step) => !reports.get(step)?.numFailedTests).length;
const skipped = total("numPendingTests") + total("numTodoTests");

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(", ")}`);
console.log(
  `${total("numPassedTests")} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`,
);
process.exitCode = failed > 0 ? 1 : 0;
