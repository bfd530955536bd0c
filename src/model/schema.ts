/** Any schema of Zod 4, zod/mini or Zod 3. It is structural, so that no Zod is imported. */
export type Schema =
  | { readonly _zod: { readonly input: unknown; readonly output: unknown } }
  | { readonly _input: unknown; readonly _output: unknown };

/** `z.output`, for every Zod. */
export type OutputOf<S> = S extends { _zod: { output: unknown } }
  ? S["_zod"]["output"]
  : S extends { _output: unknown }
    ? S["_output"]
    : never;

/** `z.input`, for every Zod. */
export type InputOf<S> = S extends { _zod: { input: unknown } }
  ? S["_zod"]["input"]
  : S extends { _input: unknown }
    ? S["_input"]
    : never;

/** Objects whose properties are not settings. */
type Atom = Date | RegExp | Uint8Array | ((...args: never) => unknown);
type Collection = ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** `T` with every key of every object optional. */
export type DeepPartial<T> = T extends Atom | Collection | readonly unknown[]
  ? T
  : T extends object
    ? { [K in keyof T]?: DeepPartial<T[K]> | undefined }
    : T;

/** `T` with its plain objects and arrays read-only at every depth. */
export type Frozen<T> = T extends Atom | Collection | string | number | bigint
  ? T
  : T extends object
    ? [Extract<T[keyof T], (...args: never) => unknown>] extends [never]
      ? { readonly [K in keyof T]: Frozen<T[K]> }
      : T extends readonly unknown[]
        ? { readonly [K in keyof T]: Frozen<T[K]> }
        : T
    : T;

type IsAmong<T, Seen> = true extends (
  Seen extends unknown
    ? [T, Seen] extends [Seen, T]
      ? true
      : false
    : never
)
  ? true
  : false;

type Step<Key extends string, T, Seen, Depth extends unknown[]> =
  Key | `${Key}.${FieldPath<T, Seen, [...Depth, 0]>}`;

/**
 * The dotted paths into `T`; `*` stands for every item or record value.
 * It stops where a type recurs, and below eight levels takes any path.
 */
export type FieldPath<T, Seen = never, Depth extends unknown[] = []> = T extends
  | Atom
  | string
  | number
  | bigint
  ? never
  : T extends object
    ? IsAmong<T, Seen> extends true
      ? never
      : Depth["length"] extends 8
        ? string
        : T extends readonly (infer Item)[] | ReadonlySet<infer Item> | ReadonlyMap<unknown, infer Item>
          ? Step<"*", Item, Seen | T, Depth>
          : {
              [K in keyof T & string]-?: Step<string extends K ? "*" : K, T[K], Seen | T, Depth>;
            }[keyof T & string]
    : never;
