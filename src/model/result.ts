import type { Origin, Problem } from "./problem.js";

/** The input was valid. */
export interface OkResult<T> {
  status: "ok";
  value: T;
  /** The unknown words, under `allowUnknownArgs`. */
  rest: string[];
  warnings: Problem[];
  /** Where the value at `"db.url"` or `["db", "url"]` came from; undefined if there is none. */
  origin(path: string | readonly (string | number)[]): Origin | undefined;
}

/** The user asked for help or other text. */
export interface PrintResult {
  status: "print";
  text: string;
}

/** The input was not valid. */
export interface ErrorResult {
  status: "error";
  problems: Problem[];
  /** The problems and any warnings, ready for stderr. */
  text: string;
}

/** What a parse gives. */
export type Result<T> = OkResult<T> | PrintResult | ErrorResult;

/** What a load gives. With no flags, nothing can ask it to print. */
export type LoadResult<T> = OkResult<T> | ErrorResult;
