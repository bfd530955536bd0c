import * as z from "zod";
import { decode, withLineFeeds } from "../formats/encoding.js";
import { parseJsonText } from "../formats/json-reader.js";
import { positionsIn } from "../formats/positions.js";
import { systemHost } from "../hosts/index.js";
import { InputError, messageOf } from "../model/problem.js";

/** A schema that takes a path, and gives what the file holds. */
export type FileSchema<T> = z.ZodPipe<z.ZodString, z.ZodTransform<T, string>>;

/** What `decode` makes of a file's bytes. A lone `-` is standard input. */
export function file<T>(decode: (bytes: Buffer) => T): FileSchema<Awaited<T>> {
  return z
    .string()
    .min(1)
    .meta({ path: "file" })
    .transform((path, context) => {
      try {
        const bytes = systemHost.read(path === "-" ? "/dev/stdin" : path);
        if (!bytes) throw new InputError("unreadable", "no such file");
        return decode(Buffer.from(bytes));
      } catch (error) {
        // The syntax errors of `JSON.parse` and its like quote the file.
        const cause = error instanceof SyntaxError ? "has a syntax error" : messageOf(error);
        context.addIssue({ code: "custom", message: `${path}: ${cause}` });
        return z.NEVER;
      }
    });
}

/** A file's text, from UTF-8 or UTF-16. */
export const fileText = (): FileSchema<string> => file(decode);

/** A file's bytes. */
export const fileBytes = (): FileSchema<Uint8Array> => file((bytes) => new Uint8Array(bytes));

function decodeJson(bytes: Uint8Array): unknown {
  const text = withLineFeeds(decode(bytes));
  try {
    // The clone gives the tables their usual prototype.
    return structuredClone(parseJsonText(text));
  } catch (error) {
    const position = error instanceof InputError && positionsIn(text)(error.offset ?? 0);
    throw position
      ? new Error(`line ${position.line}, column ${position.column}: ${messageOf(error)}`)
      : error;
  }
}

/** A file's JSON, which may have comments, checked by `schema`. */
export function fileJson<S extends z.ZodType>(schema: S): z.ZodType<z.output<S>, string> {
  return file(decodeJson).pipe(schema) as z.ZodType<z.output<S>, string>;
}
