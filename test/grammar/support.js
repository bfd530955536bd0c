import { expect } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { ok } from "../support.js";

export const toggle = (hints = {}) => z.boolean().optional().meta(hints);
export const text = (hints = {}) => z.string().optional().meta(hints);
export const texts = (hints = {}) => z.array(z.string()).optional().meta(hints);

/** Subcommands, from the shape of each by its name. */
export const commands = (shapes) =>
  z.discriminatedUnion(
    "name",
    Object.entries(shapes).map(([name, shape]) => z.object({ name: z.literal(name), ...shape })),
  );

/** Cuts a line at spaces outside single quotes. */
export const wordsOf = (line) =>
  (line.match(/(?:'[^']*'|[^\s'])+/g) ?? []).map((word) => word.replaceAll("'", ""));

/** An app that reads lines. `value` also checks that `toArgv` gives words with the same reading. */
export function reader(schema, settings = {}) {
  const app = cli(schema, { name: "app", ...settings });
  const result = (line, env = {}) => app.safeParse({ argv: Array.isArray(line) ? line : wordsOf(line), env });
  return {
    app,
    result,
    value(line) {
      const { value, warnings } = ok(result(line));
      expect(warnings).toEqual([]);
      expect(ok(result(app.toArgv(value, { secrets: "include" }))).value).toEqual(value);
      return value;
    },
    /** Each problem as its flag and message. */
    problems(line) {
      const { status, problems } = result(line);
      expect(status).toBe("error");
      return problems.map(({ origin, message }) => (origin?.name ? `${origin.name}: ${message}` : message));
    },
  };
}
