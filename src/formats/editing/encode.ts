import { decode } from "../encoding.js";

type Encoder = (text: string) => Uint8Array;

const utf8: Encoder = (text) => new TextEncoder().encode(text);

const utf16 =
  (isLittleEndian: boolean): Encoder =>
  (text) => {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
    return new Uint8Array(view.buffer);
  };

const withMark =
  (encode: Encoder): Encoder =>
  (text) =>
    encode(`\ufeff${text}`);

/** Encodes as these bytes are encoded: it is the one encoder that gives them back. */
export function encoderLike(bytes: Uint8Array): Encoder {
  const text = decode(bytes);
  const givesBytes = (encode: Encoder): boolean => {
    const encoded = encode(text);
    return encoded.length === bytes.length && encoded.every((byte, index) => byte === bytes[index]);
  };
  return [utf8, utf16(true), utf16(false)].flatMap((each) => [each, withMark(each)]).find(givesBytes) ?? utf8;
}
