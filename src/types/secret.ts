import * as z from "zod";
import { MASK } from "../text/show.js";

/** A string that is masked when it is logged or serialised. */
export class Secret {
  readonly #value: string;

  constructor(value: string) {
    this.#value = value;
  }

  /** The string itself. */
  reveal(): string {
    return this.#value;
  }

  toString(): string {
    return MASK;
  }

  toJSON(): string {
    return MASK;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return MASK;
  }
}

/** A string that becomes a `Secret`. `text` may check it first, as in `secret(z.string().min(32))`. */
export function secret(
  text: z.ZodType<string, string> = z.string(),
): z.ZodCodec<z.ZodType<string, string>, z.ZodType<Secret, Secret>> {
  const output: z.ZodType<Secret, Secret> = z.instanceof(Secret);
  return z
    .codec(text, output, { decode: (value) => new Secret(value), encode: (value) => value.reveal() })
    .meta({ secret: true });
}
