import * as z from "zod";
import {
  type App,
  ConfigError,
  cli,
  type LoadResult,
  load,
  loadAsync,
  type Origin,
  orExit,
  type Problem,
  type Result,
  safeLoad,
  safeLoadAsync,
} from "zodial";
import { typeOf } from "./expect.js";

const Options = z.object({
  port: z.int().default(8080),
  level: z.enum(["low", "high"]).optional(),
  words: z.string().transform((text) => text.split(" ")),
  db: z.object({ url: z.url().nullable() }),
});
type Options = {
  port: number;
  level?: "low" | "high" | undefined;
  words: string[];
  db: { url: string | null };
};

export const app = cli(Options, { name: "serve", files: ["a.toml", { path: "b", format: "ini" }] });

typeOf(app.parse()).is<Options>();
typeOf(app.parse(["--port", "1"] as const)).is<Options>();
typeOf(app.parseAsync({ argv: [], env: process.env, cwd: "." })).is<Promise<Options>>();
typeOf(app.safeParse()).is<Result<Options>>();
typeOf(app.safeParseAsync()).is<Promise<Result<Options>>>();
typeOf(load(Options)).is<Options>();
typeOf(loadAsync(Options, { env: {}, cwd: "." })).is<Promise<Options>>();
typeOf(safeLoad(Options)).is<LoadResult<Options>>();
typeOf(safeLoadAsync(Options)).is<Promise<LoadResult<Options>>>();
typeOf(cli(z.array(z.bigint())).parse()).is<bigint[]>();

// @ts-expect-error: the check itself can fail
typeOf(app.parse()).is<z.input<typeof Options>>();

// What is exported must have a type that a declaration file can name.
export const ok = orExit(app.safeParse());
export const result = app.safeParse();
export const notOk = result.status === "ok" ? undefined : result;

typeOf(ok.value).is<Options>();
typeOf(orExit(safeLoad(Options)).value).is<Options>();
typeOf(ok.origin(["db", "url"])).is<Origin | undefined>();
typeOf(safeLoad(Options).status).is<"ok" | "error">();
// @ts-expect-error: only an ok result has a value
result.value;
if (result.status === "ok") typeOf(result.rest).is<string[]>();
if (result.status === "error") typeOf(result.problems).is<Problem[]>();

declare const thrown: unknown;
if (thrown instanceof ConfigError) typeOf(thrown.problems).is<Problem[]>();

typeOf(app.toArgv(ok.value)).is<string[]>();
typeOf(app.toEnv(ok.value, { secrets: "omit" })).is<Record<string, string>>();
typeOf(app.toConfig(ok.value, "toml")).is<string>();
// @ts-expect-error: a writer takes the output, not the input
app.toArgv({ ...ok.value, words: "a b" });

export const named: App<typeof Options> = app;
export const anyApps: App[] = [app, cli(z.object({ other: z.string() }), { freeze: true })];

// @ts-expect-error: a bare shape is no schema
cli({ port: z.int() });
// @ts-expect-error: no such setting
cli(Options, { envprefix: "APP" });
// @ts-expect-error: load reads no arguments
load(Options, { allowUnknownArgs: true });
// @ts-expect-error: cli takes its variables when it parses
cli(Options, { env: {} });
