import { builtinVariable } from "../../model/builtins.js";
import type { Claim, Model } from "../../model/command.js";
import { MAX_SHOWN } from "../../model/limits.js";
import { isContainer, optionsOf } from "../../model/node.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { canHaveVariable, SHELLS_NAME } from "../../schema/variable-names.js";
import { didYouMean, nearMiss } from "../../text/suggest.js";
import { memberNamed } from "../descend.js";
import { FILE_SUFFIX, meaningsOf } from "./names.js";
import type { Store } from "./stores.js";

/** `APP_LABELS_TEAM` and `APP_SERVERS_0_HOST` lack the double underscores that lead into a value. */
function withSeparators(model: Model, name: string): string | undefined {
  const isCollection = ({ field }: Claim): boolean =>
    !field.members && optionsOf(field.node).some(isContainer);
  const head = [...model.variables].findLast(
    ([known, claims]) => name.startsWith(`${known}_`) && claims.some(isCollection),
  );
  if (!head) return undefined;
  const tail = name
    .slice(head[0].length)
    .replace(/^_+(\d+)_+|^_+/, (_, index) => (index ? `__${index}__` : "__"));
  return meaningsOf(model, head[0] + tail, false).length > 0 ? head[0] + tail : undefined;
}

function meantVariable(model: Model, prefix: string, name: string): string | undefined {
  const builtins = [builtinVariable(model, "config"), builtinVariable(model, "profile")];
  if (builtins.includes(name) || model.variables.has(name)) return undefined;
  const stems = [...model.variables.keys(), ...builtins].flatMap((each) =>
    each?.startsWith(prefix) ? each.slice(prefix.length) : [],
  );
  const stem = name.slice(prefix.length);
  const suffix = stem.endsWith(FILE_SUFFIX) && !nearMiss(stem, stems) ? FILE_SUFFIX : "";
  const meant = nearMiss(stem.slice(0, stem.length - suffix.length), stems);
  if (meant === undefined) return withSeparators(model, name);
  return meant + suffix === stem ? undefined : prefix + meant + suffix;
}

/** Under bare names, a file's `USER` was meant for the field `user`, which the shell's must not reach. */
function warnIfShellsName({ model, warnings }: Run, store: Store, name: string): void {
  const field = memberNamed(model.root.members, name);
  const origin =
    field?.variables.length === 0 && canHaveVariable(field) ? store.get(name)?.provider.origin : undefined;
  if (origin?.file) warnings.push(problem("unused", `is not used: ${SHELLS_NAME}`, origin, field?.path));
}

export function warnIfNearMiss(run: Run, store: Store, name: string): void {
  const { model, warnings } = run;
  const { envPrefix: prefix } = model;
  const spelled = store.isCaseBlind ? name.toUpperCase() : name;
  if (prefix === "") warnIfShellsName(run, store, name);
  if (!prefix || !spelled.startsWith(prefix) || warnings.length >= MAX_SHOWN) return;
  const meant = meantVariable(model, prefix, spelled);
  if (meant)
    warnings.push(
      problem("unknown_variable", `unknown variable${didYouMean(meant)}`, store.get(name)?.provider.origin),
    );
}
