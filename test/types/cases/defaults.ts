import * as z from "zod";
import { cli, load } from "zodial";
import { typeOf } from "./expect.js";

const Options = z.object({
  size: z.string().transform(Number),
  level: z.enum(["low", "high"]),
  since: z.date(),
  site: z.instanceof(URL),
  db: z.object({ host: z.string(), port: z.int() }),
  servers: z.array(z.object({ host: z.string(), port: z.int() })),
  command: z.discriminatedUnion("name", [
    z.object({ name: z.literal("add"), file: z.string() }),
    z.object({ name: z.literal("list") }),
  ]),
});

const defaults = { level: "low", db: { port: 1 }, servers: [{ host: "a", port: 1 }] } as const;
typeOf(cli(Options, { defaults }).parse()).is<z.output<typeof Options>>();
load(Options, { defaults: { size: "1", since: new Date(), command: { name: "add" } } });

// @ts-expect-error: defaults are input
cli(Options, { defaults: { size: 1 } });
// @ts-expect-error: no such choice
cli(Options, { defaults: { level: "medium" } });
// @ts-expect-error: no such key
cli(Options, { defaults: { db: { prot: 1 } } });
// @ts-expect-error: an array replaces, so its items are whole
cli(Options, { defaults: { servers: [{ host: "a" }] } });
// @ts-expect-error: a date is whole
cli(Options, { defaults: { since: {} } });
// @ts-expect-error: an instance is whole
cli(Options, { defaults: { site: { host: "a" } } });
// @ts-expect-error: no such subcommand
cli(Options, { defaults: { command: { name: "remove" } } });
