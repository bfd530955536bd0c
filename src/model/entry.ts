import type { Locate } from "./format.js";
import type { Origin } from "./problem.js";

/** How an entry's value is to be read. */
export type Syntax =
  /** One use of a flag or of a repeated key: a list takes it as one item. */
  | "word"
  /** A variable or an INI value: a list splits it, and empty mostly means unset. */
  | "variable"
  /** One item cut out of other text. */
  | "item"
  /** Typed data from a file or a source, whose strings may still be text. */
  | "data"
  /** The schema's input as the program gave it. */
  | "code";

/** The flag, variable or file that gave some entries. */
export interface Provider {
  readonly origin: Origin;
  /** Where its relative paths start, if not in the working folder. */
  readonly folder?: string | undefined;
  readonly locate?: Locate | undefined;
  /** What it gives is secret, whatever the field is named. */
  readonly isSecret?: boolean;
  /** It is a file that was found from the working folder, or that such a file extends. */
  readonly isProject?: boolean;
  /** Its format cannot tell null from an empty section, as YAML cannot. */
  readonly nullIsEmpty?: boolean;
}

/** The keys that lead to an entry inside its file, innermost first. */
interface Trail {
  readonly key: string;
  readonly parent: Trail | undefined;
}

/** One value as it was given, not yet read. */
export interface Entry {
  /** The keys that lead from where it stands to what it sets. */
  readonly path: readonly string[];
  readonly value: unknown;
  readonly syntax: Syntax;
  /** A higher rank wins. Entries of one layer share a rank. */
  readonly rank: number;
  readonly provider: Provider;
  readonly trail: Trail | undefined;
}

/** Entries of equal standing. They get their rank when the layers are stacked. */
export type Layer = readonly Entry[];

/** The rank of a schema's own default. */
export const SCHEMA_RANK = -1;

export const BY_DEFAULT: Provider = { origin: { layer: "default" } };

const HERE: readonly string[] = [];

/** Every entry is made here, so that all have one shape, which keeps the engine fast. */
export function entry(
  path: readonly string[],
  value: unknown,
  syntax: Syntax,
  provider: Provider,
  rank = 0,
  trail?: Trail,
): Entry {
  return { path, value, syntax, rank, provider, trail };
}

/** The entry for the value under `key` in `parent`'s value. */
export function childEntry(
  parent: Entry,
  key: string,
  value: unknown,
  syntax: Syntax = parent.syntax,
): Entry {
  const trail = parent.provider.locate && { key, parent: parent.trail };
  return entry(HERE, value, syntax, parent.provider, parent.rank, trail);
}

/** A copy of the entry, with a new relative path. */
export const withPath = ({ value, syntax, provider, rank, trail }: Entry, path: readonly string[]): Entry =>
  entry(path, value, syntax, provider, rank, trail);

/** A copy of the entry, with its value in another form. */
export const withValue = ({ path, provider, rank, trail }: Entry, value: unknown, syntax: Syntax): Entry =>
  entry(path, value, syntax, provider, rank, trail);

export function stack(layers: readonly Layer[]): Entry[] {
  const entries: Entry[] = [];
  layers.forEach((layer, rank) => {
    for (const { path, value, syntax, provider, trail } of layer)
      entries.push(entry(path, value, syntax, provider, rank, trail));
  });
  return entries;
}

export function originOf({ provider, trail }: Entry, part: "key" | "value" = "value"): Origin {
  const keys: string[] = [];
  for (let step = trail; step; step = step.parent) keys.unshift(step.key);
  return { ...provider.origin, ...provider.locate?.(keys, part) };
}

export const isText = ({ syntax }: Entry): boolean => syntax !== "data" && syntax !== "code";

/** Whether it is a default: the schema's own, or one from the `defaults` setting. */
export const isFromDefault = ({ provider }: Entry): boolean => provider.origin.layer === "default";
