import { InputError } from "./problem.js";

export const MAX_BYTES = 16 * 1024 * 1024;
export const MAX_DEPTH = 100;
export const MAX_RESPONSE_DEPTH = 10;
/** Problems printed, and suggestions worked out, in one run. */
export const MAX_SHOWN = 50;

export const tooDeep = (offset?: number): InputError =>
  new InputError("limit", `nested more than ${MAX_DEPTH} levels deep`, offset);

export const tooLarge = (offset?: number): InputError =>
  new InputError("limit", "larger than the limit of 16 MiB", offset);
