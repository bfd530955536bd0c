import {
  type Completer,
  FIELD_FLAG,
  FUNCTION_SECONDS,
  requestedCompleter,
  VALUE_MARK,
  WORD_FLAG,
} from "../generate/completion/live.js";
import { isPromise, type Run, type Steps, wait } from "../model/run.js";
import { escapeControls } from "../text/show.js";
import type { Printout } from "./printing.js";

interface Request {
  readonly complete: Completer;
  /** What has been typed of the value. */
  readonly word: string;
}

/** What a completion script asks for. Only a field with a `complete` hint makes the arguments a request. */
export function completionRequest({ model, host }: Run): Request | undefined {
  const argv = model.isCli ? host.argv() : [];
  const [field, word] = [argv.at(-2), argv.at(-1)];
  if (argv.length > 3 || !field?.startsWith(FIELD_FLAG) || !word?.startsWith(WORD_FLAG)) return undefined;
  const complete = requestedCompleter(model, field);
  return complete && { complete, word: word.slice(WORD_FLAG.length) };
}

/** What a promise resolves to, or undefined if it fails or is late. */
function inTime(promise: PromiseLike<unknown>): Promise<unknown> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, FUNCTION_SECONDS * 1000);
    Promise.resolve(promise)
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
}

/** A failure gives no values: a message would land in the middle of the line that is being typed. */
function* valuesFor({ complete, word }: Request, isAsync: boolean): Steps<unknown> {
  try {
    const values = complete(word);
    if (!isPromise(values)) return values;
    const settled = inTime(values);
    return isAsync ? yield* wait(settled) : undefined;
  } catch {
    return undefined;
  }
}

/** The answer is one value a line, so a value cannot hold a control character. */
const isOfferable = (value: unknown): value is string =>
  typeof value === "string" && value !== "" && escapeControls(value) === value;

/** The answer to a completion script, if one is asking. It reads no config, which may be broken. */
export function* liveCompletion(run: Run, isAsync: boolean): Steps<Printout | undefined> {
  const request = completionRequest(run);
  if (!request) return undefined;
  const values = yield* valuesFor(request, isAsync);
  const offerable = new Set(Array.isArray(values) ? values.filter(isOfferable) : []);
  // The program may have printed a line that it did not end.
  return () => `\n${[...offerable].map((value) => `${VALUE_MARK}${value}\n`).join("")}`;
}
