/** Any schema of Zod 4, zod/mini or Zod 3. It is structural, so that no Zod is imported. */
export type Schema =
  | { readonly _zod: { readonly input: unknown; readonly output: unknown } }
  | { readonly _input: unknown; readonly _output: unknown };

// These two have the very form of Zod's own, or generic code could not pass one for the other.
// biome-ignore-start lint/suspicious/noExplicitAny: Zod reads its internals with these conditions

/** `z.output`, for every Zod. */
export type OutputOf<S> = S extends { _zod: { output: any } }
  ? S["_zod"]["output"]
  : (S & { _output: unknown })["_output"];

/** `z.input`, for every Zod. */
export type InputOf<S> = S extends { _zod: { input: any } }
  ? S["_zod"]["input"]
  : (S & { _input: unknown })["_input"];

// biome-ignore-end lint/suspicious/noExplicitAny: Zod reads its internals with these conditions

type Callable = (...args: never) => unknown;

/** Values whose properties are not settings. A brand makes a primitive look like an object. */
type Atom = string | number | bigint | boolean | RegExp | Uint8Array | { toJSON(): unknown } | Callable;
type Collection = ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** `T` with every key of every object optional. */
export type DeepPartial<T> = T extends Atom | Collection
  ? T
  : T extends readonly unknown[]
    ? Readonly<T>
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> | undefined }
      : T;

/** An interface may describe a plain object or an instance, and only methods tell them apart. */
type IsPlain<T> = T extends readonly unknown[] | Record<string, unknown>
  ? true
  : [Extract<T[keyof T], Callable>] extends [never]
    ? true
    : false;

/** `T` with its plain objects and arrays read-only at every depth. */
export type Frozen<T> = T extends Atom
  ? T
  : T extends object
    ? IsPlain<T> extends true
      ? { readonly [K in keyof T]: Frozen<T[K]> }
      : T
    : T;

/** The value that a schema gives, under the `freeze` setting. */
export type Value<S, Freeze> = [Freeze] extends [true] ? Frozen<OutputOf<S>> : OutputOf<S>;

/** Identity, since objects whose keys are optional can be assignable both ways and yet differ. */
type IsAmong<T, Seen> = T extends object
  ? Seen extends unknown
    ? (<U>() => U extends T ? 1 : 2) extends <U>() => U extends Seen ? 1 : 2
      ? true
      : never
    : never
  : never;

/** The items of a collection; any other type as it is. */
type ItemOf<T> =
  T extends ReadonlyMap<unknown, infer Item> ? Item : T extends object & Iterable<infer Item> ? Item : T;

type Segment<K> = string extends K ? "*" : number extends K ? "*" : `${K & (string | number)}`;

/** The depth at which paths are no longer checked. */
type TooDeep = [0, 0, 0, 0, 0, 0, 0, 0];

type Step<Key extends string, T, Seen, Depth> = Key | `${Key}.${FieldPath<T, Seen, Depth>}`;

/** Each key is taken alone, as in a union an index signature's `string` would swallow the named ones. */
type MemberPaths<T, Seen, Depth> = string &
  keyof { [K in keyof T as Step<Segment<K>, T[K], Seen, Depth>]: 0 };

/**
 * Types that refer to each other must not be walked in every order. So all the options of a union
 * count as seen at once, and an object that points back at an outer one is the last to be checked.
 */
type PathsBelow<T, Seen, Deeper, Options = T> = T extends Atom | null | undefined
  ? never
  : true extends IsAmong<T, Seen>
    ? string
    : T extends readonly unknown[] | Collection
      ? Step<"*", ItemOf<T>, Seen | T, Deeper>
      : MemberPaths<
          T,
          Seen | Exclude<Options, Atom>,
          true extends IsAmong<ItemOf<T[keyof T]>, Seen> ? TooDeep : Deeper
        >;

/**
 * The dotted paths into `T`; `*` stands for every item or record value.
 * It takes any path where there is no type, where a type recurs, and below eight levels.
 */
export type FieldPath<T, Seen = never, Depth = []> = unknown extends T
  ? string
  : Depth extends TooDeep
    ? string
    : PathsBelow<T, Seen, Depth extends unknown[] ? [...Depth, 0] : never>;
