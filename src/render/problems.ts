import { type Command, chainOf, fieldAt, flagIn } from "../model/command.js";
import { MAX_SHOWN } from "../model/limits.js";
import type { Path, Problem } from "../model/problem.js";
import { escapeControls, plural, shorten, showOrigin, showPath } from "../text/show.js";
import { paint, type Terminal } from "./terminal.js";

const PLAIN: Terminal = { columns: 80, color: false };

const startsWith = (path: Readonly<Path>, prefix: Readonly<Path>): boolean =>
  prefix.every((key, index) => key === path[index]);

/**
 * A problem's path as a user would write it. The result nests subcommands under keys such as
 * `command.command`, which appear on no command line and in no file.
 */
export function typedPath({ path, origin }: Problem, chosen: Command): Path {
  const around = chainOf(chosen).filter((command) => startsWith(path, command.path));
  // Where the schema itself is the union of subcommands, several of them have one path.
  const declaring = around.findLast((command) => command.members.has(String(path[command.path.length])));
  const owner = declaring ?? around.at(-1) ?? chosen;
  const isInFile = origin?.layer === "file" || origin?.layer === "source";
  const isCommandWord = around.some(
    ({ subcommands }) => subcommands && startsWith(subcommands.tagPath, path),
  );
  if (isCommandWord && !isInFile) return [];
  const own = path.slice(owner.path.length);
  return isInFile ? [...owner.words, ...own] : own;
}

/** Whether the argument at fault is the field's own, so that its key would add nothing. */
function isNamedByArgument({ path, origin }: Problem, chosen: Command): boolean {
  if (origin?.layer !== "argv" || origin.name === undefined) return false;
  const isItem = typeof path.at(-1) === "number";
  const field = fieldAt(chosen, isItem ? path.slice(0, -1) : path);
  // The message quotes the item at fault, but a secret one is known only by its index.
  if (!field || (isItem && field.secret)) return false;
  // A group's flag, as in `--db '{"port": 0}'`, does not say which member is wrong.
  const flagged = flagIn(chosen, origin.name);
  return flagged === field || !flagged?.members;
}

/** `origin: key: message`, on one line. Without the chosen command, the key is the path in the result. */
export function problemLine(problem: Problem, terminal = PLAIN, command?: Command): string {
  const { code, message, origin, related } = problem;
  const isNamed = origin && (origin.layer !== "argv" || origin.name || origin.file);
  const where = isNamed ? shorten(showOrigin(origin), 1000) : "";
  const key = showPath(command ? typedPath(problem, command) : problem.path);
  // The message of a missing value starts with its name.
  const isSaid = code === "missing" || key === where || (command && isNamedByArgument(problem, command));
  const subject = isSaid ? "" : key;
  const others = related ? ` (see also ${related.slice(1).map(showOrigin).join(", ")})` : "";
  const parts = [
    paint(terminal, "name", escapeControls(where)),
    escapeControls(subject),
    escapeControls(message + others),
  ];
  return parts.filter(Boolean).join(": ");
}

export function renderProblems(
  problems: readonly Problem[],
  warnings: readonly Problem[],
  terminal = PLAIN,
  command?: Command,
): string {
  function lines(all: readonly Problem[], severity: "error" | "warning"): string[] {
    const shown = all.slice(0, MAX_SHOWN).map((problem) => problemLine(problem, terminal, command));
    const more = all.length - shown.length;
    if (more > 0) shown.push(`and ${plural(more, severity === "error" ? "more problem" : "more warning")}`);
    return shown.map((line) => `${paint(terminal, severity, `${severity}:`)} ${line}\n`);
  }
  return [...lines(warnings, "warning"), ...lines(problems, "error")].join("");
}
