import { builtinVariable } from "../../model/builtins.js";
import type { Claim, Field, Model } from "../../model/command.js";
import { cached } from "../../model/data.js";
import { MAX_DEPTH, MAX_SHOWN } from "../../model/limits.js";
import { isContainer, optionsOf } from "../../model/node.js";
import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { canHaveVariable, isShellVariable, SHELLS_NAME, unsplit } from "../../schema/variable-names.js";
import { shorten } from "../../text/show.js";
import { didYouMean, isOneSlip, nearMiss } from "../../text/suggest.js";
import { memberNamed } from "../descend.js";
import { letters, looseMeanings, misspeltMeanings } from "./loose-names.js";
import { FILE_SUFFIX, type Meaning, meaningsOf, nameFor } from "./names.js";
import type { Store } from "./store.js";

type IsUnset = (field: Field) => boolean;

/** The variables that help shows, and so the ones to suggest. */
const shownVariables = cached((model: Model) =>
  [...model.variables].flatMap(([name, claims]) => {
    const claim = claims.find(({ field }) => field.variables.includes(name));
    return claim ? { name, field: claim.field } : [];
  }),
);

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

const builtinVariables = (model: Model): string[] =>
  [builtinVariable(model, "config"), builtinVariable(model, "profile")].flatMap((name) => name ?? []);

/** A name with the prefix is surely meant for this program, so a fair likeness is enough. */
function meantWithPrefix(model: Model, prefix: string, name: string): string | undefined {
  const builtins = builtinVariables(model);
  if (builtins.includes(name) || model.variables.has(name)) return undefined;
  const stems = [...shownVariables(model).map((each) => each.name), ...builtins].flatMap((each) =>
    each.startsWith(prefix) ? each.slice(prefix.length) : [],
  );
  const stem = name.slice(prefix.length);
  const suffix = stem.endsWith(FILE_SUFFIX) && !nearMiss(stem, stems) ? FILE_SUFFIX : "";
  if (suffix && model.settings.fileVariables === false) return undefined;
  const meant = nearMiss(stem.slice(0, stem.length - suffix.length), stems);
  if (meant === undefined) return withSeparators(model, name);
  return meant + suffix === stem ? undefined : prefix + meant + suffix;
}

const hasBareNames = cached(
  ({ envPrefix, variables }: Model) =>
    !envPrefix || [...variables.keys()].some((name) => !name.startsWith(envPrefix)),
);

/** The variable that differs from `name` only in case and underscores. */
function respelt(model: Model, name: string): { name: string; field: Field } | undefined {
  if (!hasBareNames(model) && !letters(name).startsWith(letters(model.envPrefix ?? ""))) return undefined;
  const isValue = ({ field }: Meaning): boolean => !field.members;
  const whole = misspeltMeanings(model, name).find(isValue);
  if (whole) return { name: nameFor(whole), field: whole.field };
  if (model.settings.fileVariables === false || !name.toUpperCase().endsWith(FILE_SUFFIX)) return undefined;
  const stem = misspeltMeanings(model, name.slice(0, -FILE_SUFFIX.length)).find(isValue);
  return stem && { name: nameFor(stem) + FILE_SUFFIX, field: stem.field };
}

/** `DB2_URL` and `APP_URL` are not slips for `DB1_URL` and `API_URL`, but their neighbours. */
function isSlipFor(typed: string, known: string): boolean {
  if (known.length < 4 || !isOneSlip(typed, known)) return false;
  if (typed.replace(/\d/g, "") === known.replace(/\d/g, "")) return false;
  const words = known.split("_");
  const changed = typed.split("_").findIndex((word, index) => word !== words[index]);
  return changed === words.length - 1 || (words[changed] ?? "").length > 3;
}

/** A name with no prefix may be another program's, so it takes a close likeness, and a field that is unset. */
function meantWithoutPrefix(model: Model, store: Store, name: string, isUnset: IsUnset): string | undefined {
  if (store.kind === "environment" || store.isReferenced?.(name)) return undefined;
  const prefix = store.kind === "dotenv" ? "" : (model.envPrefix ?? "");
  const slip = shownVariables(model).find(
    (known) => !known.field.members && isSlipFor(prefix + name, known.name) && isUnset(known.field),
  );
  return slip?.name ?? (store.kind === "dotenv" ? undefined : withSeparators(model, prefix + name));
}

/** A parameter store's path may start with more than the prefix, as `/prod/app/db/password` does. */
function meantByEndOfPath(model: Model, name: string, isUnset: IsUnset): string | undefined {
  const segments = name.split("/", MAX_DEPTH).filter(Boolean);
  const meaning = segments
    .flatMap((_, index) => (index > 0 ? looseMeanings(model, segments.slice(index).join("/")) : []))
    .find(({ field }) => !field.members);
  return meaning && isUnset(meaning.field) ? nameFor(meaning) : undefined;
}

function meantVariable(model: Model, store: Store, name: string, isUnset: IsUnset): string | undefined {
  const { envPrefix: prefix } = model;
  const isLoose = store.kind === "mount" || store.kind === "source";
  const spelt = isLoose && !(prefix && name.startsWith(prefix)) ? unsplit(name) : name;
  const asVariable = store.isCaseBlind ? spelt.toUpperCase() : spelt;
  const withPrefix = prefix && asVariable.startsWith(prefix) && meantWithPrefix(model, prefix, asVariable);
  if (withPrefix) return withPrefix;

  // `http_proxy` beside `HTTP_PROXY` is a habit, and no slip.
  const respelling = respelt(model, name);
  if (respelling) return isUnset(respelling.field) ? respelling.name : undefined;
  const stem = isLoose ? /^(.+)\.(?:txt|secret|key|pem)$/.exec(name)?.[1] : undefined;
  if (stem !== undefined && looseMeanings(model, stem).length > 0) return stem;
  const byPath = store.kind === "source" ? meantByEndOfPath(model, name, isUnset) : undefined;
  return byPath ?? meantWithoutPrefix(model, store, asVariable, isUnset);
}

/** Under bare names, a file's `USER` was meant for the field `user`, which the shell's must not reach. */
function warnIfShellsName({ model, warnings }: Run, store: Store, name: string): void {
  const field = memberNamed(model.root.members, name);
  if (store.kind === "environment" || field?.variables.length !== 0 || !canHaveVariable(field)) return;
  warnings.push(
    problem("unused", `is not used: ${SHELLS_NAME}`, store.get(name)?.provider.origin, field.path),
  );
}

/** Warns if a variable of `store` that sets nothing was most likely meant to. */
export function warnIfNearMiss(run: Run, store: Store, name: string, isUnset: IsUnset): void {
  const { model, warnings } = run;
  if (warnings.length >= MAX_SHOWN) return;
  if (isShellVariable(store.isCaseBlind ? name.toUpperCase() : name)) {
    if (model.envPrefix === "") warnIfShellsName(run, store, name);
    return;
  }
  const meant = meantVariable(model, store, name, isUnset);
  if (meant === undefined) return;
  // A source's origin names only the source.
  const subject = store.kind === "source" ? `unknown variable ${shorten(name)}` : "unknown variable";
  warnings.push(problem("unknown_variable", subject + didYouMean(meant), store.get(name)?.provider.origin));
}
