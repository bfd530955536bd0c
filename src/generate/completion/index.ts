import type { Shell } from "../../model/builtins.js";
import type { Model } from "../../model/command.js";

export function completionScript(_model: Model, _program: string, shell: Shell): string {
  throw new Error(`completions for ${shell} are not written yet`);
}
