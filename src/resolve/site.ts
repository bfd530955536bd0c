import type { Entry } from "../model/entry.js";
import type { Node } from "../model/node.js";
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
  readonly namesNear?: (node: Node) => readonly string[];
}

/** One place of the merge: a node, and the entries that reached it. */
export interface Site<S extends Node = Node> {
  readonly node: S;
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
  node: Node,
  given: readonly Entry[],
): Trace => merge({ node, given, options, depth: depth + 1, horizon, merge });

/** The same place, seen as another node or with other entries. */
export const siteAs = <S extends Node>(site: Site, node: S, given = site.given): Site<S> => ({
  node,
  given,
  options: site.options,
  depth: site.depth,
  horizon: site.horizon,
  merge: site.merge,
});

export const branch = (
  { node, given }: Site,
  input: unknown,
  winner: Entry | undefined,
  children: Trace["children"],
  notes: Trace["notes"],
): Trace => ({ node, given, input, winner, children, notes });

export const leaf = ({ node, given }: Site, input: unknown): Trace => ({
  node,
  given,
  input,
  winner: given.at(-1),
});
