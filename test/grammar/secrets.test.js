import { describe, expect, test } from "vitest";
import * as z from "zod";
import { commands, reader, text, toggle } from "./support.js";

const S = "Zq7xK9pw";

const shape = {
  password: text({ short: "p" }),
  pin: text({ secret: true, renamedFrom: ["code"] }),
  db: z.object({ token: text() }).optional(),
  port: z.int().optional(),
  force: toggle({ short: "f" }),
};

const SLIPS = [
  [`--password ${S}`],
  [`--pin\t${S}`],
  [`--db-token:${S}`],
  [`--pin${S}`],
  [`--code${S}`],
  [`--port=80 --pin ${S}`],
  ["--port", `--pin ${S}`],
  [`--config=a.toml --pin=${S}`],
  [`--print-config=json --pin ${S}`],
  ["—password", S],
  [`—password ${S}`],
  [`–pin=${S}`],
  ["-–pin", S],
  ["－－pin", S],
  ["--pasword", `-${S}`],
  ["--password", `@${S}`],
  ["--password", "aa", `@${S}`],
  ["--password", "aa", S],
  ["--password", "aa", `--${S}`],
  ["--password", "aa", `-f${S}`],
  ["--password=", S],
  ["--pin", `-${S}`, "stray"],
  ["--", "--pin", S],
];

describe.each([false, true])("with getopt %s, no part of a secret is shown", (getopt) => {
  const settings = { getopt, responseFiles: true };
  const flat = reader(z.object(shape), settings);
  const nested = reader(z.object({ command: commands({ login: shape, other: {} }) }), settings);

  test.each(SLIPS.map((argv) => [argv]))("%j", (argv) => {
    expect(flat.result(argv).status).toBe("error");
    const misplaced = [
      ["login", ...argv],
      [...argv, "login"],
      ["other", ...argv],
      ["lgoin", ...argv],
    ];
    for (const result of [flat.result(argv), ...misplaced.map((line) => nested.result(line))])
      expect(JSON.stringify(result)).not.toMatch(/Zq|-Z|K9pw/);
  });
});

test("the message still says what to do", () => {
  const { problems } = reader(z.object(shape), { responseFiles: true });
  expect(problems([`--password ${S}`])[0]).toMatch(/^--password…: .*give the value as a word of its own/);
  expect(problems(["—password", S])[0]).toMatch(/typographic dash$/);
  expect(problems(["--password", `@${S}`])[0]).toMatch(
    /^--password: .*join such a value to its flag with =$/,
  );
  expect(problems(["--pin", `-${S}`])).toEqual([expect.stringMatching(/write --pin=VALUE$/)]);
  expect(problems(["--password", "aa", "--force", "--prot"])).toEqual([
    "--prot: unknown flag; did you mean --port?",
  ]);
});
