import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { byteSize, bytes, duration, fileText } from "zodial/types";
import { errors, node, parsed, project } from "../support.js";

const read = (schema, text) => parsed(z.object({ x: schema }), { argv: [`--x=${text}`] }).x;
const refusal = (schema, text) => errors(z.object({ x: schema }), { argv: [`--x=${text}`] })[0];

test("durations", () => {
  const texts = ["1h30m", "1.1s", "250ms", "2d 3h", "1w", "500"];
  expect(texts.map((text) => read(duration(), text))).toEqual([
    5_400_000, 1100, 250, 183_600_000, 604_800_000, 500,
  ]);
  for (const text of ["1x", "h", "1h30", "-1s"])
    expect(refusal(duration(), text)).toContain("expected a duration");
});

test("sizes", () => {
  const texts = ["50MB", "1GiB", "1.5 kb", "512Mi", "7"];
  expect(texts.map((text) => read(byteSize(), text))).toEqual([50e6, 2 ** 30, 1500, 2 ** 29, 7]);
  for (const text of ["5M", "MB", "1,5GB"]) expect(refusal(byteSize(), text)).toContain("expected a size");
});

test("quantities are shown and written with their units", () => {
  const app = cli(z.object({ wait: duration().default(90_000), size: byteSize().prefault("1MiB") }));
  expect(app.help()).toMatch(/--wait <duration> +\[default: 1m30s\]/);
  expect(app.toArgv(app.parse([]))).toEqual(["--wait=1m30s", "--size=1MiB"]);
});

test.each([
  ["base64", "aGVsbG8=", "aGV$bG8="],
  ["hex", "68656c6c6f", "686"],
  ["base85", "Xk~0{Zv", "Xk~0{Z"],
])("bytes in %s", (encoding, hello, broken) => {
  const schema = bytes(encoding);
  expect(read(schema, hello)).toEqual(new TextEncoder().encode("hello"));
  expect(refusal(schema, broken)).toBe(`--x: is not valid ${encoding}`);
  const comesBack = (value) => void expect(schema.parse(schema.encode(value))).toEqual(value);
  fc.assert(fc.property(fc.uint8Array(), comesBack), { seed: 1 });
});

test("a file value reads standard input for a dash", () => {
  const script = `import * as z from "zod"; import { cli } from "zodial"; import { fileText } from "zodial/types";
    process.stdout.write(cli(z.object({ x: fileText() })).parse().x);`;
  expect(node(["a.js", "--x", "-"], { cwd: project({ "a.js": script }), input: "piped" }).stdout).toBe(
    "piped",
  );
  expect(refusal(fileText(), "/")).toBe("--x: /: is a folder, not a file");
});
