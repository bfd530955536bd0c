import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { commands, reader, text, texts, toggle, wordsOf } from "./support.js";

const ALONE = "given alone";

const Options = z.object({
  all: toggle({ short: "a" }),
  one: toggle({ short: "1" }),
  verbose: z.int().optional().meta({ short: "v", count: true }),
  message: text({ short: "m" }),
  include: texts({ short: "I" }),
  pretty: text({ short: "p", nargs: "?", implicit: ALONE }),
  operands: z.array(z.string()).meta({ positional: true }),
});
const SAME_OPTIONS = ["-o", "a1vm:I:p::", "-l", "all,one,verbose,message:,include:,pretty::"];

const { value, problems, result } = reader(Options, { getopt: true });

test.each([
  ["-m '--force is gone'", { message: "--force is gone" }],
  ["--message --help", { message: "--help" }],
  ["-m -- -a", { message: "--", all: true }],
  ["-m=x", { message: "=x" }],
  ["-a false src", { all: true, operands: ["false", "src"] }],
  ["--pretty main", { pretty: ALONE, operands: ["main"] }],
  ["--pretty=short -p main", { pretty: ALONE, operands: ["main"] }],
  ["-apshort", { all: true, pretty: "short" }],
  ["--all=false --no-one", { all: false, one: false }],
])("%s", (line, expected) => expect(value(line)).toEqual({ operands: [], ...expected }));

test("a negative number needs a flag or -- before it, and no flag is abbreviated", () => {
  expect(problems("-5")).toEqual([expect.stringMatching(/^-5: unknown flag.*after --/)]);
  expect(problems("--mess x")).toEqual(["--mess: unknown flag; did you mean --message?"]);
});

test("a boolean in a union, a built-in flag and a subcommand's name follow the same rules", () => {
  const color = z.union([z.boolean(), z.literal("auto")]).optional();
  const Tool = z.object({ color, dir: text({ short: "C" }), command: commands({ auto: {}, json: {} }) });
  const tool = reader(Tool, { getopt: true });
  expect(tool.value("-C json --color auto")).toEqual({ dir: "json", color: true, command: { name: "auto" } });
  expect(tool.result("--color=auto --print-config json").text).toContain('color = "auto"');
});

/** The value that the words in getopt's output stand for. It puts each flag alone, and its value next. */
function valueFrom(output) {
  const words = wordsOf(output);
  const value = {};
  for (let flag = words.shift(); flag !== "--"; flag = words.shift()) {
    const [key] = Object.entries(Options.shape).find(([name, field]) =>
      [`--${name}`, `-${field.meta().short}`].includes(flag),
    );
    if (key === "verbose") value.verbose = (value.verbose ?? 0) + 1;
    else if (key === "include") value.include = [...(value.include ?? []), words.shift()];
    else if (key === "message") value.message = words.shift();
    else if (key === "pretty") value.pretty = words.shift() || ALONE;
    else value[key] = true;
  }
  return { ...value, operands: words };
}

const plain = fc.constantFrom(
  "x",
  "true",
  "false",
  "",
  "-",
  "--",
  "a b",
  "- x",
  "-5",
  "=",
  "k=v",
  "é",
  "@f",
  "-.",
);
const cluster = fc.string({ unit: fc.constantFrom(..."aa1vvmIp=x"), minLength: 1, maxLength: 4 });
const long = fc.constantFrom(
  "--all",
  "--one",
  "--verbose",
  "--message",
  "--include",
  "--pretty",
  "--unknown",
);
// getopt prints `--pretty=` as it does `--pretty`, and has no `--all=false`.
const joined = fc
  .tuple(fc.constantFrom("--message=", "--include=", "--pretty="), fc.oneof(plain, long))
  .map((parts) => parts.join(""))
  .filter((word) => word !== "--pretty=");
const word = fc.oneof(
  plain,
  cluster.map((letters) => `-${letters}`),
  long,
  joined,
);

// Only util-linux's getopt answers --test with 4.
test.runIf(spawnSync("getopt", ["--test"]).status === 4)(
  "reads and refuses what util-linux getopt does",
  () => {
    const seen = { read: 0, refused: 0 };
    const agrees = (argv) => {
      const env = { PATH: process.env.PATH };
      const real = spawnSync("getopt", [...SAME_OPTIONS, "--", ...argv], { encoding: "utf8", env });
      if (real.status === 0) expect(value(argv)).toEqual(valueFrom(real.stdout));
      else expect(result(argv).status).toBe("error");
      seen[real.status === 0 ? "read" : "refused"]++;
    };
    fc.assert(fc.property(fc.array(word, { minLength: 1, maxLength: 6 }), agrees), {
      seed: 11,
      numRuns: 400,
    });
    expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(50);
  },
);
