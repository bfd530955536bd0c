import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { cli, safeLoad } from "zodial";
import { folder, isInstalled, ok } from "../support.js";

const ENV = { SET: "one", EMPTY: "", SPACED: "a  b", DOLLAR: "${SET}$SET" };
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 9, numRuns });
const joined = (piece, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
const numbered = (texts) => Object.fromEntries(texts.map((text, index) => [`${index}.env`, text]));

/** What a shell makes of `A` when it sources each text. Undefined where it fails. */
function sourced(texts, shell = "bash") {
  const cwd = folder(numbered(texts));
  const script = `for n in "$@"; do (. "./$n.env" && printf '=%s' "$A") 2>/dev/null; printf '\\0'; done`;
  const words = ["-c", script, shell, ...texts.keys()].map(String);
  const output = execFileSync(shell, words, {
    cwd,
    env: { PATH: process.env.PATH, ...ENV },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
  return output.split("\0", texts.length).map((each) => (each === "" ? undefined : each.slice(1)));
}

function loaded(texts, syntax) {
  const cwd = folder();
  return texts.map((text) => {
    writeFileSync(join(cwd, ".env"), text);
    return safeLoad(z.object({ A: z.string() }), { dotenv: { path: ".env", syntax }, env: ENV, cwd });
  });
}

const names = fc.constantFrom(...Object.keys(ENV), "UNSET", "ABOVE");
const operators = fc.constantFrom("-", ":-", "+", ":+", "?", ":?");

const expansions = (...more) =>
  fc.letrec((tie) => ({
    piece: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "/", ":", "-", "=", "a#b", "}", "{", "é", ...more),
      names.map((name) => `\${${name}}`),
      fc.tuple(names, operators, tie("word")).map((parts) => `\${${parts.join("")}}`),
    ),
    word: joined(tie("piece"), 3),
  })).word;

const inFile = (words) =>
  fc
    .tuple(words, fc.constantFrom("", '"', "'"))
    .map(([word, quote]) => `ABOVE=up\nA=${quote}${word}${quote}\n`);

test.each([
  ["the default syntax", undefined, expansions()],
  [
    "the compose syntax",
    "compose",
    expansions("$SET/", "$UNSET.", "\\$SET").filter((word) => !/(?<!\$)\{/.test(word)),
  ],
])("%s expands as bash does", (_, syntax, words) => {
  const texts = sample(inFile(words), 400);
  const ours = loaded(texts, syntax);
  const theirs = sourced(texts);
  for (const [index, text] of texts.entries()) expect(ours[index].value?.A, text).toBe(theirs[index]);
  expect(theirs).toContain(undefined);
});

/** What Docker Compose makes of `A` in each text. It needs no daemon for that. */
function composed(texts) {
  const services = texts.map((_, index) => [`s${index}`, { image: "none", env_file: `${index}.env` }]);
  const cwd = folder({
    ...numbered(texts),
    "compose.yaml": JSON.stringify({ name: "sample", services: Object.fromEntries(services) }),
  });
  const output = execFileSync("docker-compose", ["config", "--format", "json"], {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, ...ENV },
    stdio: "pipe",
  });
  const read = JSON.parse(output).services;
  // It prints a file that it could read again, so each dollar sign is doubled.
  return services.map(([name]) => read[name].environment.A.replaceAll("$$", () => "$"));
}

test.skipIf(!isInstalled("docker-compose"))("the compose syntax reads as in Docker Compose", () => {
  const references = [
    "$SET/",
    "$UNSET.",
    "${ABOVE}",
    "${UNSET:-${SET}}",
    "${EMPTY-x}",
    "${SET:+a b}",
    "$$",
    "$1",
  ];
  const pieces = [...references, "x", "a#b", "é", "=", "{", "}", "`", "\\n", "\\t", "\\x", "\\0101"];
  const inQuotes = (quote, ...more) =>
    joined(fc.constantFrom(...pieces, " # x", "\n", ...more), 4).map((word) => quote + word + quote);
  const values = fc.oneof(
    joined(fc.constantFrom(...pieces), 4).map((word) => `x${word}`),
    inQuotes('"', '\\"', "\\$", "\\\\", "'"),
    inQuotes("'", "\\'x", '"'),
  );
  const lines = fc.tuple(
    fc.constantFrom("A=", "A = ", "A: ", "export A="),
    values,
    fc.constantFrom("", " # note"),
  );
  const texts = sample(lines, 400).map((parts) => `ABOVE=up\n${parts.join("")}\n`);
  const theirs = composed(texts);
  for (const [index, { value }] of loaded(texts, "compose").entries())
    expect(value?.A, texts[index]).toBe(theirs[index]);
});

const plainWords = joined(fc.constantFrom(..."ab1/:=@,.{}[]%&;é", " ", "\\n", "\\t", "pa$word"), 6);

const plainLines = fc
  .tuple(
    fc.constantFrom("", "export ", "  ", "# note\n\n"),
    fc.constantFrom("A=", "A = ", "A: "),
    fc.oneof(
      plainWords.map((word) => `x${word}`),
      fc
        .tuple(fc.constantFrom('"', "'", "`"), plainWords, fc.constantFrom("", "#", " # x", "\n", "\r\n"))
        .map(([quote, word, more]) => quote + word + more + quote),
    ),
    fc.constantFrom("", " ", " # note", "\t#it's"),
    fc.constantFrom("", "\n", "\r\nB=2"),
  )
  .map((parts) => parts.join(""));

test("a line with nothing to expand reads as in the dotenv package, with no warning", () => {
  const texts = sample(plainLines, 600);
  for (const [index, result] of loaded(texts).entries())
    expect(result, texts[index]).toMatchObject({ value: { A: parse(texts[index]).A }, warnings: [] });
});

test("a line that bash can read gives what bash or the dotenv package gives, or a message", () => {
  const pieces = ["x", "/", "#", "${SET}", "$SET/", "\\$", "${SET#o}", "${UNSET:=x}", "${UNSET:-x}", "${1}"];
  const word = joined(fc.constantFrom(...pieces), 3);
  const quoted = fc.tuple(fc.constantFrom("", '"', "'"), word).map(([quote, each]) => quote + each + quote);
  const texts = sample(joined(quoted, 2), 600).map((value) => `A=${value}\n`);
  const inBash = sourced(texts);
  for (const [index, { status, value, warnings }] of loaded(texts).entries()) {
    if (status === "ok" && warnings.length === 0)
      expect([inBash[index], parse(texts[index]).A], texts[index]).toContain(value.A);
  }
});

test.each(["bash", "sh"])("what is written is the same text to zodial and to %s", (shell) => {
  const pieces = [..."'\"`\\$#!~ \t\né“;&a", "\\n", "${SET}", "$(echo ran)", "`echo ran`"];
  // Only some shells have a spelling for a carriage return.
  const values = sample(joined(fc.constantFrom(...pieces, shell === "bash" ? "\r" : "b"), 6), 300);
  const app = cli(z.object({ A: z.string() }), { envPrefix: "" });
  const texts = values.map((A) => app.toConfig({ A }, "env"));
  expect(sourced(texts, shell)).toEqual(values);
  for (const syntax of [undefined, "compose"]) {
    const results = loaded(texts, syntax).map(ok);
    expect(results.map(({ value }) => value.A)).toEqual(values);
    expect(results.flatMap(({ warnings }) => warnings)).toEqual([]);
  }
});
