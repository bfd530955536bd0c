import type { Model } from "../../model/command.js";
import { isContainer, optionsOf } from "../../model/node.js";
import type { Env } from "../../model/settings.js";
import { declaresSecret, namesCredential, secrecy } from "../../text/secrecy.js";
import { type Meaning, meaningsOf } from "./names.js";

function canHoldSecret({ field, path, node }: Meaning, value: string): boolean {
  const inherited = field.secret || field.node.hints.secret;
  if (
    path.slice(field.path.length).reduce((secret, key) => secrecy(node, key, secret), inherited) ||
    declaresSecret(node)
  )
    return true;
  // A record's secrets show only in the keys that it was given.
  const keys =
    inherited === undefined && optionsOf(node).some(isContainer)
      ? (value.match(/[\w-]{1,64}(?="?\s?[=:])/g) ?? [])
      : [];
  return keys.some(namesCredential);
}

export function sanitizeEnv(model: Model, env: Env, isCaseBlind: boolean): void {
  for (const [name, value = ""] of Object.entries(env)) {
    if (meaningsOf(model, name, isCaseBlind).some((meaning) => canHoldSecret(meaning, value)))
      delete env[name];
  }
}
