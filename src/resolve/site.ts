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

export const mergeChild = (
  { options, depth, horizon, merge }: Site,
  shape: Shape,
  given: readonly Entry[],
): Trace => merge({ shape, given, options, depth: depth + 1, horizon, merge });

/** The same place, seen as another shape or with other entries. */
export const siteAs = <S extends Shape>(site: Site, shape: S, given = site.given): Site<S> => ({
  shape,
  given,
  options: site.options,
  depth: site.depth,
  horizon: site.horizon,
  merge: site.merge,
});

export const branch = (
  { shape, given }: Site,
  input: unknown,
  winner: Entry | undefined,
  children: Trace["children"],
  notes: Trace["notes"],
): Trace => ({ shape, given, input, winner, children, notes });

export const leaf = ({ shape, given }: Site, input: unknown): Trace => ({
  shape,
  given,
  input,
  winner: given.at(-1),
});
