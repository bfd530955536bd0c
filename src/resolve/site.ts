import type { Entry } from "../model/entry.js";
import type { Shape } from "../model/shape.js";
import type { Trace } from "../model/trace.js";

/** What differs between one use of the merge and another. */
export interface MergeOptions {
  /** Makes a `path` value absolute. Without it, paths stay as they are. */
  readonly absolute?: (path: string, folder: string | undefined) => string;
  /**
   * What becomes of a schema's defaults. `merge` puts them under a group that is partly set.
   * `fill` also writes them into every unset place, and `describe` even where that is a guess.
   */
  readonly defaults: "ignore" | "merge" | "fill" | "describe";
  /** More names to suggest for an unknown key of this object. */
  readonly namesNear?: (shape: Shape) => readonly string[];
}

/** One place of the merge: a shape, and the entries that reached it. */
export interface Site<S extends Shape = Shape> {
  readonly shape: S;
  /** Lowest first. */
  readonly given: readonly Entry[];
  readonly options: MergeOptions;
  readonly depth: number;
  /** A trial of a union's option looks no deeper than this. */
  readonly horizon: number;
  /** The way back to the dispatcher, so that no file here has to import it. */
  readonly merge: (site: Site) => Trace;
}

export const mergeChild = (site: Site, shape: Shape, given: readonly Entry[]): Trace =>
  site.merge({
    shape,
    given,
    options: site.options,
    depth: site.depth + 1,
    horizon: site.horizon,
    merge: site.merge,
  });

export const leaf = ({ shape, given }: Site, input: unknown): Trace => ({
  shape,
  given,
  input,
  winner: given.at(-1),
});
