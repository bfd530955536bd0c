import { cached, contentsOf } from "../model/data.js";
import { isText } from "../model/entry.js";
import { isContainer, isSequence, type Node, optionsOf, someNode } from "../model/node.js";
import type { Path } from "../model/problem.js";
import { secretsIn } from "../schema/secrecy.js";
import { holdsCredential, maskCredentials } from "../text/credentials.js";
import { type Redact, redactor, withoutTexts } from "../text/redact.js";
import { shorten } from "../text/show.js";
import type { Place } from "./place.js";
import { isQuotable } from "./quote.js";

/** Beyond this many parts, a container is searched only if its schema leaves room for a secret. */
const MAX_SEARCHED = 1000;

function textsIn(value: unknown): string[] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "bigint")
    return [String(value)];
  return (contentsOf(value) ?? []).flatMap(textsIn);
}

const holdsText = cached((node: Node) =>
  someNode(
    node,
    ({ kind, hints, recursive }) => kind === "string" || kind === "any" || recursive || hints.secret === true,
  ),
);

function mayHoldSecret(place: Place): boolean {
  const { node, given, children } = place.resolved;
  const isLarge = children !== undefined && children.merged().size > MAX_SEARCHED;
  return !isLarge || holdsText(node) || place.isSecret || given.some(({ provider }) => provider.isSecret);
}

/** Every secret at or below a place that any layer gave, the overridden ones and the defaults too. */
function* secretsUnder(place: Place): Iterable<unknown> {
  const { declared, input, given, children } = place.resolved;
  if (!mayHoldSecret(place)) return;
  if (place.isSecret && (!children || !place.parent?.isSecret)) yield given.map((entry) => entry.value);
  if (place.isSecret && !children) yield input;
  if (place.parent?.hidesKeys && typeof place.key === "string") yield place.key;
  const mayUseDefault = place.isSecret || (input === undefined && optionsOf(declared).some(isContainer));
  if (declared.fallback && mayUseDefault) yield secretsIn(place.secrecy, declared.fallback.read());
  for (const child of place.children()) yield* secretsUnder(child);
}

/** Masks all the secrets of a parse. */
export const redactorFor = cached(
  (root: Place): Redact => redactor([...secretsUnder(root)].flatMap(textsIn)),
);

/** The texts at and below a place that a message may not quote. A path is known to be a file's name. */
const unquotableTexts = cached((place: Place): string[] => {
  const texts: string[] = [];
  let count = 0;
  for (const each of place.all()) {
    const { node, input, winner, children } = each.resolved;
    if (++count > MAX_SEARCHED) break;
    const own = children || node.hints.path ? [] : [input, winner?.value];
    texts.push(
      ...own.filter((value) => typeof value === "string" && !isQuotable(each, winner, value)).map(String),
    );
  }
  return texts;
});

const rootOf = (place: Place): Place => (place.parent ? rootOf(place.parent) : place);

/** A message that an author's code made about a place, without what may not be shown. */
export function safeMessage(place: Place, message: string, wasThrown = false): string {
  const withoutSecrets = redactorFor(rootOf(place))(maskCredentials(message));
  return shorten(withoutTexts(withoutSecrets, unquotableTexts(place), wasThrown), 1000);
}

/** The later lines of an INI value may be other settings, indented by mistake. */
export function mayHoldOtherSettings({ resolved: { input, winner } }: Place): boolean {
  const isLineOfFile = winner !== undefined && isText(winner) && winner.provider.origin.layer === "file";
  return isLineOfFile && typeof input === "string" && /\n[ \t]*[\w.-]+[ \t]*(?:=|: )/.test(input);
}

/**
 * Which values count. `declared` is what a writer refuses, `all` what it omits when told to,
 * and `shown` adds the text that holds a credential, for output that is printed.
 */
export type Secrets = "declared" | "all" | "shown";

/** The paths to take out so that an input holds no secret. A list goes whole, since it can have no holes. */
export function secretPaths(place: Place, which: Secrets): Path[] {
  const { node, input, children } = place.resolved;
  if (input === undefined || input === null || !mayHoldSecret(place)) return [];
  const isSecret = which === "declared" ? place.secrecy.declared === true : place.isSecret;
  if (!children) {
    const holdsOne = (): boolean => textsIn(input).some(holdsCredential) || mayHoldOtherSettings(place);
    return isSecret || (which === "shown" && holdsOne()) ? [place.path] : [];
  }
  if (isSecret && place.hidesKeys) return children.merged().size > 0 ? [place.path] : [];
  const paths = [...place.children()].flatMap((child) => secretPaths(child, which));
  return paths.length > 0 && (isSequence(node) || Array.isArray(input)) ? [place.path] : paths;
}
