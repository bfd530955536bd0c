import * as z from "zod";
import { TSConfigSchema } from "zod-tsconfig";
import { cli } from "zodial";
import { byteSize, duration } from "zodial/types";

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
  "i!x & <y> ~",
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

const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree).optional();
  },
});

/** Every kind of value and of group, none of them required. */
export const Kitchen = z.object({
  port: z.int().min(1).max(65535).default(8080).describe("Port to listen on"),
  ratio: z.number().gt(0).lt(1).multipleOf(0.1).optional(),
  big: z.bigint().default(2n ** 70n),
  since: z.date().default(new Date("2020-01-02T03:04:05Z")),
  until: z.date().min(new Date("2030-01-01")).optional(),
  empty: z.string().default(""),
  digits: z.string().default("007"),
  nothing: z.string().nullable().default(null),
  mode: z.enum(["fast", "safe"]).default("safe"),
  either: z.union([z.int(), z.literal("auto")]).default("auto"),
  truthy: z.stringbool().default(true),
  quiet: z.boolean().default(true).meta({ flag: "loud", invert: true }),
  site: z.url().optional(),
  code: z
    .string()
    .regex(/^[A-Z]{2}$/)
    .optional()
    .meta({ examples: ["NZ"] }),
  timeout: duration().default(90_000),
  limit: byteSize().optional(),
  length: z
    .string()
    .transform((text) => text.length)
    .default(3),
  plugins: z.array(z.string()).default(["core"]).meta({ merge: "append" }),
  hosts: z.array(z.string()).min(1).default(["a,b", "c"]),
  unique: z.set(z.int()).default(new Set([1, 2])),
  pair: z.tuple([z.string(), z.int()]).default(["x", 1]),
  labels: z.record(z.string(), z.string()).default({ "a.b": "c" }),
  weights: z.map(z.string(), z.number()).default(new Map([["a", 0.5]])),
  servers: z
    .array(z.object({ host: z.string(), port: z.int().default(80) }))
    .default([{ host: "a", port: 1 }]),
  tree: Tree.optional(),
  output: z.string().default("out").meta({ path: "dir" }),
  anything: z.unknown().optional(),
  "odd key.name": z.int().default(1),
  apiKey: z
    .string()
    .default("hunter2")
    .meta({ examples: ["hunter2"] }),
  pin: z.string().default("hunter2").meta({ secret: true }),
  dsn: z.url().default("postgres://me:hunter2@db/main"),
  headers: z.record(z.string(), z.string()).default({ authorization: "hunter2" }),
  users: z.array(z.object({ password: z.string() })).default([{ password: "hunter2" }]),
  login: z.object({ user: z.string(), password: z.string() }).default({ user: "me", password: "hunter2" }),
  log: z.object({ level: z.int().default(1), file: z.object({ keep: z.int().default(7) }) }),
  tls: z.object({ cert: z.string(), verify: z.boolean().default(true) }).optional(),
  metrics: z.object({ every: z.int().default(5) }).optional(),
  proxy: z.object({ host: z.string() }).nullable().default(null),
  retry: z.object({ times: z.int().default(1), wait: z.int().default(2) }).default({ times: 3, wait: 4 }),
  partial: z.object({ size: z.int().default(1) }).default({}),
  storage: z
    .discriminatedUnion("type", [
      z.object({ type: z.literal("disk"), root: z.string().default("/srv") }),
      z.object({ type: z.literal("s3"), bucket: z.string().min(3) }),
    ])
    .default({ type: "s3", bucket: "main" }),
});

export const kitchen = cli(Kitchen, { name: "kitchen" });

export const tsconfig = cli(TSConfigSchema, { name: "tsconfig" });
