import * as z from "zod";
import { cli, type Handlers } from "zodial";
import { typeOf } from "./expect.js";

const Add = z.object({ name: z.literal("add"), url: z.string() });
const Prune = z.object({ name: z.literal("prune"), dryRun: z.boolean().default(false) });
const Remote = z.object({
  name: z.literal("remote"),
  verbose: z.int().default(0),
  command: z.discriminatedUnion("name", [Add, Prune]).optional(),
});
const Clone = z.object({ name: z.literal("clone"), depth: z.int() });
const Commands = z.discriminatedUnion("name", [Clone, Remote]);
const Git = z.object({ dir: z.string(), command: Commands });
const ignore = (): void => {};

cli(Git).run({
  clone: ignore,
  remote: {
    add(_, options) {
      typeOf(options.dir).is<string>();
      typeOf(options.command.name).is<"remote">();
      typeOf(options.command.verbose).is<number>();
      typeOf(options.command.command.url).is<string>();
      // @ts-expect-error: an option of clone
      options.command.depth;
      // @ts-expect-error: an option of prune
      options.command.command.dryRun;
    },
    // A handler that was written for the whole value still fits.
    prune: (_, options: z.output<typeof Git>) => options.dir,
    ""(remote, options) {
      typeOf(remote).is<z.output<typeof Remote>>();
      typeOf(options.command.verbose).is<number>();
    },
  },
});

// The handler for a bare group may be left out, and exists only where the subcommand is optional.
const apart: Handlers<typeof Git> = { clone: ignore, remote: { add: ignore, prune: ignore } };
// @ts-expect-error: the program always has a subcommand
cli(Git).run({ ...apart, "": ignore, clone: ignore, remote: ignore });
cli(z.object({ dir: z.string(), command: Commands.optional() })).run({
  "": (options) => typeOf(options.dir).is<string>(),
  clone: ignore,
  remote: { add: (_, options) => typeOf(options.command.verbose).is<number>(), prune: ignore },
});

// The union may be the root, or beside other options, or under another key.
cli(Commands).run({
  clone: ignore,
  remote: {
    add: (_, options) =>
      typeOf([options.verbose, options.command.url] as const).is<readonly [number, string]>(),
    prune: ignore,
  },
});
cli(z.object({ quiet: z.boolean() }).and(Commands)).run({
  clone: ignore,
  remote: {
    add: (_, options) => typeOf([options.quiet, options.verbose] as const).is<readonly [boolean, number]>(),
    prune: ignore,
  },
});
const Keyed = z.object({
  action: z.discriminatedUnion("verb", [
    z.object({ verb: z.literal("show") }),
    z.object({ verb: z.literal("remote"), all: z.boolean(), action: Remote.shape.command.unwrap() }),
  ]),
});
cli(Keyed, { commandKey: "action" }).run({
  show: ignore,
  remote: { add: (_, options) => typeOf(options.action.all).is<boolean>(), prune: ignore },
});

cli(Git, { freeze: true }).run({
  clone: ignore,
  remote: {
    add(_, options) {
      // @ts-expect-error: it is frozen
      options.command.verbose = 1;
      // @ts-expect-error: so is the subcommand itself
      options.command = { ...options.command };
    },
    prune: ignore,
  },
});

// After a transform, the value is whatever that gave.
cli(Git.transform(({ dir }) => ({ folder: dir }))).run({
  clone: ignore,
  remote: { add: (_, options) => typeOf(options.folder).is<string>(), prune: ignore },
});
