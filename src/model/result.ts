import type { Origin, Problem } from "./problem.js";

/** One value that is set. It is plain data, with secrets masked. */
export interface Explanation {
  path: (string | number)[];
  value: unknown;
  origin: Origin;
  /** The values that lost to it, highest first. */
  overrides: { value: unknown; origin: Origin }[];
}

/** The input was valid. */
export interface OkResult<T> {
  status: "ok";
  value: T;
  /** The unknown words, under `allowUnknownArgs`. */
  rest: string[];
  warnings: Problem[];
  /** Where the value at `"db.url"` or `["db", "url"]` came from; undefined if there is none. */
  origin(path: string | readonly (string | number)[]): Origin | undefined;
  /** Every value that is set, and where it came from. It is safe to log. */
  explain(): Explanation[];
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
