import { MAX_BYTES, MAX_DEPTH, tooDeep, tooLarge } from "../model/limits.js";
import { InputError } from "../model/problem.js";
import { shorten } from "./show.js";

/**
 * Which references a text may hold.
 * - `shell`: `${A}`, `${A:-x}`, `${A:+x}` and `${A:?why}`, the last three also without the colon.
 * - `basic`: only `${A}` and `${A:-x}`.
 * - `compose`: as `shell`, with `$A`, and with `$$` for a dollar sign.
 * - `config`: as `shell`, with `$${` for a literal `${`.
 */
export type ReferenceSyntax = "shell" | "basic" | "compose" | "config";

export interface Expansion {
  text: string;
  /** The names whose values are in the text. */
  readonly inserted: string[];
  /** The names that had neither a value nor a fallback, and so gave nothing. */
  readonly unset: string[];
  /** The pieces of the text that stand as they were written. */
  readonly literals: string[];
  /** A `${` started no known form, and stands as it was written. */
  hasUnknownForm: boolean;
  /** A fallback was in quotes, which are kept though a shell would drop them. */
  hasQuotedFallback: boolean;
}

interface Reference {
  readonly name: string;
  /** Such as `:-`. It is empty in `${A}` and `$A`. */
  readonly operator: string;
  /** What follows the operator, parsed and as written. */
  readonly word: readonly Part[];
  readonly wordText: string;
}

type Part = string | Reference;

/** A reference whose closing brace has not come yet. */
interface OpenReference {
  readonly head: string;
  readonly name: string;
  readonly operator: string;
  readonly wordStart: number;
  readonly outerParts: Part[];
  /** Braces in its word that have to close first. */
  braces: number;
}

const TOKENS: Readonly<Record<ReferenceSyntax, RegExp>> = {
  basic: /\$\{([A-Za-z_]\w*)(\}|:-)|\}/g,
  shell: /\$\{([A-Za-z_]\w*)(\}|:?[-+?])|\$\{|\}/g,
  config: /\$\{([A-Za-z_]\w*)(\}|:?[-+?])|\$?\$\{|\}/g,
  compose: /\$\{([A-Za-z_]\w*)(\}|:?[-+?])|\$[${]|[{}]|\$([A-Za-z_]\w*)/g,
};

function parse(text: string, syntax: ReferenceSyntax): { parts: Part[]; hasUnknownForm: boolean } {
  const open: OpenReference[] = [];
  let parts: Part[] = [];
  let hasUnknownForm = false;
  let done = 0;
  for (const match of text.matchAll(TOKENS[syntax])) {
    const [token, bracedName, operator = "}", bareName] = match;
    const name = bracedName ?? bareName;
    const innermost = open.at(-1);
    parts.push(text.slice(done, match.index));
    done = match.index + token.length;

    if (name !== undefined && operator === "}") {
      parts.push({ name, operator: "", word: [], wordText: "" });
    } else if (name !== undefined) {
      open.push({ head: token, name, operator, wordStart: done, outerParts: parts, braces: 0 });
      if (open.length > MAX_DEPTH) throw tooDeep();
      parts = [];
    } else if (token === "}" && innermost?.braces === 0) {
      const { name, operator, wordStart, outerParts } = innermost;
      outerParts.push({ name, operator, word: parts, wordText: text.slice(wordStart, match.index) });
      parts = outerParts;
      open.pop();
    } else {
      parts.push(token.startsWith("$$") ? token.slice(1) : token);
      hasUnknownForm ||= token === "${";
      if (innermost && token.endsWith("{")) innermost.braces++;
      if (innermost && token === "}") innermost.braces--;
    }
  }
  parts.push(text.slice(done));
  return {
    parts: [...open.flatMap(({ outerParts, head }) => [...outerParts, head]), ...parts],
    hasUnknownForm: hasUnknownForm || open.length > 0,
  };
}

function requirementError({ name, wordText }: Reference, value: string | undefined): InputError {
  const reason = wordText.replace(/^(["'])(.*)\1$/s, "$2");
  const state = value === undefined ? "is not set" : "is empty";
  return new InputError("unset_variable", `${name} ${state}${reason && `: ${shorten(reason)}`}`);
}

/**
 * Expands the references in `text`. As in a shell, a word is looked at only if it is needed, and a
 * value is never expanded again. Throws an `InputError` for a `${A:?why}` that fails, and past a limit.
 */
export function expand(
  text: string,
  syntax: ReferenceSyntax,
  lookUp: (name: string) => string | undefined,
): Expansion {
  const { parts, hasUnknownForm } = parse(text, syntax);
  const expansion: Expansion = {
    text: "",
    inserted: [],
    unset: [],
    literals: [],
    hasUnknownForm,
    hasQuotedFallback: false,
  };

  function addReference(reference: Reference): void {
    const { name, operator, word, wordText } = reference;
    const value = lookUp(name);
    const isSet = value !== undefined && !(value === "" && operator.startsWith(":"));
    if (operator.endsWith(isSet ? "+" : "-")) {
      expansion.hasQuotedFallback ||= /^(["']).*\1$/s.test(wordText);
      addParts(word);
    } else if (isSet) {
      expansion.text += value;
      expansion.inserted.push(name);
      if (expansion.text.length > MAX_BYTES) throw tooLarge();
    } else if (operator.endsWith("?")) {
      throw requirementError(reference, value);
    } else if (operator === "") {
      expansion.unset.push(name);
    }
  }

  function addParts(each: readonly Part[]): void {
    for (const part of each) {
      if (typeof part !== "string") {
        addReference(part);
      } else if (part !== "") {
        expansion.text += part;
        expansion.literals.push(part);
      }
    }
  }

  addParts(parts);
  return expansion;
}

/** A reference as a message may show it. A name that is not in capitals may well be a piece of a password. */
export const showName = (name: string): string => (/^[A-Z][A-Z\d_]*$/.test(name) ? shorten(name) : "…");
