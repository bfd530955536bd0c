import type {} from "zod/v4/core";
import type { OwnHints } from "../model/hints.js";

/** Hints whose names other tools' metadata may have too. It has to go on compiling, and is ignored. */
type SharedName = "global" | "layers" | "renamedFrom" | "conflicts" | "requires" | "heading" | "complete";
type Foreign = string | number | boolean | null | Record<string, unknown>;
type SharedHints = { [Name in SharedName]?: OwnHints[Name] | Foreign };

declare module "zod/v4/core" {
  interface GlobalMeta extends Omit<OwnHints, "toText" | SharedName>, SharedHints {
    /** The inverse of `fromText`. Give its parameter the type of the schema's input. */
    toText?(value: never): string;
  }
}
