/** A place in a value: keys and indexes, outermost first. */
export type Path = (string | number)[];

/** Where a value came from. */
export interface Origin {
  layer: "default" | "file" | "source" | "env" | "argv" | "prompt";
  /** The flag as typed, the variable, or the source's name. */
  name?: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1. */
  column?: number;
}

/** Something wrong with the input, and where. */
export interface Problem {
  /** One of zodial's codes, or the code of Zod's issue. */
  code: string;
  message: string;
  path: Path;
  origin?: Origin;
  /** For a problem with a whole group: every place that set a part of it. */
  related?: Origin[];
  /** What a source threw. It may quote a secret, so it is not enumerable. */
  readonly cause?: unknown;
}

/** What one parse has found so far. */
export interface Diagnostics {
  readonly problems: Problem[];
  readonly warnings: Problem[];
}

export function problem(code: string, message: string, origin?: Origin, path: Readonly<Path> = []): Problem {
  return origin ? { code, message, path: [...path], origin } : { code, message, path: [...path] };
}

/** A user's input is at fault. It is thrown inside one stage, which makes a problem of it. */
export class InputError extends Error {
  readonly code: string;
  /** An index into the text being read. */
  readonly offset: number | undefined;

  constructor(code: string, message: string, offset?: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
