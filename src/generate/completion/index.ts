import type { Shell } from "../../model/builtins.js";
import type { Model } from "../../model/command.js";
import { escapeControls } from "../../text/show.js";
import { bash } from "./bash.js";
import { fish } from "./fish.js";
import { nushell } from "./nushell.js";
import { powershell } from "./powershell.js";
import type { State } from "./state.js";
import { statesOf } from "./tree.js";
import { zsh } from "./zsh.js";

const WRITERS: Record<Shell, (states: readonly State[], program: string) => string> = {
  bash,
  zsh,
  fish,
  powershell,
  nushell,
};

export function completionScript(model: Model, program: string, shell: Shell): string {
  return WRITERS[shell](statesOf(model), escapeControls(program));
}
