/** A place in a file, counted from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Finds a key, or its value, by path. For a path that is not there, it finds the nearest parent. */
export type Locate = (path: readonly string[], part: "key" | "value") => Position | undefined;

/** A parsed file. */
export interface Document {
  /** Plain objects, arrays and scalars. */
  data: unknown;
  locate?: Locate | undefined;
  /** Every value is text that the schema has to type, as in INI. */
  untyped?: boolean | undefined;
  warnings?: readonly (Position & { message: string })[] | undefined;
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
  /** Lets `toConfig` and `--print-config` write the format. */
  stringify?(data: Record<string, unknown>): string;
}
