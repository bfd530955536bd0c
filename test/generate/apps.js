import { spawnSync } from "node:child_process";
import * as z from "zod";
import { cli } from "zodial";

/** Whether a program can be run. If not, it says that its tests are skipped. */
export function isInstalled(program) {
  const found = !spawnSync(program, ["--version"]).error;
  if (!found) process.stderr.write(`${program} is not installed, so its tests are skipped\n`);
  return found;
}

const Remote = z.discriminatedUnion("action", [
  z.object({
    action: z.literal("add"),
    kind: z.enum(["git", "hg"]).meta({ positional: true }),
    folder: z.string().optional().meta({ positional: true, path: "dir" }),
    fetch: z.boolean().default(false),
  }),
  z.object({ action: z.literal("remove") }).meta({ aliases: ["rm"], description: "Forget a remote" }),
]);

export const Ship = z.object({
  verbose: z.boolean().default(false).meta({ short: "v", description: "Say more" }),
  level: z.enum(["debug", "info", "warn"]).default("info").meta({ short: "l", description: "Log level" }),
  label: z.string().optional(),
  cache: z.string().default(".cache").meta({ path: "dir" }),
  corner: z.tuple([z.enum(["top", "bottom"]), z.enum(["left", "right"])]).optional(),
  tags: z
    .array(z.enum(["red", "green"]))
    .default([])
    .meta({ nargs: "+" }),
  internal: z.string().optional().meta({ hidden: true }),
  db: z.object({
    maxConns: z.int().min(1).max(99).default(10).describe("Size of the pool"),
    password: z.string().default("hunter2"),
  }),
  command: z.discriminatedUnion("name", [
    z
      .object({
        name: z.literal("build"),
        target: z.enum(["node:20", "node:22", "web"]).default("web"),
        inputs: z.array(z.string()).meta({ positional: true, path: "file" }),
      })
      .describe("Build the project"),
    z.object({ name: z.literal("remote"), command: Remote }),
    z.object({ name: z.literal("backdoor"), unlock: z.boolean().default(false) }).meta({ hidden: true }),
  ]),
});

export const ship = cli(Ship, {
  name: "ship",
  version: "1.2.3",
  description: "Builds and ships",
  examples: ["ship build --target web"],
  files: ["ship.toml"],
});

/** Each starts with its own letter, so that one keystroke picks it. */
export const ODD_CHOICES = [
  "a$(touch marker)",
  "b`touch marker`",
  "c'; touch marker; '",
  'd"; touch marker; "',
  "e|touch marker",
  "f\\g:h\\",
  "g (touch marker) *",
  "hé ’日本",
  ".so marker",
];

export const ODD_TEXT = `it's "$(touch marker)" \`touch marker\` a|b \\fB */ <b> [x]: (y)
.so marker
'br
touch marker`;

export const odd = cli(
  z.object({
    pick: z
      .enum([...ODD_CHOICES, "x\ntouch marker"])
      .default(ODD_CHOICES[2])
      .describe(ODD_TEXT),
    plain: z.string().default(ODD_TEXT),
    command: z
      .discriminatedUnion("name", [
        z.object({ name: z.literal("go$(touch marker)"), fast: z.boolean().optional() }).describe(ODD_TEXT),
      ])
      .optional(),
  }),
  { name: "odd-one", description: ODD_TEXT, examples: [".so marker\n```\n# heading"] },
);
