import { itemsOf, pairsOf } from "../model/data.js";
import { type Node, someNode } from "../model/node.js";
import { wordsOf } from "./case.js";
import { MASK } from "./show.js";
import { nearMiss } from "./suggest.js";

const CREDENTIAL =
  /(?:passw(?:or)?d|passphrase|secret|token|credential|authorization|(?:^| )(?:pass|pwd|passcode)|(?:secret|private|api|access|signing|encryption|master|session|license|auth) ?key(?: base)?)s?(?: ?\d+)?$/;

/** Every such name holds one of these. Most keys hold none, and spare the start a large pattern. */
const STEMS = ["pass", "pwd", "secret", "token", "credential", "auth", "key"];

/** `dbPassword` does; `passwordFile` and `tokenUrl` do not. */
export function namesCredential(key: string): boolean {
  const end = key.slice(-40);
  return STEMS.some((stem) => end.toLowerCase().includes(stem)) && CREDENTIAL.test(wordsOf(end).join(" "));
}

/** The same for a name that may be misspelt. */
export const resemblesCredential = (name: string): boolean =>
  namesCredential(name) ||
  nearMiss(wordsOf(name.slice(-40)).at(-1) ?? "", ["password", "passphrase", "secret", "token"]) !==
    undefined;

function takesText(node: Node): boolean {
  if (node.recursive) return false;
  if (node.kind === "list" || node.kind === "record") return takesText(node.item());
  if (node.kind === "union") return node.options().some(takesText);
  return node.kind === "string" || node.kind === "any";
}

/** Whether a place is secret. Undefined means that nothing says so yet, and a key below still may. */
export function secrecy(node: Node, key: string, inherited: boolean | undefined): boolean | undefined {
  return node.hints.secret ?? inherited ?? ((takesText(node) && namesCredential(key)) || undefined);
}

/** Whether the schema declares a secret anywhere inside `node`. */
export function declaresSecret(node: Node): boolean {
  return someNode(
    node,
    (inner) =>
      inner.hints.secret === true ||
      (inner.kind === "object" &&
        [...inner.members()].some(([key, member]) => secrecy(member, key, inner.hints.secret))),
  );
}

/** Whether data has a key that names a credential, at any depth. */
export function hasCredentialKey(value: unknown): boolean {
  return (
    pairsOf(value)?.some(([key, item]) => namesCredential(String(key)) || hasCredentialKey(item)) ??
    itemsOf(value)?.some(hasCredentialKey) ??
    false
  );
}

const SHORT = 4;
const LONG = 40;

/** The ways in which a message may spell a secret. A long one may have been cut short. */
function spellings(secret: string): string[] {
  const forms = [
    secret,
    secret.trim(),
    JSON.stringify(secret).slice(1, -1),
    secret.toUpperCase(),
    secret.toLowerCase(),
  ];
  return secret.length > LONG ? [...forms, secret.slice(0, LONG)] : forms;
}

export type Redact = (text: string) => string;

/** Masks the longest secret that starts at each place. They are found by their start, as there may be thousands. */
function maskAnywhere(secrets: readonly string[]): Redact {
  const known = new Set(secrets);
  const lengths = new Map<string, Set<number>>();
  for (const secret of secrets.toSorted((a, b) => b.length - a.length)) {
    const start = secret.slice(0, SHORT);
    lengths.set(start, (lengths.get(start) ?? new Set()).add(secret.length));
  }
  return (text) => {
    let [masked, maskedTo] = ["", 0];
    for (let at = 0; at < text.length; at++) {
      const possible = [...(lengths.get(text.slice(at, at + SHORT)) ?? [])];
      const length = possible.find(
        (each) => at + each <= text.length && known.has(text.slice(at, at + each)),
      );
      if (at >= maskedTo) masked += length ? MASK : text[at];
      maskedTo = Math.max(maskedTo, at + (length ?? 0));
    }
    return masked;
  };
}

/** Masks these secrets in text that someone else worded. */
export function redactor(secrets: Iterable<string>): Redact {
  const forms = [...new Set([...secrets].flatMap(spellings))].filter((form) => form.trim() !== "");
  if (forms.length === 0) return (text) => text;
  const maskLong = maskAnywhere(forms.filter((form) => form.length >= SHORT));
  const short = new Set(forms.filter((form) => form.length < SHORT));
  // A very short secret is masked only as a word, or it would riddle the message.
  return (text) => maskLong(text).replace(/[^\s"'(),:;]+/g, (word) => (short.has(word) ? MASK : word));
}
