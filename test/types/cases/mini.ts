import * as z from "zod/mini";
import { cli, load } from "zodial";
import { typeOf } from "./expect.js";

const Options = z.object({
  port: z._default(z.int(), 8080),
  size: z.pipe(
    z.string(),
    z.transform((text) => text.length),
  ),
  db: z.optional(z.object({ url: z.string() })),
});
type Options = { port: number; size: number; db?: { url: string } | undefined };

typeOf(
  cli(Options, { fields: { "db.url": { secret: true } }, defaults: { size: "abc" } }).parse(),
).is<Options>();
typeOf(load(Options)).is<Options>();
// @ts-expect-error: no such path
cli(Options, { fields: { "db.uri": {} } });
// @ts-expect-error: defaults are input
cli(Options, { defaults: { size: 3 } });

const Add = z.object({ name: z.literal("add"), file: z.string() });
const List = z.object({ name: z.literal("list") });
const tool = cli(z.object({ command: z.optional(z.discriminatedUnion("name", [Add, List])) }));

tool.run({ add: (command) => typeOf(command).is<{ name: "add"; file: string }>(), list: () => {} });
// @ts-expect-error: list has no handler
tool.run({ add: () => {} });

z.boolean().register(z.globalRegistry, { short: "v" });
// @ts-expect-error: short is a string
z.boolean().register(z.globalRegistry, { short: true });

export const wrapped = <S extends z.ZodMiniType>(schema: S): z.output<S> => load(schema);
