import * as z from "zod";
import { cli, load, loadAsync } from "zodial";
import { type Secret, secret } from "zodial/types";
import { typeOf } from "./expect.js";

const Options = z.object({ port: z.int(), servers: z.array(z.object({ tags: z.array(z.string()) })) });
type Frozen = { readonly port: number; readonly servers: readonly { readonly tags: readonly string[] }[] };

const app = cli(Options, { freeze: true });
typeOf(app.parse()).is<Frozen>();
typeOf(load(Options, { freeze: true })).is<Frozen>();
typeOf(loadAsync(Options, { freeze: true })).is<Promise<Frozen>>();
typeOf(load(Options, { freeze: false })).is<z.output<typeof Options>>();
app.run((options) => typeOf(options).is<Frozen>());
app.toArgv(app.parse());

const Id = z.string().brand("id");
const Mixed = z.object({
  id: Id,
  since: z.date(),
  site: z.instanceof(URL),
  token: secret(),
  names: z.set(z.string()),
  pair: z.tuple([z.int(), z.array(z.int())]),
  labels: z.record(z.string(), z.string()),
  anything: z.any(),
  log: z.custom<(line: string) => void>(),
});
const mixed = load(Mixed, { freeze: true });

// Only plain objects and arrays are frozen.
typeOf(mixed.id).is<z.output<typeof Id>>();
typeOf(mixed.since).is<Date>();
typeOf(mixed.site).is<URL>();
typeOf(mixed.token).is<Secret>();
typeOf(mixed.names).is<Set<string>>();
typeOf(mixed.log).is<(line: string) => void>();
typeOf(mixed.pair).is<readonly [number, readonly number[]]>();
typeOf(mixed.labels).is<{ readonly [key: string]: string }>();
mixed.anything.goes;

const Add = z.object({ name: z.literal("add"), files: z.array(z.string()) });
cli(z.object({ command: z.discriminatedUnion("name", [Add]) }), { freeze: true }).run({
  add: (command) => typeOf(command).is<{ readonly name: "add"; readonly files: readonly string[] }>(),
});

interface Tree {
  children: Tree[];
}
declare const Tree: z.ZodType<Tree>;
// @ts-expect-error: frozen at every depth
load(Tree, { freeze: true }).children[0]?.children.pop();
