import type { Origin } from "../../model/problem.js";

/** One argument. */
export interface Word {
  readonly text: string;
  /** The response file that gave it, if one did. */
  readonly from?: {
    readonly position: Pick<Origin, "file" | "line" | "column">;
    readonly folder: string;
    /** How many files lead to it. */
    readonly depth: number;
  };
}

export function originOfWord({ from }: Word, name?: string): Origin {
  const origin: Origin = name === undefined ? { layer: "argv" } : { layer: "argv", name };
  return from ? { ...origin, ...from.position } : origin;
}
