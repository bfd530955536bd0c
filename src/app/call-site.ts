import { ConfigError, DefinitionError } from "../model/errors.js";

type Api = (...args: never[]) => unknown;

const isOurs = (error: unknown): error is Error =>
  error instanceof ConfigError || error instanceof DefinitionError;

/** Runs the body of `api`. The stack of an error of ours then starts at the line that called `api`. */
export function atCallSite<T>(api: Api, body: () => T): T {
  try {
    return body();
  } catch (error) {
    if (isOurs(error)) Error.captureStackTrace?.(error, api);
    throw error;
  }
}

/** The same for a promise. By the time that it fails the call is over, so its place is noted beforehand. */
export async function atCallSiteAsync<T>(api: Api, body: () => Promise<T>): Promise<T> {
  const site = { stack: "" };
  Error.captureStackTrace?.(site, api);
  try {
    return await body();
  } catch (error) {
    if (isOurs(error) && site.stack.includes("\n    at "))
      error.stack = site.stack.replace(/.*/, () => String(error));
    throw error;
  }
}
