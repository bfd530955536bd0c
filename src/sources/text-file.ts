import { decode, withLineFeeds } from "../formats/encoding.js";
import { positionsIn } from "../formats/positions.js";
import { childOf } from "../model/data.js";
import type { Position } from "../model/format.js";
import { absolute } from "../model/host.js";
import { InputError, messageOf, type Origin, type Problem, problem } from "../model/problem.js";
import type { Run } from "../model/run.js";

export const ABSENT: unique symbol = Symbol("absent");

function statedPosition(error: unknown): Position | undefined {
  const [line, column] = [childOf(error, "line"), childOf(error, "column")];
  if (typeof line !== "number" || typeof column !== "number") return undefined;
  // Bun gives every error the line and column of the code that threw it.
  const thrownAt = `${childOf(error, "sourceURL")}:${line}:${column}`;
  return String(childOf(error, "stack")).includes(thrownAt) ? undefined : { line, column };
}

/** What a format threw, as a problem at its line and column. */
export function problemOf(error: unknown, origin: Origin, text: string): Problem {
  const refusal = error instanceof InputError ? error : undefined;
  const position = refusal?.offset === undefined ? statedPosition(error) : positionsIn(text)(refusal.offset);
  return problem(refusal?.code ?? "syntax", messageOf(error), { ...origin, ...position });
}

/**
 * Reads, decodes and parses the file that `origin` names. Gives ABSENT if there is none,
 * and undefined after reporting any other failure.
 */
export function parseFile<T>(
  { host, problems }: Run,
  origin: Origin & { file: string },
  parse: (text: string, folder: string) => T,
): T | typeof ABSENT | undefined {
  let text = "";
  try {
    const path = absolute(host, origin.file);
    const bytes = host.read(path);
    if (!bytes) return ABSENT;
    text = withLineFeeds(decode(bytes));
    // A pipe has no folder that paths could be relative to.
    return parse(text, /^\/(?:dev\/(?:std|fd\/)|proc\/)/.test(path) ? host.cwd() : host.paths.dirname(path));
  } catch (error) {
    problems.push(problemOf(error, origin, text));
    return undefined;
  }
}
