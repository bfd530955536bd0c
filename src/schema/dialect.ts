import type { Schema } from "../model/schema.js";
import type { Dialect } from "./reader.js";
import { zod3 } from "./zod3.js";
import { zod4 } from "./zod4.js";

export const isSchema = (value: unknown): value is Schema =>
  typeof value === "object" && value !== null && ("_zod" in value || "_def" in value);

/** Zod 4 has `_def` too, so `_zod` decides. */
export const dialectOf = (schema: Schema): Dialect => ("_zod" in schema ? zod4 : zod3);
