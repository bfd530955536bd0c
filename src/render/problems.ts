import { MAX_SHOWN } from "../model/limits.js";
import type { Problem } from "../model/problem.js";
import { escapeControls, plural, shorten, showOrigin, showPath } from "../text/show.js";
import { paint, type Terminal } from "./terminal.js";

const PLAIN: Terminal = { columns: 80, color: false };

/** `place: path: message`, on one line. */
export function problemLine({ code, message, path, origin, related }: Problem, terminal = PLAIN): string {
  const place =
    origin && (origin.layer !== "argv" || origin.name || origin.file)
      ? shorten(showOrigin(origin), 1000)
      : "";
  // The message of a missing value starts with its path.
  const subject = code === "missing" || showPath(path) === place ? "" : showPath(path);
  const others = related ? ` (see also ${related.slice(1).map(showOrigin).join(", ")})` : "";
  const parts = [
    paint(terminal, "name", escapeControls(place)),
    escapeControls(subject),
    escapeControls(message + others),
  ];
  return parts.filter(Boolean).join(": ");
}

function lines(problems: readonly Problem[], severity: "error" | "warning", terminal: Terminal): string[] {
  const shown = problems.slice(0, MAX_SHOWN).map((problem) => problemLine(problem, terminal));
  const more = problems.length - shown.length;
  if (more > 0) shown.push(`and ${plural(more, severity === "error" ? "more problem" : "more warning")}`);
  return shown.map((line) => `${paint(terminal, severity, `${severity}:`)} ${line}\n`);
}

export function renderProblems(
  problems: readonly Problem[],
  warnings: readonly Problem[],
  terminal = PLAIN,
): string {
  return [...lines(warnings, "warning", terminal), ...lines(problems, "error", terminal)].join("");
}
