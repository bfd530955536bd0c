import * as z from "zod";
import {
  type App,
  cli,
  type Handlers,
  type LoadSettings,
  load,
  loadAsync,
  type OutputOf,
  orExit,
  type Result,
  type Schema,
  type Settings,
} from "zodial";
import { fromJson, toJson } from "zodial/data";
import { watch } from "zodial/watch";
import { typeOf } from "./expect.js";

export function parse<S extends z.ZodType>(schema: S, settings?: Settings<S>): z.output<S> {
  return cli(schema, { name: "acme", ...settings }).parse();
}

export async function configure<S extends z.ZodObject>(
  schema: S,
  settings: LoadSettings<S>,
): Promise<z.infer<S>> {
  return await loadAsync(schema, { dotenv: [".env"], ...settings });
}

export const attempt = <S extends z.core.$ZodType>(schema: S): Result<z.output<S>> => cli(schema).safeParse();
export const byValue = <T>(schema: z.ZodType<T>): T => load(schema);
export const ofAnyZod = <S extends Schema>(schema: S): OutputOf<S> => load(schema);
export const build = <S extends z.ZodType>(schema: S): App<S> => cli(schema, { version: "1" });
export const main = <S extends z.ZodType>(schema: S, handlers: Handlers<S>): Promise<number> =>
  cli(schema).run(handlers);
export const write = <S extends z.ZodType>(schema: S, value: z.output<S>): string[] =>
  cli(schema).toArgv(value);
export const copy = <S extends z.ZodType>(schema: S, value: z.output<S>): z.output<S> =>
  fromJson(schema, toJson(schema, value));
export const start = <S extends z.ZodType>(
  schema: S,
  work: (options: z.output<S>) => void,
): Promise<number> => cli(schema).run(work);

// A declaration file must be able to name these inferred types.
export const inferredApp = <S extends z.ZodType>(schema: S) => cli(schema);
export const inferredResult = <S extends z.ZodType>(schema: S) => orExit(cli(schema).safeParse());
export const inferredFrozen = <S extends z.ZodType>(schema: S) => load(schema, { freeze: true });
export const inferredWatcher = <S extends z.ZodType>(schema: S) => watch(schema, {}, () => {});
export const withVerbose = <Shape extends z.ZodRawShape>(shape: Shape) =>
  cli(z.object({ ...shape, verbose: z.boolean() })).parse();

const Options = z.object({ port: z.int() });

typeOf(parse(Options, { fields: { port: { short: "p" } } })).is<{ port: number }>();
typeOf(inferredApp(Options).parse()).is<{ port: number }>();
typeOf(inferredFrozen(Options)).is<{ readonly port: number }>();
typeOf(withVerbose({ port: z.int() })).is<{ port: number; verbose: boolean }>();
// @ts-expect-error: the wrapper's settings are still checked
parse(Options, { fields: { prot: {} } });
