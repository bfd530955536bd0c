import * as z from "zod";
import { cli, type Handlers, type Settings } from "zodial";
import { typeOf } from "./expect.js";

const Add = z.object({ name: z.literal("add"), url: z.string() });
const Remove = z.object({ name: z.literal("remove"), force: z.boolean().default(false) });
const Actions = z.discriminatedUnion("name", [Add, Remove]);
const Remote = z.object({ name: z.literal("remote"), command: Actions });
const Clone = z.object({ name: z.literal("clone"), depth: z.string().transform(Number) });
const Git = z.object({ verbose: z.boolean(), command: z.discriminatedUnion("name", [Clone, Remote]) });
type Git = z.output<typeof Git>;
type Add = { name: "add"; url: string };

const git = cli(Git);
const ignore = (): void => {};

const code = git.run({
  clone(command, options, result) {
    typeOf(command).is<{ name: "clone"; depth: number }>();
    typeOf(options).is<Git>();
    typeOf(result.value).is<Git>();
    return 1;
  },
  remote: {
    add: async (command) => typeOf(command).is<Add>(),
    remove: (command) => typeOf(command.force).is<boolean>(),
  },
});
typeOf(code).is<Promise<number>>();

// One function may serve a whole branch, or the whole program.
git.run({ clone: ignore, remote: (command) => typeOf(command).is<z.output<typeof Remote>>() });
git.run((options) => typeOf(options).is<Git>(), ["clone"]);

// @ts-expect-error: remote has no handler
git.run({ clone: ignore });
// @ts-expect-error: remote remove has no handler
git.run({ clone: ignore, remote: { add: ignore } });
// @ts-expect-error: no such subcommand
git.run({ clone: ignore, remote: ignore, push: ignore });
// @ts-expect-error: clone has no subcommands
git.run({ clone: { add: ignore }, remote: ignore });
// @ts-expect-error: this handler is for another subcommand
git.run({ clone: (command: Add) => command, remote: ignore });

const apart: Handlers<typeof Git> = {
  clone: (command) => typeOf(command.depth).is<number>(),
  remote: ignore,
};
git.run(apart);

const plain = cli(z.object({ port: z.int(), storage: Actions }));
plain.run((options) => typeOf(options.port).is<number>());
// @ts-expect-error: a union under another key is a variant group
plain.run({ add: ignore, remove: ignore });

// The union may be the root, or wrapped, or beside other options.
cli(Actions).run({ add: (command) => typeOf(command).is<Add>(), remove: ignore });
cli(
  z
    .object({ command: Actions.optional() })
    .refine(() => true)
    .readonly(),
).run({
  add: (command) => typeOf(command.url).is<string>(),
  remove: ignore,
});
cli(z.object({ command: z.lazy(() => Actions) })).run({
  add: (command) => typeOf(command).is<Add>(),
  remove: ignore,
});
cli(z.object({ quiet: z.boolean() }).and(Actions)).run({
  add: (command) => typeOf(command.url).is<string>(),
  remove: ignore,
});

const Spelled = z.discriminatedUnion("name", [
  z.object({ name: z.enum(["list", "ls"]), all: z.boolean() }),
  z.object({ name: z.literal("status").default("status") }),
]);
cli(Spelled).run({ list: (command) => typeOf(command.all).is<boolean>(), ls: ignore, status: ignore });

// A function has members of these names too.
const Cluster = z.discriminatedUnion("verb", [
  z.object({ verb: z.literal("apply"), file: z.string() }),
  z.object({
    verb: z.literal("call"),
    command: z.discriminatedUnion("verb", [z.object({ verb: z.literal("bind") })]),
  }),
]);
cli(Cluster).run({
  apply: (command) => typeOf(command.file).is<string>(),
  call: { bind: (command) => typeOf(command).is<{ verb: "bind" }>() },
});
cli(Cluster).run((options) => typeOf(options.verb).is<"apply" | "call">());

const Keyed = z.object({ action: Actions });
cli(Keyed, { commandKey: "action" }).run({ add: (command) => typeOf(command).is<Add>(), remove: ignore });
// @ts-expect-error: there are no subcommands
cli(Git, { commandKey: false }).run({ clone: ignore, remote: ignore });

// Settings that are kept apart have lost the literal type of their commandKey.
const settings: Settings<typeof Git> = { name: "git" };
cli(Git, settings).run({ clone: (command) => typeOf(command.depth).is<number>(), remote: ignore });
const keyed = { commandKey: "action" };
cli(Keyed, keyed).run({ add: (command) => typeOf(command).is<Add>(), remove: ignore });
