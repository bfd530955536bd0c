import { cached, once } from "../model/data.js";
import {
  type Form,
  isContainer,
  isGroup,
  itemAt,
  type ListForm,
  memberAt,
  type Node,
  type ObjectForm,
  type RecordForm,
  type TupleForm,
} from "../model/node.js";
import { joinHints } from "./combine.js";

type Keyed = Node<ObjectForm | RecordForm>;

const bothOrEither = (left: Node | undefined, right: Node | undefined): Node | undefined =>
  left && right ? allOf(left, right) : (left ?? right);

const restOf = (node: Keyed): Node | undefined => (node.kind === "record" ? node.item() : node.rest());

function joinItemsFor(left: Keyed, right: Keyed): ((key: string) => Node) | undefined {
  if (!left.itemFor && !right.itemFor) return undefined;
  return (key) => bothOrEither(memberAt(left, key), memberAt(right, key)) ?? left;
}

function joinObject(left: Node<ObjectForm>, right: Keyed): ObjectForm {
  const members = once(() => {
    const joined = new Map(left.members());
    for (const [key, node] of right.kind === "object" ? right.members() : []) {
      const other = joined.get(key);
      joined.set(key, other ? allOf(other, node) : node);
    }
    return joined;
  });
  return {
    kind: "object",
    strict: left.strict && right.kind === "object" && right.strict,
    members,
    rest: once(() => bothOrEither(left.rest(), restOf(right))),
    itemFor: joinItemsFor(left, right),
  };
}

function joinRecords(left: Node<RecordForm>, right: Node<RecordForm>): RecordForm {
  const item = once(() => allOf(left.item(), right.item()));
  return { kind: "record", isMap: left.isMap, key: left.key, item, itemFor: joinItemsFor(left, right) };
}

function joinTuple(left: Node<TupleForm>, right: Node<ListForm | TupleForm>): TupleForm {
  return {
    kind: "tuple",
    items: once(() => left.items().map((item, index) => bothOrEither(item, itemAt(right, index)) ?? item)),
    rest: once(() => left.rest() && bothOrEither(left.rest(), itemAt(right, left.items().length))),
  };
}

function joinForms(left: Node, right: Node): Form | undefined {
  const isKeyed = right.kind === "object" || right.kind === "record";
  if (left.kind === "object" && isKeyed) return joinObject(left, right);
  if (left.kind === "record" && right.kind === "record") return joinRecords(left, right);
  if (left.kind === "tuple" && (right.kind === "tuple" || right.kind === "list"))
    return joinTuple(left, right);
  if (left.kind === "list" && right.kind === "list") {
    const { isSet, bounds } = left;
    return { kind: "list", isSet, bounds, item: once(() => allOf(left.item(), right.item())) };
  }
  if (left.kind === "variants" && (isKeyed || isGroup(right))) {
    const joined = cached((node: Node) => allOf(node, right));
    const variants = once(() =>
      left.variants().map((variant) => ({ ...variant, node: joined(variant.node) })),
    );
    return { kind: "variants", discriminator: left.discriminator, tag: left.tag, variants };
  }
  if (left.kind === "union" && left.options().some(isContainer) && (isContainer(right) || isGroup(right))) {
    const options = once(() => left.options().map((option) => allOf(option, right)));
    return { kind: "union", options, isExclusive: left.isExclusive };
  }
  return undefined;
}

/** Of two sides that cannot be joined, the one that says more about the value. */
function narrower(left: Node, right: Node): Node {
  const isVague = left.kind === "any" || (left.kind === "union" && right.kind !== "any");
  return isVague || right.kind === "choice" ? right : left;
}

/** The node of an intersection. */
export function allOf(left: Node, right: Node): Node {
  const form = joinForms(left, right) ?? joinForms(right, left);
  const takesNull = (node: Node): boolean => node.nullable || node.kind === "any";
  return {
    ...(form ? left : narrower(left, right)),
    ...form,
    hints: joinHints([left, right]),
    optional: left.optional && right.optional,
    nullable: (left.nullable || right.nullable) && takesNull(left) && takesNull(right),
    catches: left.catches || right.catches,
    transforms: left.transforms || right.transforms,
  };
}
