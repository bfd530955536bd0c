import type { Problem } from "./problem.js";

/** A mistake of the program's author, such as two fields with one flag. */
export class DefinitionError extends Error {
  // Spelled out, since a minifier shortens the class's own name.
  static override readonly name: string = "DefinitionError";
  override readonly name: string = DefinitionError.name;
}

/** Settings that cannot be loaded, or a value that cannot be written. */
export class ConfigError extends Error {
  static override readonly name: string = "ConfigError";
  override readonly name: string = ConfigError.name;
  /** Everything that is wrong, each with its place. */
  declare readonly problems: Problem[];

  constructor(problems: Problem[], message: string) {
    super(message);
    // Not enumerable, or an uncaught error would print every problem twice.
    Object.defineProperty(this, "problems", { value: problems });
  }
}
