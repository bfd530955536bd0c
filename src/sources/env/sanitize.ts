import type { Model } from "../../model/command.js";
import type { Env } from "../../model/settings.js";
import { isContainer, optionsOf } from "../../model/shape.js";
import { declaresSecret, namesCredential, secrecy } from "../../text/secrecy.js";
import { type Meaning, meaningsOf } from "./names.js";

function canHoldSecret({ field, path, shape }: Meaning, value: string): boolean {
  const inherited = field.secret || field.shape.hints.secret;
  if (
    path.slice(field.path.length).reduce((secret, key) => secrecy(shape, key, secret), inherited) ||
    declaresSecret(shape)
  )
    return true;
  // A record's secrets show only in the keys that it was given.
  const keys =
    inherited === undefined && optionsOf(shape).some(isContainer)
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
