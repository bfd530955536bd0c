import { append } from "../model/data.js";
import type { Diagnostics, Problem } from "../model/problem.js";
import type { Verdict } from "../schema/validate.js";
import type { Advice } from "./advice.js";
import { blame } from "./blame.js";
import { reportDiagnostics, visitReports } from "./diagnostics.js";
import { type Located, locate } from "./locate.js";
import type { Place } from "./place.js";

const UNREAD_FILE = ["syntax", "encoding", "unreadable", "limit"];

/** Whether a missing value follows from a problem that is reported already. */
function isConsequence({ whole }: Place, earlier: readonly Problem[]): (problem: Problem) => boolean {
  const hasUnreadFile = earlier.some(({ code, path }) => UNREAD_FILE.includes(code) && path.length === 0);
  const paths = new Set(earlier.map(({ path }) => String(path)));
  const { subcommands } = whole.commands.at(-1) ?? {};
  if (subcommands) paths.add(String(subcommands.tagPath));
  return ({ code, path }) =>
    code === "missing" && (hasUnreadFile || (path.length > 0 && paths.has(String(path))));
}

/** Adds to `found` all that is wrong with a parse, each with its place. With no verdict, the schema was not run. */
export function report(found: Diagnostics, root: Place, verdict: Verdict | undefined, advice: Advice): void {
  if (!verdict?.issues && !root.resolved.needsReport) return;
  visitReports(root);
  const issues = new Map<Place, Located[]>();
  const refusedKeys = new Set<Place>();
  for (const located of (verdict?.issues ?? []).flatMap((issue) => locate(root, issue))) {
    const { issue, place, rest } = located;
    // The diagnostic of an unknown key has a suggestion, so it is the one to report.
    if (issue.code === "unrecognized_keys" && place.resolved.isUnknown && rest.length === 0)
      refusedKeys.add(place);
    else append(issues, place, located);
  }
  reportDiagnostics(found, root, { isValid: verdict && !verdict.issues, refusedKeys }, advice);

  const isKnown = isConsequence(root, found.problems);
  for (const place of root.allVisited()) {
    const { problems, warnings } = blame(place, issues.get(place) ?? [], advice);
    for (const problem of problems) if (!isKnown(problem)) found.problems.push(problem);
    found.warnings.push(...warnings);
  }
  // A parse that Zod refused must never look as if it had passed. A missing subcommand is its caller's to report.
  const lacksCommand = root.whole.commands.at(-1)?.subcommands?.optional === false;
  if (verdict?.issues && !lacksCommand && found.problems.length === 0)
    found.problems.push({ code: verdict.issues[0]?.code ?? "custom", message: "is not valid", path: [] });
}
