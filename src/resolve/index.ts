import { type Command, chainOf, fieldAt } from "../model/command.js";
import { type Layer, stack } from "../model/entry.js";
import { absolute } from "../model/host.js";
import { isGroup, type Node } from "../model/node.js";
import type { Problem } from "../model/problem.js";
import type { Run, Steps } from "../model/run.js";
import type { Trace } from "../model/trace.js";
import { validate } from "../schema/validate.js";
import { blame } from "./blame.js";
import { merge } from "./merge.js";
import { isMissing, reportNotes, someTrace } from "./notes.js";
import type { MergeOptions } from "./site.js";
import { waysToSupply } from "./supply.js";

/** All that was given for one run. */
export interface Given {
  readonly command: Command;
  readonly layers: readonly Layer[];
  /** The config file that the user named, where a missing value could be added. */
  readonly configFile?: string | undefined;
}

export function mergeLayers(
  { model, host }: Run,
  { command, layers }: Given,
  overrides?: Partial<MergeOptions>,
): Trace {
  const namesNear = (node: Node): string[] =>
    chainOf(command).some((each) => each.node === node)
      ? chainOf(command).flatMap((each) => [
          ...each.members.keys(),
          ...(each.subcommands?.byWord.keys() ?? []),
        ])
      : [];
  const options: MergeOptions = {
    absolute: (path, folder) => absolute(host, path, folder),
    defaults: "merge",
    namesNear,
    ...overrides,
  };
  const entries = stack(layers);
  const { node } = model;
  if (!node.optional || node.fallback || !isGroup(node)) return merge(node, entries, options);
  // An optional root still gets its members' defaults, unless nothing at all was given and that is too little.
  const present = merge({ ...node, optional: false }, entries, options);
  return present.winner || !someTrace(present, isMissing) ? present : merge(node, entries, options);
}

const UNREAD_FILE = ["syntax", "encoding", "unreadable", "limit"];

/** Whether a missing value follows from a problem that is reported already. */
function isConsequence({ command }: Given, earlier: readonly Problem[]): (problem: Problem) => boolean {
  const hasUnreadFile = earlier.some(({ code, path }) => UNREAD_FILE.includes(code) && path.length === 0);
  const paths = new Set(earlier.map(({ path }) => String(path)));
  if (command.subcommands) paths.add(String(command.subcommands.tagPath));
  return ({ code, path }) =>
    code === "missing" && (hasUnreadFile || (path.length > 0 && paths.has(String(path))));
}

/** Has the schema judge the merged input, and adds what is wrong to the run. Gives the value if Zod had one. */
export function* judge(run: Run, given: Given, trace: Trace, isAsync: boolean): Steps<unknown> {
  const { model } = run;
  reportNotes(trace, run);
  const verdict = yield* validate(model.node.schema, trace.input, isAsync);
  if (verdict.issues || someTrace(trace, ({ misread, isLost }) => misread ?? isLost)) {
    const problems: Problem[] = [];
    blame(trace, verdict.issues ?? [], {
      problems,
      warnings: run.warnings,
      waysToSupply(path) {
        const field = fieldAt(given.command, path);
        return field ? waysToSupply(model, field, given.configFile) : "";
      },
    });
    const isKnown = isConsequence(given, run.problems);
    for (const problem of problems) if (!isKnown(problem)) run.problems.push(problem);
  }
  return verdict.issues ? undefined : verdict.value;
}
