import type { Position } from "../model/format.js";
import { InputError } from "../model/problem.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Bytes that are no text. There is no text for an offset to point into, so it has a position. */
class BadEncoding extends InputError implements Position {
  readonly line: number;
  readonly column: number;

  constructor(cause: string, textBefore: string) {
    super("encoding", `${cause}; save the file as UTF-8`);
    const lines = withLineFeeds(textBefore).split("\n");
    this.line = lines.length;
    this.column = (lines.at(-1)?.length ?? 0) + 1;
  }
}

function detect(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0 && (c || d)) || ((a || b) && c === 0 && d === 0)) {
    throw new BadEncoding("the encoding looks like UTF-32", "");
  }
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  // With no mark, UTF-16 shows in the zero half of each ASCII character.
  const zeros = [0, 0];
  const start = bytes.subarray(0, 256);
  for (let at = start.indexOf(0); at >= 0; at = start.indexOf(0, at + 1))
    zeros[at % 2] = (zeros[at % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.abs(even - odd) * 8 < start.length || even === odd) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The text before the first bad byte. A true U+FFFD in the file is not one. */
function validStart(bytes: Uint8Array, encoding: Encoding): string {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const encoded = encoding === "utf-8" ? new TextEncoder().encode(text) : undefined;
  if (!encoded) return text.slice(0, text.indexOf("\ufffd"));
  const end = encoded.findIndex((byte, index) => byte !== bytes[index]);
  return new TextDecoder().decode(encoded.subarray(0, end), { stream: true });
}

/** UTF-8 or UTF-16, with or without a byte-order mark. */
export function decode(bytes: Uint8Array): string {
  const encoding = detect(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const cause =
      encoding === "utf-8"
        ? "not valid UTF-8: the encoding may be a legacy code page such as Windows-1252"
        : `not valid ${encoding.toUpperCase()}`;
    throw new BadEncoding(cause, validStart(bytes, encoding));
  }
  const zero = text.indexOf("\0");
  if (zero >= 0)
    throw new BadEncoding("found a NUL byte: binary data, or a mix of encodings", text.slice(0, zero));
  return text;
}

export const withLineFeeds = (text: string): string =>
  text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
