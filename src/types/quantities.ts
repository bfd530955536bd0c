import * as z from "zod";

/** A number, which may be given as text with a unit. */
export type Quantity = z.ZodCodec<z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>, z.ZodNumber>;

type Units = readonly (readonly [name: string, size: number])[];

const TIME: Units = [
  ["w", 604_800_000],
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["m", 60_000],
  ["s", 1000],
  ["ms", 1],
];

const SIZES: Units = [
  ...["P", "T", "G", "M", "K"].flatMap(
    (letter, index): Units => [
      [`${letter}iB`, 1024 ** (5 - index)],
      [`${letter === "K" ? "k" : letter}B`, 1000 ** (5 - index)],
    ],
  ),
  ["B", 1],
];

/** `1.1` times 1000 is 1100, which floating point alone would miss. */
function scale(digits: string, size: number): number {
  const [whole = "", fraction = ""] = digits.split(".");
  return Number(BigInt(whole + fraction) * BigInt(size)) / 10 ** fraction.length;
}

function readDuration(text: string): number | undefined {
  const parts = [...text.matchAll(/ ?(\d{1,16}(?:\.\d{1,16})?) ?(ms|[wdhms])/gy)];
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text) return undefined;
  return parts.reduce(
    (sum, [, digits = "", unit]) => sum + scale(digits, TIME.find(([name]) => name === unit)?.[1] ?? 0),
    0,
  );
}

function writeDuration(milliseconds: number): string | number {
  if (!Number.isSafeInteger(milliseconds) || milliseconds < 0) return milliseconds;
  let left = milliseconds;
  const parts = TIME.slice(1).map(([name, size]) => {
    const count = Math.floor(left / size);
    left %= size;
    return count > 0 ? `${count}${name}` : "";
  });
  return parts.join("") || "0s";
}

function readSize(text: string): number | undefined {
  const [, digits, unit = ""] = /^(\d{1,16}(?:\.\d{1,16})?) ?([a-z]+)$/i.exec(text) ?? [];
  // Kubernetes writes `512Mi`. A lone `M` could be either of two sizes, and is refused.
  const size = SIZES.find(([name]) => name.toLowerCase() === unit.toLowerCase().replace(/i$/, "ib"))?.[1];
  return digits && size ? Math.round(scale(digits, size)) : undefined;
}

function writeSize(bytes: number): string | number {
  const [name, size] = SIZES.find(([, each]) => bytes >= each && bytes % each === 0) ?? ["B", 1];
  return Number.isSafeInteger(bytes) && bytes >= 0 ? `${bytes / size}${name}` : bytes;
}

function quantity(
  metavar: string,
  expected: string,
  output: z.ZodNumber,
  read: (text: string) => number | undefined,
  encode: (value: number) => string | number,
): Quantity {
  const input = z.union([z.number(), z.string().min(1)], {
    error: (issue) => (issue.input === undefined ? undefined : expected),
  });
  return z.codec(input.meta({ metavar }), output, {
    decode(given, payload) {
      const value = typeof given === "number" || /^\d{1,15}$/.test(given) ? Number(given) : read(given);
      if (value === undefined)
        payload.issues.push({
          code: "custom",
          input: given,
          message: `${expected} (got ${JSON.stringify(given)})`,
        });
      return value ?? 0;
    },
    encode,
  });
}

/** `1h30m`, `2.5s` or `250ms`, as milliseconds. A bare number is milliseconds. */
export const duration = (): Quantity =>
  quantity(
    "duration",
    "expected a duration, such as 1h30m or 250ms",
    z.number().min(0),
    readDuration,
    writeDuration,
  );

/** `50MB` or `1GiB`, as bytes. A bare number is bytes. */
export const byteSize = (): Quantity =>
  quantity("size", "expected a size, such as 50MB or 1GiB", z.number().int().min(0), readSize, writeSize);
