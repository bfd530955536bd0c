import type { Model } from "../../model/command.js";
import { isContainer, optionsOf } from "../../model/node.js";
import type { Env } from "../../model/settings.js";
import { holdsSecret } from "../../schema/secrecy.js";
import { namesCredential } from "../../text/credentials.js";
import { secrecyOfTarget } from "../descend.js";
import { type Meaning, meaningsOf } from "./names.js";

function canHoldSecret(meaning: Meaning, value: string): boolean {
  const secrecy = secrecyOfTarget(meaning);
  if (holdsSecret(secrecy)) return true;
  // A record's secrets show only in the keys that it was given.
  const hasOwnKeys = secrecy.declared === undefined && optionsOf(meaning.node).some(isContainer);
  return hasOwnKeys && (value.match(/[\w-]{1,64}(?="?\s?[=:])/g) ?? []).some(namesCredential);
}

export function sanitizeEnv(model: Model, env: Env, isCaseBlind: boolean): void {
  for (const [name, value = ""] of Object.entries(env)) {
    if (meaningsOf(model, name, isCaseBlind).some((meaning) => canHoldSecret(meaning, value)))
      delete env[name];
  }
}
