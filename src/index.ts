import type {} from "zod/v4/core";
import type { OwnHints } from "./model/hints.js";

export type { App, WriteOptions } from "./app/app.js";
export type { Handler, Handlers } from "./app/handlers.js";
export { cli, load, loadAsync, orExit, safeLoad, safeLoadAsync } from "./cli.js";
export { ConfigError, DefinitionError } from "./model/errors.js";
export type { Document, Format, Position } from "./model/format.js";
export type { Hints } from "./model/hints.js";
export type { Origin, Problem } from "./model/problem.js";
export type { ErrorResult, Explanation, LoadResult, OkResult, PrintResult, Result } from "./model/result.js";
export type { Frozen, OutputOf, Schema } from "./model/schema.js";
export type {
  ConfigFile,
  Converter,
  Input,
  LoadSettings,
  Prompt,
  Question,
  Settings,
  Source,
} from "./model/settings.js";

/** Hints whose names other tools' metadata may have too. It has to go on compiling, and is ignored. */
type SharedName = "global" | "layers" | "renamedFrom" | "conflicts" | "requires" | "heading" | "complete";
type Foreign = string | number | boolean | null | Record<string, unknown>;
type SharedHints = { [Name in SharedName]?: OwnHints[Name] | Foreign };

declare module "zod/v4/core" {
  interface GlobalMeta extends Omit<OwnHints, "toText" | SharedName>, SharedHints {
    /** The inverse of `fromText`. Give its parameter the type of the schema's input. */
    toText?(value: never): string;
  }
}
