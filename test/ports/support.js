import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { wordsOf } from "../grammar/support.js";
import { ok } from "../support.js";

export const operand = () => z.string().meta({ positional: true });
export const number = (hints = {}) => z.int().optional().meta(hints);

/** A port takes no word that its program does not have. */
export const ONLY_ARGUMENTS = {
  envPrefix: false,
  builtins: { config: false, printConfig: false, explainConfig: false, completion: false },
};

/** How a program ends, and what it prints. */
export function outcomeOf(program, argv, cwd, env = {}) {
  const options = { cwd, env: { PATH: process.env.PATH, LC_ALL: "C", ...env }, encoding: "utf8" };
  const { error, status, stdout, stderr } = spawnSync(program, argv, {
    ...options,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/**
 * Tests a port with a table of lines, and against `real`, which runs the program and tells all that it did.
 * `toArgv` spells each flag out, alone and joined to its value. So if the program does the same for that
 * as for the line, it read the line as the port did.
 *
 * - `read`: lines with their readings.
 * - `wrong`: lines that both refuse.
 * - `beyond`: lines that the program takes and the port refuses.
 * - `differently`: lines that the two read differently, with the port's readings. The manual lists each kind.
 */
export function checkPort(app, real, { read, wrong = [], beyond = [], differently = [] }) {
  const parse = (line) => app.safeParse({ argv: wordsOf(line), env: {} });
  const spelledOut = (line) => app.toArgv(ok(parse(line)).value);

  describe("the port", () => {
    test.each([...read, ...differently])("reads %s", (line, value) => {
      expect(ok(parse(line)).value).toEqual(value);
      expect(parse(line).warnings).toEqual([]);
    });
    test.each([...wrong, ...beyond])("refuses %s", (line) => expect(parse(line).status).toBe("error"));
  });

  if (real === undefined) return;
  describe.runIf(real.isInstalled)("the program", () => {
    test.each(read)("agrees on %s", async (line) => {
      const outcome = await real.run(wordsOf(line));
      expect(real.isRefusal(outcome), outcome.stderr).toBe(false);
      expect(await real.run(spelledOut(line))).toEqual(outcome);
    });
    test.each(wrong)("refuses %s", async (line) => {
      expect(real.isRefusal(await real.run(wordsOf(line)))).toBe(true);
    });
    test.each(beyond)("takes %s", async (line) => {
      expect(real.isRefusal(await real.run(wordsOf(line)))).toBe(false);
    });
    test.each(differently)("disagrees on %s", async (line) => {
      expect(await real.run(spelledOut(line))).not.toEqual(await real.run(wordsOf(line)));
    });
  });
}
