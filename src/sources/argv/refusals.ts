import type { Arity } from "../../kinds/kind.js";
import type { Command } from "../../model/command.js";
import { MAX_SHOWN } from "../../model/limits.js";
import { type Problem, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { either, plural, quote } from "../../text/show.js";
import { closest, didYouMean } from "../../text/suggest.js";
import { closestFlag, pasteable, runOnMessage, unknownFlagMessage, whereFlagBelongs } from "./advice.js";
import type { Line } from "./line.js";
import {
  hasOtherDash,
  hasSecretPositional,
  isSecretFlag,
  secretNameEnd,
  takesSecret,
  withoutValues,
} from "./secrets.js";
import type { Use } from "./tokens.js";
import { originOfWord, type Word } from "./words.js";

const NOT_SHOWN = "not shown, since it may be part of a secret";

const OTHER_DASH = "a flag starts with plain hyphens, and this is a typographic dash";

export const commandNames = ({ subcommands }: Command): string[] =>
  (subcommands?.list ?? []).filter((each) => !each.hints.hidden).map((each) => String(each.tag));

/** The start of a flag's word that can only be its name. */
function nameOnly(command: Command, name: string): string {
  const [start = ""] = /^-.[\w.\u00c0-\u1fff\u3040-\ud7af-]*/u.exec(name) ?? [name];
  return start.slice(0, secretNameEnd(command, start));
}

export function unknownFlag({ model, problems }: Run, use: Use, command: Command): Problem {
  const { word, name } = use;
  const refusal = (message: string, shown?: string): Problem =>
    problem("unknown_flag", message, originOfWord(word, shown));
  const mayBeSecret = use.followsSecret || hasSecretPositional(use.scope);
  const shown = nameOnly(command, name);
  if (problems.length >= MAX_SHOWN) return refusal("unknown flag", mayBeSecret ? undefined : shown);
  const misplaced = whereFlagBelongs(model, command, name);
  if (misplaced) return refusal(misplaced, name);
  if (mayBeSecret) {
    const advice = use.followsSecret ? "quote a value that has spaces" : "put a plain word after --";
    return refusal(
      `unknown flag (${NOT_SHOWN})${didYouMean(closestFlag(model, command, shown)) || `; ${advice}`}`,
    );
  }
  if (hasOtherDash(name)) return refusal(`unknown flag; ${OTHER_DASH}`, shown);
  if (shown === name) return refusal(unknownFlagMessage(model, command, name), name);
  return refusal(runOnMessage(model, command, shown), `${shown}…`);
}

export const hasRightCount = ({ values }: Use, { min, max }: Arity): boolean =>
  values.length >= min && values.length <= max;

/** What is wrong with the number of words that a flag got. */
export function countMessage({ host }: Run, use: Use, { min, max }: Arity, shownName: string): string {
  const { name, flag, values, nextFlag, scope } = use;
  if (values.length > max) return "takes no value";
  if (min > 1) return `needs ${plural(min, "value")} (got ${values.length})`;
  if (nextFlag === undefined) return "needs a value";
  const isSecret = (flag && takesSecret(flag, name)) || isSecretFlag(scope.command, name);
  const value = isSecret ? "VALUE" : pasteable(scope.command, nextFlag, host.platform === "win32");
  return `needs a value; for one that starts with a dash, write ${shownName}=${value}`;
}

/** A bare word for a message, with a space before it, or nothing if it cannot be shown. */
function shownWord({ scope, suspects }: Line, word: Word): string {
  const mayBeSecret = suspects.has(word) || hasSecretPositional(scope);
  return mayBeSecret ? "" : ` ${quote(withoutValues(scope.command, word.text))}`;
}

export function unknownCommand(line: Line, word: Word): Problem {
  const names = commandNames(line.scope.command);
  const advice = didYouMean(closest(word.text, names)) || `; expected ${either(names)}`;
  return problem("unknown_command", `unknown command${shownWord(line, word)}${advice}`, originOfWord(word));
}

function adviceOnWord({ model, problems }: Run, command: Command, text: string): string {
  if (hasOtherDash(text)) return `; ${OTHER_DASH}`;
  if (!model.settings.assignments || !text.includes("=") || problems.length >= MAX_SHOWN) return "";
  const meant = closestFlag(model, command, text.slice(0, text.indexOf("=")));
  return didYouMean(meant && `${meant.slice("--".length)}=`);
}

export function unexpectedArgument(run: Run, line: Line, word: Word): Problem {
  const advice = adviceOnWord(run, line.scope.command, word.text);
  return problem(
    "unexpected_argument",
    `unexpected argument${shownWord(line, word)}${advice}`,
    originOfWord(word),
  );
}

export const needlessDashes = (word: Word): Problem =>
  problem(
    "unexpected_argument",
    "no subcommand or flag is read after it; drop the --",
    originOfWord(word, "--"),
  );
