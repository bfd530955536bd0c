import * as z from "zod";
import { cli } from "zodial";
import {
  byteSize,
  bytes,
  construct,
  duration,
  file,
  fileBytes,
  fileJson,
  fileText,
  type Secret,
  secret,
} from "zodial/types";
import { typeOf } from "./expect.js";

export const Options = z.object({
  text: fileText(),
  image: fileBytes(),
  json: fileJson(z.object({ id: z.int() })),
  lines: file((content) => content.toString("utf8").split("\n")),
  key: bytes("base85"),
  timeout: duration().default(1000),
  limit: byteSize().optional(),
  token: secret(z.string().min(32)),
});
const options = cli(Options, { defaults: { timeout: "1h", token: "text" } }).parse();

typeOf(options.text).is<string>();
typeOf(options.image).is<Uint8Array>();
typeOf(options.json).is<{ id: number }>();
typeOf(options.lines).is<string[]>();
typeOf(options.key).is<Uint8Array>();
typeOf(options.timeout).is<number>();
typeOf(options.limit).is<number | undefined>();
typeOf(options.token).is<Secret>();
typeOf(options.token.reveal()).is<string>();
// @ts-expect-error: no such encoding
bytes("base32");

export declare class Pool {
  constructor(options: { size: number; name?: string | undefined });
  drain(): void;
}

export const Pooled = z.object({ pool: construct(Pool, z.object({ size: z.int().default(4) })) });
const pooled = cli(Pooled, { fields: { "pool.size": { short: "s" } }, defaults: { pool: { size: 2 } } });
typeOf(pooled.parse().pool).is<Pool>();

// A transform is the stage where the plain data can be changed.
construct(
  Pool,
  z.object({ workers: z.int() }).transform(({ workers }) => ({ size: workers * 2 })),
);
// @ts-expect-error: the constructor needs a size
construct(Pool, z.object({ name: z.string() }));
// @ts-expect-error: the size may not be absent
construct(Pool, z.object({ size: z.int().optional() }));
// @ts-expect-error: the size is a number
construct(Pool, z.object({ size: z.string() }));
