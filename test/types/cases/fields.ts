import * as z from "zod";
import { cli, load, type Settings } from "zodial";
import { typeOf } from "./expect.js";

/** The keys that an editor offers in `fields`. */
declare function pathsOf<S>(schema: S): keyof NonNullable<Settings<S>["fields"]>;

const Server = z.object({ host: z.string() });

typeOf(pathsOf(z.object({ port: z.int(), db: Server.optional() }))).is<"port" | "db" | "db.host">();
typeOf(pathsOf(z.object({ a: z.array(Server) }))).is<"a" | "a.*" | "a.*.host">();
typeOf(pathsOf(z.object({ a: z.record(z.string(), Server) }))).is<"a" | "a.*" | "a.*.host">();
typeOf(pathsOf(z.object({ a: z.record(z.number(), Server) }))).is<"a" | "a.*" | "a.*.host">();
typeOf(pathsOf(z.object({ a: z.map(z.string(), Server) }))).is<"a" | "a.*" | "a.*.host">();
typeOf(pathsOf(z.object({ a: z.set(z.int()), b: z.tuple([z.int()]) }))).is<"a" | "a.*" | "b" | "b.*">();
typeOf(pathsOf(z.object({ a: z.union([z.string(), Server]) }))).is<"a" | "a.host">();
typeOf(pathsOf(z.object({ 404: z.string(), "a.b": z.string() }))).is<"404" | "a.b">();
typeOf(pathsOf(z.object({ a: z.date(), b: z.string().brand("b"), c: z.instanceof(URL) }))).is<
  "a" | "b" | "c"
>();
typeOf(pathsOf(Server.catchall(z.string()))).is<"host" | "*">();
typeOf(pathsOf(z.object({ a: Server.or(z.array(Server)) }))).is<"a" | "a.host" | "a.*" | "a.*.host">();
typeOf(pathsOf(z.object({ a: Server, b: z.object({ c: Server }) }))).is<
  "a" | "a.host" | "b" | "b.c" | "b.c.host"
>();
// The paths are those of the input.
typeOf(pathsOf(Server.transform(({ host }) => ({ name: host })))).is<"host">();

const Commands = z.object({
  command: z.discriminatedUnion("name", [
    z.object({ name: z.literal("add"), file: z.string() }),
    z.object({ name: z.literal("list"), all: z.boolean() }),
  ]),
});
typeOf(pathsOf(Commands)).is<"command" | "command.name" | "command.file" | "command.all">();

// A group that resembles its parent is no recursion.
const host = z.string().default("localhost");
typeOf(pathsOf(z.object({ host, db: z.object({ host }).optional() }))).is<"host" | "db" | "db.host">();

// Below the place where a type recurs, any path goes.
const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree).optional();
  },
});
typeOf(pathsOf(Tree)).is<"name" | "children" | "children.*" | `children.*.${string}`>();

cli(Server.loose(), { fields: { host: { short: "H" } } });
// Where the input has no type, any path goes.
cli(z.object({ db: z.preprocess((value) => value, Server) }), { fields: { "db.host": { short: "H" } } });
cli(z.unknown(), { fields: { "any.path": {} } });

load(Server, { fields: { host: { env: ["HOST", "SERVER"], description: "Where", path: "file" } } });
// @ts-expect-error: no such path
cli(Server, { fields: { hots: { short: "H" } } });
// @ts-expect-error: no such path, though the object is loose
load(Server.loose(), { fields: { hots: {} } });
// @ts-expect-error: no such hint
cli(Server, { fields: { host: { shrot: "H" } } });
// @ts-expect-error: no such nargs
cli(Server, { fields: { host: { nargs: "many" } } });
