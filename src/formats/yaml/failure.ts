import { isNode } from "yaml";
import { positionsIn } from "../positions.js";

export const startOf = (node: unknown): number | undefined => (isNode(node) ? node.range?.[0] : undefined);

/** A plain error with a position, as any format from outside the core gives it. */
export const failure = (text: string, offset: number, message: string): Error =>
  Object.assign(new Error(message), positionsIn(text)(offset));
