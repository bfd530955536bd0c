import { expect, test } from "vitest";
import { node, project } from "../support.js";

const SCRIPT = `import * as z from "zod"; import { cli } from "zodial"; import { yaml } from "zodial/yaml";
  const schema = z.looseObject({ list: z.array(z.object({ n: z.int() })).optional(), any: z.json().optional() });
  cli(schema, { name: "app", responseFiles: true, formats: [yaml] }).parse();`;

const MANY = 1_000_000;
const DEEP = "nested more than 100 levels deep";
const LARGE = "larger than the limit of 16 MiB";
const doubling = Array.from({ length: 40 }, (_, n) => `A${n + 1}=\${A${n}}\${A${n}}`).join("\n");
const aliases = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join("\n");

function refusal(args, files = {}) {
  const cwd = project({ "app.js": SCRIPT, ...files });
  const { status, stderr } = node(["--max-old-space-size=256", "app.js", ...args], { cwd });
  expect(status, stderr).toBe(2);
  return stderr;
}

test.each([
  ["large.toml", () => "#".repeat(16 * 1024 * 1024 + 1), LARGE],
  ["arrays.json", () => `{"a":${"[".repeat(MANY)}`, DEEP],
  ["tables.json", () => '{"a":'.repeat(MANY), DEEP],
  ["arrays.toml", () => `a = ${"[".repeat(MANY)}`, DEEP],
  ["keys.toml", () => `${"a.".repeat(MANY)}a = 1`, DEEP],
  ["header.toml", () => `[${"a.".repeat(MANY)}a]`, DEEP],
  ["header.ini", () => `[${"a.".repeat(MANY)}a]`, DEEP],
  ["arrays.yaml", () => `a: ${"[".repeat(MANY)}`, DEEP],
  ["aliases.yaml", () => `a0: &a0 [x]\n${aliases}`, "aliases expand too far"],
  ["fallbacks.env", () => `A=${"${B:-".repeat(MANY)}`, DEEP],
  ["doubling.env", () => `A0=x\n${doubling}`, LARGE],
])("%s is refused under a small heap", (name, text, message) => {
  expect(refusal(["--config", name], { [name]: text() })).toMatch(new RegExp(`^error: ${name}.*${message}`));
});

test("an endless device is refused", () => {
  expect(refusal(["--config", "/dev/zero"])).toBe(`error: /dev/zero: ${LARGE}\n`);
});

test("a response file that names itself is refused", () => {
  expect(refusal(["@a"], { a: "@a @a @a" })).toContain("response files are nested more than 10 deep");
});

test("a gap in array indexes is refused", () => {
  expect(refusal(["--list.4000000000.n=1"])).toContain("index 0 is missing");
});

test("deep nesting in a flag's name or value is refused", () => {
  expect(refusal([`--any${".a".repeat(5000)}=1`])).toContain(DEEP);
  expect(refusal([`--list=${"[".repeat(50_000)}`])).toContain(DEEP);
});
