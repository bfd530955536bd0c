import * as z from "zod";

/** The alphabet of RFC 1924, as git and Python's `b85encode` use it. */
const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

interface Encoding {
  encode(bytes: Buffer): string;
  /** Undefined for text that is not in this encoding. */
  decode(text: string): Buffer | undefined;
}

const base85: Encoding = {
  encode(bytes) {
    const padded = Buffer.concat([bytes, Buffer.alloc(3)]);
    let text = "";
    for (let at = 0; at < bytes.length; at += 4) {
      const word = padded.readUInt32BE(at);
      for (let power = 4; power >= 0; power--) text += BASE85[Math.floor(word / 85 ** power) % 85];
    }
    return text.slice(0, bytes.length + Math.ceil(bytes.length / 4));
  },
  decode(text) {
    const groups = Math.ceil(text.length / 5);
    const bytes = Buffer.alloc(groups * 4);
    for (let group = 0; group < groups; group++) {
      const digits = [...text.slice(group * 5, group * 5 + 5).padEnd(5, "~")].map((char) =>
        BASE85.indexOf(char),
      );
      const word = digits.reduce((sum, digit) => sum * 85 + digit, 0);
      if (digits.includes(-1) || word > 0xffffffff) return undefined;
      bytes.writeUInt32BE(word, group * 4);
    }
    return text.length % 5 === 1 ? undefined : bytes.subarray(0, text.length - groups);
  },
};

/** Node skips what it cannot decode, so the text counts only if it is what the bytes encode to. */
const native = (name: "base64" | "hex", canonical: (text: string) => string): Encoding => ({
  encode: (bytes) => bytes.toString(name),
  decode(text) {
    const bytes = Buffer.from(text, name);
    return canonical(bytes.toString(name)) === canonical(text) ? bytes : undefined;
  },
});

const ENCODINGS = {
  base64: native("base64", (text) => text.replace(/==?$/, "").replaceAll("-", "+").replaceAll("_", "/")),
  hex: native("hex", (text) => text.toLowerCase()),
  base85,
} satisfies Record<string, Encoding>;

/** Bytes, written as text. */
export function bytes(
  encoding: "base64" | "hex" | "base85" = "base64",
): z.ZodCodec<z.ZodString, z.ZodType<Uint8Array, Uint8Array>> {
  const { encode, decode } = ENCODINGS[encoding];
  const output: z.ZodType<Uint8Array, Uint8Array> = z.instanceof(Uint8Array);
  return z.codec(z.string().meta({ metavar: encoding }), output, {
    decode(text, payload) {
      const decoded = decode(text);
      if (!decoded) payload.issues.push({ code: "custom", input: text, message: `is not valid ${encoding}` });
      return new Uint8Array(decoded ?? []);
    },
    encode: (value) => encode(Buffer.from(value)),
  });
}
