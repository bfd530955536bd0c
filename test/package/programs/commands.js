import * as z from "zod";
import { cli } from "zodial";

const Options = z.object({
  verbose: z.boolean().default(false),
  command: z.discriminatedUnion("name", [
    z.object({ name: z.literal("exit"), code: z.number() }),
    z.object({ name: z.literal("echo"), words: z.array(z.string()) }),
  ]),
});

const fields = { verbose: { short: "v" }, "command.words": { positional: true } };

await cli(Options, { name: "tool", fields }).run({
  exit: async ({ code }) => code,
  echo: ({ words }, { verbose }) => console.log(JSON.stringify({ words, verbose })),
});
