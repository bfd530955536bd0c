import * as z from "zod";
import { cli, type Hints } from "zodial";
import { typeOf } from "./expect.js";

z.boolean().meta({ short: "q", flag: "logging-off", invert: true, aliases: ["silent"], hidden: true });
z.array(z.string()).meta({ positional: true, nargs: "+", path: "dir", merge: "append", env: ["A", "B"] });
z.object({}).meta({ prefix: false, exclusive: true, description: "A group", anotherTool: 1 });
z.date().meta({ fromText: (text) => new Date(text.trim()), toText: (date) => String(date) });
z.date().meta({ toText: (date: Date) => date.toISOString() });

typeOf(z.string().meta()?.short).is<string | undefined>();

// @ts-expect-error: short is a string
z.boolean().meta({ short: true });
// @ts-expect-error: flag is a name or false
z.boolean().meta({ flag: true });
// @ts-expect-error: no such nargs
z.array(z.string()).meta({ nargs: "many" });
// @ts-expect-error: no such kind of path
z.string().meta({ path: "folder" });
// @ts-expect-error: fromText gets a string
z.date().meta({ fromText: (time: number) => new Date(time) });

const shared = { short: "p", metavar: "port" } satisfies Hints;
cli(z.object({ port: z.int().meta(shared) }), {
  fields: { port: shared },
  converters: [
    {
      matches: (schema) => schema instanceof z.ZodNumber,
      fromText: (text) => Number.parseInt(text, 16),
      toText: (value: number) => value.toString(16),
    },
  ],
});
