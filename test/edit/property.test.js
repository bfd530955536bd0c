import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cli } from "zodial";
import { editConfig } from "zodial/edit";
import { yaml } from "zodial/yaml";
import { folder, ok } from "../support.js";
import { around, ENCODINGS, KEYS, markedFile, Schema, withoutMarks } from "./files.js";

const RUNS = { seed: Number(process.env.SEED ?? 20_261_222), numRuns: Number(process.env.RUNS ?? 150) };

const app = cli(Schema, { name: "app", formats: [yaml] });

/** The value of each key that a file sets. */
function read(file) {
  const { value } = ok(app.safeParse({ argv: ["--config", file], env: { A: "expanded" } }));
  const at = (key) => key.split(".").reduce((outer, name) => outer[name], value);
  return Object.fromEntries(Object.keys(KEYS).map((key) => [key, at(key)]));
}

function isSubsequence(part, whole) {
  let found = 0;
  for (let at = 0; at < whole.length; at++) if (whole[at] === part[found]) found++;
  return found >= part.length;
}

/** Lines with their line ends, without the commas and empty braces that a neighbour's edit may need. */
const linesOf = (text) => text.split("\n").map((line) => line.replace(/,| ?\{\}|\r$/g, ""));

function expectOnlyAdded(before, after) {
  expect(isSubsequence(before, after), "a character is gone").toBe(true);
  const kept = linesOf(after);
  const changed = linesOf(before).filter((line) => line !== "" && !kept.includes(line));
  expect(changed.length, "at most the line of an inline table changes").toBeLessThanOrEqual(1);
}

function expectOnlyRemoved([head, value, tail], after) {
  expect(isSubsequence(after.replace(/ ?\{\}/g, ""), head + value + tail), "a character is new").toBe(true);
  const others = [...linesOf(head).slice(0, -1), ...linesOf(tail).slice(1)].filter(Boolean);
  expect(isSubsequence(others, linesOf(after)), "another line has changed").toBe(true);
}

function expectOnlyReplaced([head, , tail], after) {
  expect(after.slice(0, head.trimEnd().length)).toBe(head.trimEnd());
  expect(after.slice(after.length - tail.length)).toBe(tail);
}

const spellingOf = (key, generate) =>
  generate(
    fc.constantFrom,
    key,
    ...["-", "_"].map((mark) => key.replace(/[A-Z]/g, `${mark}$&`).toLowerCase()),
  );

describe.each(["toml", "json", "ini", "env", "yaml"])("in a generated %s file", (format) => {
  /** Runs `check` on many files. `edit` makes a change, checks how all keys read, and gives the new text. */
  function forEachFile(check) {
    const cwd = folder();
    const file = join(cwd, `app.${format}`);
    const encodings = fc.constantFrom(...Object.keys(ENCODINGS));
    const property = fc.property(fc.gen(), encodings, fc.context(), (generate, encoding, context) => {
      const [encode, decode] = ENCODINGS[encoding];
      const marked = markedFile(format, generate);
      context.log(marked);
      writeFileSync(file, encode(withoutMarks(marked)));

      function edit(set, unset) {
        context.log(`${JSON.stringify(Object.entries(set).map(String))} ${unset}`);
        const expected = {
          ...read(file),
          ...Object.fromEntries(unset.map((key) => [key, undefined])),
          ...set,
        };
        const hasReturns = decode(readFileSync(file)).includes("\r\n");
        editConfig(app, file, {
          set: Object.fromEntries(
            Object.entries(set).map(([key, value]) => [spellingOf(key, generate), value]),
          ),
          unset: unset.map((key) => spellingOf(key, generate)),
        });
        const bytes = readFileSync(file);
        const text = decode(bytes);
        context.log(text);
        expect(read(file)).toEqual(expected);
        expect(bytes.equals(encode(text)), "the encoding has changed").toBe(true);
        if (hasReturns) expect(text).not.toMatch(/(?<!\r)\n/);
        return text;
      }
      check(marked, edit, generate);
    });
    fc.assert(property, { ...RUNS, endOnFailure: true });
    expect(readdirSync(cwd)).toEqual([`app.${format}`]);
  }

  const anyKey = (generate) => generate(fc.constantFrom, ...Object.keys(KEYS));
  const valueFor = (key, generate) => generate(() => KEYS[key][1]);

  test("set changes that value, or adds its key, and nothing else", () => {
    forEachFile((marked, edit, generate) => {
      const key = anyKey(generate);
      const after = edit({ [key]: valueFor(key, generate) }, []);
      const parts = around(marked, key);
      if (parts) expectOnlyReplaced(parts, after);
      else expectOnlyAdded(withoutMarks(marked), after);
    });
  });

  test("unset removes that key, and nothing else", () => {
    forEachFile((marked, edit, generate) => {
      const key = anyKey(generate);
      const after = edit({}, [key]);
      const parts = around(marked, key);
      if (parts) expectOnlyRemoved(parts, after);
      else expect(after).toBe(withoutMarks(marked));
    });
  });

  test("several edits of several keys keep every comment that has a line to itself", () => {
    forEachFile((marked, edit, generate) => {
      const comments = marked.match(/(?<=^\s*)(?:#|;|\/\/) note.*/gm) ?? [];
      for (let round = 0; round < 2; round++) {
        const keys = generate(fc.shuffledSubarray, Object.keys(KEYS));
        const unset = keys.splice(generate(fc.nat, { max: keys.length }));
        const after = edit(Object.fromEntries(keys.map((key) => [key, valueFor(key, generate)])), unset);
        for (const comment of comments) expect(after).toContain(comment);
      }
    });
  });
});
