import "./schema/meta.js";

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
