import * as z from "zod/v3";
import { cli, load } from "zodial";
import { typeOf } from "./expect.js";

const Options = z.object({
  port: z.number().default(8080),
  size: z.string().transform((text) => text.length),
  db: z.object({ url: z.string() }).optional(),
});
type Options = { port: number; size: number; db?: { url: string } | undefined };

typeOf(
  cli(Options, { fields: { "db.url": { secret: true } }, defaults: { size: "abc" } }).parse(),
).is<Options>();
typeOf(load(Options.refine(() => true))).is<Options>();
typeOf(load(Options, { freeze: true }).db).is<{ readonly url: string } | undefined>();
cli(Options.passthrough(), { fields: { "db.url": {} } });
// @ts-expect-error: no such path
cli(Options, { fields: { "db.uri": {} } });
// @ts-expect-error: defaults are input
cli(Options, { defaults: { size: 3 } });

const Add = z.object({ name: z.literal("add"), file: z.string() });
const List = z.object({ name: z.literal("list") });
const Remote = z.object({ name: z.literal("remote"), command: z.discriminatedUnion("name", [Add, List]) });
const Command = z.discriminatedUnion("name", [Remote, List]);
const tool = cli(z.object({ command: Command.default({ name: "list" }) }).refine(() => true));

tool.run({
  list: (command) => typeOf(command).is<{ name: "list" }>(),
  remote: { add: (command) => typeOf(command).is<{ name: "add"; file: string }>(), list: () => {} },
});
// @ts-expect-error: remote list has no handler
tool.run({ list: () => {}, remote: { add: () => {} } });
cli(Command.brand("command")).run({ list: (command) => typeOf(command.name).is<"list">(), remote: () => {} });

export const wrapped = <S extends z.ZodTypeAny>(schema: S): z.output<S> => load(schema);
export const wrappedByValue = <T>(schema: z.ZodType<T>): T => cli(schema).parse();
