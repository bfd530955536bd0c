import * as z from "zod";
import { cli, load } from "zodial";
import { typeOf } from "./expect.js";

const Exec = z.object({
  dir: z
    .string()
    .optional()
    .meta({ global: false, layers: ["argv", "env"], renamedFrom: ["folder"] }),
  json: z
    .boolean()
    .optional()
    .meta({ conflicts: ["dir"], requires: ["words"] }),
  letters: z.object({ upper: z.boolean().optional() }).meta({ exclusive: "last" }),
  words: z.array(z.string()).meta({ positional: "rest" }),
});

const app = cli(Exec, {
  getopt: true,
  builtins: { config: { short: "c", flag: "settings" }, noConfig: { hidden: true }, printConfig: false },
  fields: { words: { positional: "--" } },
});
typeOf(app.parse().words).is<string[]>();

// @ts-expect-error: no such kind of positional
z.array(z.string()).meta({ positional: "all" });
// @ts-expect-error: only the last can win
z.object({}).meta({ exclusive: "first" });
// @ts-expect-error: no such layer
cli(Exec, { fields: { dir: { layers: ["flags"] } } });
// @ts-expect-error: it is a list
cli(Exec, { fields: { json: { conflicts: "dir" } } });
// @ts-expect-error: the names are in camel case
cli(Exec, { builtins: { "print-config": false } });
// @ts-expect-error: a built-in flag is on unless it is false
cli(Exec, { builtins: { config: true } });
// @ts-expect-error: load reads no arguments
load(Exec, { getopt: true });
