import { messageOf } from "../model/problem.js";
import { maskCredentials } from "./credentials.js";
import { MASK, shorten } from "./show.js";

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
function maskAnywhere(secrets: readonly string[], mask: string): Redact {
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
      if (at >= maskedTo) masked += length ? mask : text[at];
      maskedTo = Math.max(maskedTo, at + (length ?? 0));
    }
    return masked;
  };
}

/** Masks these secrets in text that someone else worded. */
export function redactor(secrets: Iterable<string>): Redact {
  const forms = [...new Set([...secrets].flatMap(spellings))].filter((form) => form.trim() !== "");
  if (forms.length === 0) return (text) => text;
  const maskLong = maskAnywhere(
    forms.filter((form) => form.length >= SHORT),
    MASK,
  );
  const short = new Set(forms.filter((form) => form.length < SHORT));
  // A very short secret is masked only as a word, or it would riddle the message.
  return (text) => maskLong(text).replace(/[^\s"'(),:;]+/g, (word) => (short.has(word) ? MASK : word));
}

const isOrdinaryWord = (text: string): boolean => /^[A-Z]?[a-z]{1,11}$/.test(text);

/**
 * Takes texts that are not known to be safe out of a message that someone else worded. An ordinary
 * word goes only where it is quoted, since the message may have it by chance. A thrown message may
 * quote a mere piece.
 */
export function withoutTexts(message: string, texts: readonly string[], losesPieces: boolean): string {
  const forms = texts.filter((text) => !isOrdinaryWord(text)).flatMap(spellings);
  const isPiece = (piece: string): boolean =>
    texts.some((text) => text.includes(piece.replace(/^\.+|[.,:;]+$/g, "")));
  return maskAnywhere(
    forms.filter((form) => form.trim().length >= SHORT),
    "…",
  )(message)
    .replace(/(["'`])(\w+)\1/g, (all, mark: string, word: string) =>
      texts.includes(word) ? `${mark}…${mark}` : all,
    )
    .replace(/[^\s"'`]{6,}/g, (word) => (losesPieces && !isOrdinaryWord(word) && isPiece(word) ? "…" : word));
}

/** A word of ordinary prose, a status, an error's code, or an address. A credential is none of these. */
const PLAIN_WORD =
  /^\(?(?:[A-Z]?[a-z]{1,14}(?:['-][a-z]{1,14})?|[A-Z]{1,5}|E[A-Z_]{3,30}|(?:[A-Z][a-z]+){2,6}|\d{1,5}(?:ms|s)?|(?:[\d.]{7,15}|localhost):\d{1,5})[).,:;!?]{0,2}$/;

/**
 * Why a source failed. Its error was not written for users, and may quote what it had fetched,
 * so only plain words are kept. Of a secret source's error, only the code or the name is.
 */
export function describeFailure(error: unknown, isSecretSource: boolean): string {
  if (isSecretSource) {
    const code: unknown = error instanceof Error ? (Reflect.get(error, "code") ?? error.name) : undefined;
    return typeof code === "string" && PLAIN_WORD.test(code) && code !== "Error" ? code : "it threw an error";
  }
  const unquoted = maskCredentials(shorten(messageOf(error), 1000)).replace(/(?<!\w)(["'`]).*\1/gs, "…");
  const words = unquoted.split(/\s+/).map((word) => (PLAIN_WORD.test(word) ? word : "…"));
  return words.join(" ").replace(/…(?: …)+/g, "…");
}
