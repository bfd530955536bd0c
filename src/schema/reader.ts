import type { Bounds, ScalarForm } from "../model/node.js";
import type { Path } from "../model/problem.js";
import type { Schema } from "../model/schema.js";

/** A schema around another, which takes the same kind of value. */
export interface Wrapper {
  readonly kind: "wrapper";
  readonly inner: Schema;
  /** False where it takes back an inner `optional`. */
  readonly optional?: boolean;
  readonly nullable?: boolean;
  readonly catches?: boolean;
  readonly fallback?: { read(): unknown; readonly isOutput: boolean };
  /** It changes the value afterwards: it has a transform, or pipes into `out`. */
  readonly pipe?: { readonly out?: Schema; readonly reverse?: (value: unknown) => unknown };
  readonly preprocess?: (input: unknown) => unknown;
}

/** One Zod schema, in terms that are the same for every version. */
export type ZodDef = (
  | Wrapper
  | ScalarForm
  | { readonly kind: "list"; readonly item: Schema; readonly isSet: boolean; readonly bounds: Bounds }
  | { readonly kind: "tuple"; readonly items: readonly Schema[]; readonly rest: Schema | undefined }
  | {
      readonly kind: "record";
      readonly key: Schema;
      readonly item: Schema;
      readonly isMap: boolean;
      /** It passes on the keys that its key schema refuses. */
      readonly isLoose?: boolean;
    }
  | {
      readonly kind: "object";
      readonly members: Record<string, Schema>;
      readonly rest: Schema | "strict" | undefined;
    }
  | {
      readonly kind: "union";
      readonly options: readonly Schema[];
      readonly discriminator: string | undefined;
      readonly isExclusive?: boolean;
    }
  | { readonly kind: "intersection"; readonly sides: readonly [Schema, Schema] }
  /** It takes undefined and nothing else. */
  | { readonly kind: "absent" }
) & {
  readonly coerces?: boolean;
  /** Checks that rewrite the value, such as `trim`. */
  readonly overwrites?: readonly ((value: unknown) => unknown)[];
};

/** One of Zod's issues, in the terms of Zod 4. */
export interface Issue {
  readonly code: string;
  readonly path: Path;
  /** Undefined unless the schema's author worded it. */
  readonly message: string | undefined;
  readonly input?: unknown;
  readonly expected?: string;
  /** What a bound is on: "string", "number", "date", "array" and so on. */
  readonly origin?: string;
  readonly limit?: number | bigint;
  readonly inclusive?: boolean;
  readonly exact?: boolean;
  readonly format?: string;
  /** The pattern, prefix, suffix or substring of a format. */
  readonly detail?: string;
  readonly values?: readonly unknown[];
  /** The issues of each option of a union, or of a bad key. Their paths start at this issue's. */
  readonly branches?: readonly (readonly Issue[])[];
}

/** Runs a schema's own code, and gives what `recover` returns if that throws. */
export type Attempt = <T>(run: () => T, recover: (message: string) => T) => T;

/** Zod's own result, as far as all versions agree on it. */
export type ParseResult = { success: true; data: unknown } | { success: false; error: { issues: unknown[] } };

/** The internals of one major version of Zod. */
export interface Dialect {
  read(schema: Schema): ZodDef;
  metadata(schema: Schema): Readonly<Record<string, unknown>> | undefined;
  definition(schema: Schema): Readonly<Record<string, unknown>>;
  /** Whether it calls a function of its author's. */
  runsCode(schema: Schema): boolean;
  /** A copy of the schema, with some parts of its definition replaced. */
  rebuild(schema: Schema, changes: Record<string, unknown>): Schema;
  /** A stand-in that makes an issue of whatever the schema throws. */
  guarded(schema: Schema, attempt: Attempt): Schema;
  /** A stand-in that tells `observe` of each input that the schema accepts, and of what it made of it. */
  observed(schema: Schema, observe: (input: unknown, output: unknown) => void): Schema;
  /** Whether a check that was added to it may have dropped its metadata, as before Zod 4.3. */
  losesMetadata(schema: Schema): boolean;
  parse(
    schema: Schema,
    input: unknown,
    how: { isAsync: boolean; compiles: boolean },
  ): ParseResult | Promise<ParseResult>;
  issue(raw: unknown): Issue;
}

/** The code of an issue that stands for a throw. */
export const THROWN = "thrown";

/** What Zod is told to say where it would use its stock wording. It is also all that zod/mini says. */
export const UNWORDED = "Invalid input";

/** A path of Zod's, with any symbol in it as text. */
export const pathOf = (keys: readonly PropertyKey[]): Path =>
  keys.map((key) => (typeof key === "symbol" ? String(key) : key));

/** Gives `result` back, and shows it to `look` once it is there. */
export function whenDone<T>(result: T | Promise<T>, look: (result: T) => void): T | Promise<T> {
  const looked = (done: T): T => {
    look(done);
    return done;
  };
  return result instanceof Promise ? result.then(looked) : looked(result);
}

export function withMin(bounds: Bounds, min: number | bigint, inclusive: boolean): Bounds {
  const isTighter = bounds.min === undefined || min > bounds.min || (min === bounds.min && !inclusive);
  return isTighter ? { ...bounds, min, minExcluded: !inclusive } : bounds;
}

export function withMax(bounds: Bounds, max: number | bigint, inclusive: boolean): Bounds {
  const isTighter = bounds.max === undefined || max < bounds.max || (max === bounds.max && !inclusive);
  return isTighter ? { ...bounds, max, maxExcluded: !inclusive } : bounds;
}

/** The values of an enum object. A numeric TypeScript enum also maps its numbers back to names. */
export function enumDef(entries: Readonly<Record<string, string | number>>): ZodDef {
  const members = Object.entries(entries).filter(
    ([key, value]) => entries[value] !== Number(key) || typeof value === "number",
  );
  const values = members.map(([, value]) => value);
  const isNumeric = values.some((value) => typeof value === "number");
  return { kind: "choice", values, names: isNumeric ? members.map(([name]) => name) : undefined };
}
