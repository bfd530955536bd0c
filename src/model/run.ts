import type { Command, Model } from "./command.js";
import type { Host } from "./host.js";
import type { Diagnostics } from "./problem.js";

/** What every stage of one parse shares. */
export interface Run extends Diagnostics {
  readonly model: Model;
  readonly host: Host;
  /** The command that runs, once the arguments have been read. */
  command: Command;
}

export const startRun = (model: Model, host: Host): Run => ({
  model,
  host,
  command: model.root,
  problems: [],
  warnings: [],
});

export const programName = ({ settings }: Model, host: Host): string => settings.name ?? host.programName();

/** A stage that may have to wait. It is written once, and driven with or without `await`. */
export type Steps<T> = Generator<unknown, T, unknown>;

/** `await`, for a stage. */
export function* wait<T>(value: T): Steps<Awaited<T>> {
  // Both drivers resume a stage with what its promise resolved to.
  return (yield value) as Awaited<T>;
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";

export function runSync<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}
