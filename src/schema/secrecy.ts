import { itemsOf, pairsOf } from "../model/data.js";
import { isKeyed, isSequence, itemAt, memberAt, type Node, untyped } from "../model/node.js";
import type { Alternative, Secrecy } from "../model/secrecy.js";
import { namesCredential } from "../text/credentials.js";

/** Whether a node holds text, alone or in lists and records. */
function takesText(node: Node): boolean {
  if (node.recursive) return false;
  if (node.kind === "list" || node.kind === "record") return takesText(node.item());
  if (node.kind === "union") return node.options().some(takesText);
  return node.kind === "string" || node.kind === "any";
}

const declaredAt = (node: Node, key: string, inherited: boolean | undefined): boolean | undefined =>
  node.hints.secret ?? inherited ?? ((namesCredential(key) && takesText(node)) || undefined);

function isSecretAlternative({ node, declared, isInCredentials }: Alternative): boolean {
  if (declared) return true;
  if (node.kind === "list" && !node.recursive) {
    const item = node.item();
    return isSecretAlternative({ node: item, declared: item.hints.secret ?? declared, isInCredentials });
  }
  return declared === undefined && isInCredentials && !isKeyed(node) && takesText(node);
}

/** An alternative with its unions and variants spelled out. One that holds itself is opened only once. */
function spelledOut(alternative: Alternative, isInRecursion = false): Alternative[] {
  const { node, declared, isInCredentials } = alternative;
  if (node.kind !== "union" && node.kind !== "variants") return [alternative];
  if (node.recursive && isInRecursion) return [alternative];
  const options = node.kind === "union" ? node.options() : node.variants().map((variant) => variant.node);
  return [...new Set(options)].flatMap((option) =>
    spelledOut({ node: option, declared: option.hints.secret ?? declared, isInCredentials }, node.recursive),
  );
}

function nodeBelow(node: Node, key: string): Node | undefined {
  if (node.kind === "object" || node.kind === "record") return memberAt(node, key);
  if (isSequence(node)) return /^\d+$/.test(key) ? itemAt(node, Number(key)) : undefined;
  return node.kind === "any" ? untyped(node) : undefined;
}

function alternativesBelow(outer: Omit<Alternative, "node">, key: string, node: Node): Alternative[] {
  const isInCredentials = outer.isInCredentials || namesCredential(key);
  return spelledOut({ node, declared: declaredAt(node, key, outer.declared), isInCredentials });
}

const secrecyAmong = (alternatives: readonly Alternative[], declared: boolean | undefined): Secrecy => ({
  isSecret: declared === true || alternatives.some(isSecretAlternative),
  declared,
  alternatives,
});

/** The secrecy of a whole schema, or of a subcommand inside `outer`. */
export function secrecyOf(node: Node, outer?: Secrecy): Secrecy {
  const declared = node.hints.secret ?? outer?.declared;
  return secrecyAmong(spelledOut({ node, declared, isInCredentials: false }), declared);
}

/** The secrecy of what is under `key`. `node` is what the variant at hand has there, where that is known. */
export function secrecyBelow(outer: Secrecy, key: string | number, node?: Node): Secrecy {
  const name = String(key);
  const known = outer.alternatives.flatMap((each) => {
    const inner = nodeBelow(each.node, name);
    return inner ? alternativesBelow(each, name, inner) : [];
  });
  // A key that the schema lacks is judged by its name.
  const alternatives =
    known.length > 0
      ? known
      : outer.alternatives.flatMap((each) => alternativesBelow(each, name, untyped(each.node)));
  const own = node ?? alternatives[0]?.node;
  return secrecyAmong(alternatives, own ? declaredAt(own, name, outer.declared) : outer.declared);
}

export const secrecyAt = (outer: Secrecy, path: readonly (string | number)[]): Secrecy =>
  path.reduce((secrecy: Secrecy, key) => secrecyBelow(secrecy, key), outer);

/** The keys that lead to all that a node declares. One key stands for all the items of a list or a record. */
function keysOf(node: Node): string[] {
  if (node.recursive) return [];
  if (node.kind === "object") return [...node.members().keys(), ...(node.rest() ? ["*"] : [])];
  if (node.kind === "tuple")
    return Array.from({ length: node.items().length + 1 }, (_, index) => String(index));
  return node.kind === "list" || node.kind === "record" ? ["0"] : [];
}

/** Whether the schema has a secret at this place, or anywhere below it. */
export function holdsSecret(secrecy: Secrecy): boolean {
  const keys = new Set(secrecy.alternatives.flatMap(({ node }) => keysOf(node)));
  return secrecy.isSecret || [...keys].some((key) => holdsSecret(secrecyBelow(secrecy, key)));
}

/** The parts of some data that are secret, if it stands at this place. The keys of a secret record are too. */
export function secretsIn(secrecy: Secrecy, data: unknown): unknown[] {
  const parts = pairsOf(data) ?? itemsOf(data)?.map((item, index) => [index, item]);
  if (!parts) return secrecy.isSecret && data !== undefined ? [data] : [];
  const keys = hidesKeys(secrecy) ? (pairsOf(data) ?? []).map(([key]) => key) : [];
  return [...keys, ...parts.flatMap(([key, item]) => secretsIn(secrecyBelow(secrecy, String(key)), item))];
}

/** The keys of a secret record are secret too, as in a table of API keys and their owners. */
export const hidesKeys = ({ alternatives }: Secrecy): boolean =>
  alternatives.some(
    (each) => (each.node.kind === "record" || each.node.kind === "any") && isSecretAlternative(each),
  );

/** Whether a default or an example for this place may be shown. */
export const mayShow = (secrecy: Secrecy, value: unknown): boolean =>
  !holdsSecret(secrecy) && secretsIn(secrecy, value).length === 0;
