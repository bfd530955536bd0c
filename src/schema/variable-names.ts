import { type Claim, type Command, type Field, isWithin } from "../model/command.js";
import { append } from "../model/data.js";
import { screaming } from "../text/case.js";
import type { CommandDraft, FieldDraft } from "./commands.js";
import { byClaim, clash, isOff, takesText, wordsOfField } from "./names.js";

/** What a shell or a login sets by itself, which says nothing about this program. */
const SHELL_VARIABLE =
  /^(?:PATH|HOME|USER|USERNAME|LOGNAME|SHELL|PWD|OLDPWD|SHLVL|TERM|COLORTERM|LANG|LANGUAGE|LC_[A-Z]+|TZ|HOSTNAME|MAIL|EDITOR|VISUAL|PAGER|DISPLAY|TMPDIR|TMP|TEMP|COLUMNS|LINES|UID|OS|PROMPT|PS[1-4]|NODE|COLOR|PUBLIC|APPDATA|COMSPEC|COMPUTERNAME|USERPROFILE)$/;

export const SHELLS_NAME = "its variable is a shell's own, so the program has to name one in an env hint";

export const canHaveVariable = (field: Field): boolean =>
  takesText(field.node) && !isOff(field, "env") && field.path.length > 0;

/** Gives out variables, in the same way. Subcommands that never run together may share a name. */
export function nameVariables(
  commands: readonly CommandDraft[],
  prefix: string | undefined,
): Map<string, Claim[]> {
  const claims = new Map<string, Claim[]>();
  const hinted = new Map<string, Command[]>();
  const owners = new Map<Command, Map<string, Field>>(commands.map((command) => [command, new Map()]));
  const ownerIn = (command: Command | undefined, name: string): Field | undefined =>
    command && (owners.get(command)?.get(name) ?? ownerIn(command.parent, name));
  const claim = (name: string, field: FieldDraft, depth: number): void => {
    append(claims, name, { field, depth });
    owners.get(field.command)?.set(name, field);
    field.variables.push(name);
  };

  for (const field of commands.flatMap((command) => command.fields).filter(canHaveVariable)) {
    for (const name of new Set([field.node.hints.env || []].flat())) {
      const owner = ownerIn(field.command, name);
      if (owner) throw clash(owner, field, name);
      claim(name, field, field.command.words.length);
      append(hinted, name, field.command);
    }
  }
  if (prefix === undefined) return claims;

  for (const command of commands) {
    const words = command.words.map(screaming);
    for (const field of byClaim(
      command.fields.filter((each) => canHaveVariable(each) && !each.node.hints.env),
    )) {
      const tryClaim = (name: string, depth: number): void => {
        const isShells = prefix === "" && SHELL_VARIABLE.test(name) && name !== field.key;
        const isHintedBelow = hinted.get(name)?.some((other) => isWithin(other, command));
        if (!isShells && !isHintedBelow && !ownerIn(command, name)) claim(name, field, depth);
      };
      const derived = wordsOfField(field).join("_").toUpperCase();
      if (derived === "") continue;
      tryClaim(prefix + [...words, derived].join("_"), words.length);
      if (field.filePath.length > 1)
        tryClaim(prefix + field.filePath.map(screaming).join("__"), words.length);
      for (let depth = words.length - 1; depth >= 0; depth--)
        tryClaim(prefix + [...words.slice(0, depth), derived].join("_"), depth);
    }
  }
  return claims;
}
