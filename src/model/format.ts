/** A place in a file, counted from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Finds a key, or its value, by path. For a path that is not there, it finds the nearest parent. */
export type Locate = (path: readonly string[], part: "key" | "value") => Position | undefined;

/** Something in a file that may not mean what its author meant. */
export interface FormatWarning extends Position {
  message: string;
  /** The keys of the value that it is about. */
  path?: readonly string[] | undefined;
  /** Shown in place of `message` if that value is given for a number that is no secret. */
  messageWithValue?: string | undefined;
}

/** A parsed file. */
export interface Document {
  /** Plain objects, arrays and scalars. */
  data: unknown;
  locate?: Locate | undefined;
  /** Every value is text that the schema has to type, as in INI. */
  untyped?: boolean | undefined;
  warnings?: readonly FormatWarning[] | undefined;
}

/** A file format, for the `formats` setting. */
export interface Format {
  /** The extensions that pick it, such as `[".yaml", ".yml"]`. */
  readonly extensions?: readonly string[] | undefined;
  /**
   * Gets decoded text with `\n` line ends. For bad syntax it throws an error with `line` and
   * `column`, whose message is shown and so must not quote the text.
   */
  parse(text: string): Document;
  /**
   * Used in place of `parse` for a file that is a program. It fails as `parse` does, and may
   * return a promise only if `isAsync`.
   */
  load?(file: { path: string; text: string; isAsync: boolean }): Document | Promise<Document>;
  /** `parse` refuses data that is nested more than 100 deep, so its result need not be checked for that. */
  readonly limitsDepth?: boolean | undefined;
  /** A section with nothing in it is read as null, as in YAML. */
  readonly nullIsEmpty?: boolean | undefined;
  /** A line that starts with `#` is a comment, so `--print-config` can say what it left out. */
  readonly hasHashComments?: boolean | undefined;
  /** Lets `toConfig` and `--print-config` write the format. */
  stringify?(data: Record<string, unknown>): string;
}
