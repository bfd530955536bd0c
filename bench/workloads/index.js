import { FILES } from "./files.js";
import { SCHEMAS } from "./schemas.js";
import { WORDS } from "./words.js";

/**
 * The inputs that zodial must scale with. Each has:
 * - `name`, and `largest`, a size counted in `unit`;
 * - `prepare(size)`, which gives the schema, the settings, the words and the variables;
 * - `file`, if it reads one: its `name` and `text(size)`;
 * - `isRight(result, size)`, so that a parse that skips work cannot pass for a quick one.
 */
export const WORKLOADS = [...WORDS, ...SCHEMAS, ...FILES];

/** The least size that every workload can take. Its cost is the baseline. */
export const EMPTY = 2;
