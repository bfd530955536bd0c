/** What may set a field. `project` stands for any file that is found from the working folder. */
export type LayerName = "argv" | "env" | "source" | "file" | "project";

/** The hints that zodial adds to Zod's metadata. */
export interface OwnHints {
  /** A one-character flag: `"v"` gives `-v`. */
  short?: string | undefined;
  /** Another long name, or `false` for no flag. */
  flag?: string | false | undefined;
  /** More long names, or more names for a subcommand. */
  aliases?: readonly string[] | undefined;
  /** The flag sets `false`. */
  invert?: boolean | undefined;
  /** Given as a bare word, in key order. A list takes every later word as `"rest"`, and those after `--` as `"--"`. */
  positional?: boolean | "rest" | "--" | undefined;
  /** `false` keeps a flag before the subcommand's word. */
  global?: boolean | undefined;
  /** Exact variable names in place of the derived one, or `false` for none. */
  env?: string | readonly string[] | false | undefined;
  /** How many words the flag takes. */
  nargs?: "*" | "+" | "?" | number | undefined;
  /** The value of a `nargs: "?"` flag given alone. */
  implicit?: unknown;
  /** `-vvv` is 3. */
  count?: boolean | undefined;
  /** Never shown. `false` turns off the guess from the key's name. */
  secret?: boolean | undefined;
  /** Made absolute from the folder of the file that set it, else from the working folder. */
  path?: boolean | "file" | "dir" | undefined;
  /** `"append"` joins an array's layers, lowest first. `"index"` lets a layer change one item. */
  merge?: "append" | "index" | undefined;
  /** The layers that may set it. A value from any other is left unused, with a warning. */
  layers?: readonly LayerName[] | undefined;
  /** Its former keys, as dotted paths from the command's root. */
  renamedFrom?: readonly string[] | undefined;
  /** On a group: another prefix for its flags and variables, or `false` for none. */
  prefix?: string | false | undefined;
  /** On a group: at most one member may be set. With `"last"`, the last flag wins. */
  exclusive?: boolean | "last" | undefined;
  /** Sibling keys that may not be set together with it. */
  conflicts?: readonly string[] | undefined;
  /** Sibling keys that have to be set when it is. */
  requires?: readonly string[] | undefined;
  /** The section of help that it stands under. */
  heading?: string | undefined;
  /** Live values for Tab. A promise needs `run` or an async call. */
  complete?: ((word: string) => readonly string[] | PromiseLike<readonly string[]>) | undefined;
  /** The placeholder in help. */
  metavar?: string | undefined;
  /** Left out of help, manuals and completions. */
  hidden?: boolean | undefined;
  /** Turns this field's text into the schema's input. Throw to refuse it. */
  fromText?(text: string): unknown;
  /** The inverse of `fromText`. */
  toText?(value: unknown): string;
}

/** What `.meta()` or the `fields` setting can say about a field. */
export interface Hints extends OwnHints {
  /** Shown in help. */
  description?: string | undefined;
  /** Sample values; on a command, sample command lines. */
  examples?: readonly unknown[] | undefined;
  /** Using the field warns. A string says what to do instead. */
  deprecated?: boolean | string | undefined;
}
