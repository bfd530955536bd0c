import * as z from "zod";

/** The alphabet of RFC 1924, as git and Python's `b85encode` use it. */
const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

interface Encoding {
  encode(bytes: Uint8Array): string;
  /** Undefined for text that is not in this encoding. */
  decode(text: string): Uint8Array | undefined;
}

const base85: Encoding = {
  encode(bytes) {
    const padded = new Uint8Array(bytes.length + 3);
    padded.set(bytes);
    const words = new DataView(padded.buffer);
    let text = "";
    for (let at = 0; at < bytes.length; at += 4) {
      const word = words.getUint32(at);
      for (let power = 4; power >= 0; power--) text += BASE85[Math.floor(word / 85 ** power) % 85];
    }
    return text.slice(0, bytes.length + Math.ceil(bytes.length / 4));
  },
  decode(text) {
    const groups = Math.ceil(text.length / 5);
    const words = new DataView(new ArrayBuffer(groups * 4));
    for (let group = 0; group < groups; group++) {
      const digits = [...text.slice(group * 5, group * 5 + 5).padEnd(5, "~")].map((char) =>
        BASE85.indexOf(char),
      );
      const word = digits.reduce((sum, digit) => sum * 85 + digit, 0);
      if (digits.includes(-1) || word > 0xffffffff) return undefined;
      words.setUint32(group * 4, word);
    }
    return text.length % 5 === 1 ? undefined : new Uint8Array(words.buffer, 0, text.length - groups);
  },
};

const unpadded = (text: string): string => text.replace(/==?$/, "");

/** It reads the alphabet for URLs too, and text without its padding. */
const base64: Encoding = {
  encode: (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
  decode(text) {
    const digits = unpadded(text).replaceAll("-", "+").replaceAll("_", "/");
    if (/[^A-Za-z\d+/]/.test(digits) || digits.length % 4 === 1) return undefined;
    const binary = atob(digits);
    // Bits that are left over would be lost.
    return unpadded(btoa(binary)) === digits
      ? Uint8Array.from(binary, (char) => char.charCodeAt(0))
      : undefined;
  },
};

const hex: Encoding = {
  encode: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""),
  decode(text) {
    if (/[^\da-f]/i.test(text) || text.length % 2 === 1) return undefined;
    return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  },
};

const ENCODINGS = { base64, hex, base85 };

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
    encode,
  });
}
