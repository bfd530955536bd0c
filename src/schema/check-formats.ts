import { formatNamed } from "../formats/index.js";
import { DefinitionError } from "../model/errors.js";
import type { Settings } from "../model/settings.js";

/** Checks that each format that `files` names is known. */
export function checkFormats(settings: Settings): void {
  for (const file of settings.files ?? []) {
    if (typeof file !== "string" && file.format && !formatNamed(settings, file.format))
      throw new DefinitionError(`files: ${file.path}: unknown format ${file.format}`);
  }
}
