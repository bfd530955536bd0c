import { cached } from "../model/data.js";
import { type Entry, isFromDefault } from "../model/entry.js";
import type { Node, ObjectForm } from "../model/node.js";
import { type Relation, siblingKeys } from "../model/siblings.js";
import type { Children, Diagnostic, Resolved } from "./resolved.js";
import { type Slot, slotBelow } from "./slot.js";

type ObjectSlot = Slot<Node<ObjectForm>>;

/** A member that some layer has set. Turning a member off does not set it. */
interface SetMember {
  readonly key: string;
  readonly entry: Entry;
}

function setMembers({ kept }: Children, keys: Iterable<string | number>): SetMember[] {
  return [...keys].flatMap((key) => {
    const child = kept.get(key);
    return child?.winner && !child.isUnknown && child.input !== false
      ? { key: String(key), entry: child.winner }
      : [];
  });
}

/** The pairs of a member and a sibling that its hint names. */
function pairsOf(node: Node<ObjectForm>, relation: Relation): [string, string][] {
  const members = node.members();
  return [...members].flatMap(([key, { hints }]) =>
    siblingKeys(hints[relation], key, members).map((sibling): [string, string] => [key, sibling]),
  );
}

const relationsOf = cached((node: Node<ObjectForm>) => ({
  conflicts: pairsOf(node, "conflicts"),
  requires: pairsOf(node, "requires"),
}));

/** Of members that exclude each other, the highest layer's replaces the others. Two in one layer are an error. */
function keepOne(
  slot: ObjectSlot,
  children: Children,
  keys: Iterable<string | number>,
  lastWins: boolean,
): Diagnostic[] {
  const rivals = setMembers(children, keys);
  const topRank = Math.max(...rivals.map(({ entry }) => entry.rank));
  const top = rivals.filter(({ entry }) => entry.rank === topRank);
  const position = ({ entry }: SetMember): number =>
    slot.given.findLastIndex(({ provider }) => provider === entry.provider);
  const takesLast = lastWins && top[0]?.entry.provider.origin.layer === "argv";
  const [winner] = takesLast ? top.toSorted((a, b) => position(b) - position(a)) : top;
  return rivals.flatMap(({ key, entry }) => {
    const child = children.kept.get(key);
    if (!winner || !child || key === winner.key) return [];
    if (entry.rank < topRank || takesLast) {
      children.kept.set(key, children.resolve(slotBelow(slot, child.declared, [])));
      return [];
    }
    const other = winner.entry.provider.origin.name ?? winner.key;
    return isFromDefault(entry)
      ? []
      : { code: "conflict", message: `cannot be used together with ${other}`, entry, key };
  });
}

/** A default counts as a value, unless it is `false`. */
function hasValue({ declared, input, winner }: Resolved): boolean {
  if (winner) return input !== false;
  return (
    declared.fallback !== undefined && (declared.kind !== "boolean" || declared.fallback.read() !== false)
  );
}

function checkRequired(children: Children, key: string, needed: string): Diagnostic[] {
  const [member] = setMembers(children, [key]);
  const sibling = children.kept.get(needed);
  if (!member || isFromDefault(member.entry) || !sibling || hasValue(sibling)) return [];
  const name = member.entry.provider.origin.name ?? key;
  return [{ code: "missing", message: `is required with ${name}`, entry: member.entry, key: needed }];
}

/** Applies `exclusive`, `conflicts` and `requires`. A member that loses to a higher layer is unset in `children`. */
export function checkRelations(slot: ObjectSlot, children: Children): Diagnostic[] {
  const { exclusive } = slot.node.hints;
  const { conflicts, requires } = relationsOf(slot.node);
  if (!exclusive && conflicts.length + requires.length === 0) return [];
  const order = [...children.kept.keys()];
  // Both members of a pair may name each other.
  const pairs = new Map(
    conflicts
      .map((pair) => order.filter((key) => pair.includes(String(key))))
      .map((pair) => [JSON.stringify(pair), pair]),
  );
  return [
    ...(exclusive ? keepOne(slot, children, order, exclusive === "last") : []),
    ...[...pairs.values()].flatMap((pair) => keepOne(slot, children, pair, false)),
    ...requires.flatMap(([key, needed]) => checkRequired(children, key, needed)),
  ];
}
