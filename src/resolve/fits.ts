import { kindOf } from "../kinds/index.js";
import { cached, isTable, once } from "../model/data.js";
import type { Entry } from "../model/entry.js";
import { MAX_DEPTH } from "../model/limits.js";
import {
  isContainer,
  isKeyed,
  isSequence,
  type ListForm,
  type Node,
  type ObjectForm,
  type RecordForm,
  type TupleForm,
  type UnionForm,
  type VariantsForm,
} from "../model/node.js";
import { holdsPath, mergesWithDefault } from "./defaults.js";
import { isPermitted } from "./select.js";
import type { Slot } from "./slot.js";

/**
 * Whether resolving some data would give the same data, with nothing to report. It may say no
 * to data that does fit, which only costs time.
 */
type Test = (value: unknown, depth: number) => boolean;

const NEVER: Test = () => false;

/** Whether a node has a hint or a wrapper that the resolver has to act on. */
function needsResolver(node: Node): boolean {
  const { path, fromText, deprecated, layers, conflicts, requires } = node.hints;
  return (
    Boolean(path || fromText || deprecated || layers || conflicts || requires || node.preprocess) ||
    mergesWithDefault(node)
  );
}

/** Untyped data is handed on as it is, so its tables have to be ordinary objects. */
const fitsAny: Test = (value, depth) => {
  if (typeof value !== "object" || value === null) return value !== undefined;
  if (depth >= MAX_DEPTH) return false;
  if (Array.isArray(value)) return value.every((item) => fitsAny(item, depth + 1));
  const isOrdinary = Object.getPrototypeOf(value) === Object.prototype && !Object.hasOwn(value, "__proto__");
  return isOrdinary && Object.values(value).every((item) => fitsAny(item, depth + 1));
};

function listTest(node: Node<ListForm>): Test {
  if (node.isSet) return NEVER;
  return (value, depth) => {
    if (!Array.isArray(value) || depth >= MAX_DEPTH) return false;
    const test = testOf(node.item());
    for (let index = 0; index < value.length; index++) if (!test(value[index], depth + 1)) return false;
    return true;
  };
}

function tupleTest(node: Node<TupleForm>): Test {
  const tests = once(() => node.items().map(testOf));
  return (value, depth) =>
    Array.isArray(value) &&
    depth < MAX_DEPTH &&
    value.length === tests().length &&
    tests().every((test, index) => test(value[index], depth + 1));
}

function recordTest(node: Node<RecordForm>): Test {
  if (node.isMap || node.itemFor) return NEVER;
  const keyKind = kindOf(node.key());
  return (value, depth) => {
    if (!isTable(value) || depth >= MAX_DEPTH) return false;
    const test = testOf(node.item());
    for (const key in value)
      if (key === "__proto__" || key === "$schema" || !keyKind.holds(key) || !test(value[key], depth + 1))
        return false;
    return true;
  };
}

/** Whether an absent member is left to Zod, and is no fault. */
const mayBeAbsent = (node: Node, key: string): boolean =>
  node.optional && !(key in Object.prototype) && !(node.fallback && holdsPath(node));

function objectTest(node: Node<ObjectForm>): Test {
  if (node.hints.exclusive) return NEVER;
  const plan = once(() => {
    const members = new Map<string, { test: Test; isNeeded: boolean }>();
    for (const [key, member] of node.members())
      members.set(key, { test: testOf(member), isNeeded: !mayBeAbsent(member, key) });
    return { members, needed: [...members.values()].filter(({ isNeeded }) => isNeeded).length };
  });
  return (value, depth) => {
    if (!isTable(value) || depth >= MAX_DEPTH) return false;
    const { members, needed } = plan();
    let found = 0;
    for (const key in value) {
      const member = members.get(key);
      if (!member?.test(value[key], depth + 1)) return false;
      if (member.isNeeded) found++;
    }
    return found === needed;
  };
}

function variantsTest(node: Node<VariantsForm>): Test {
  if (node.hints.exclusive) return NEVER;
  return (value, depth) => {
    const tag = isTable(value) ? value[node.discriminator] : undefined;
    const variant = tag === undefined ? undefined : node.variants().find((each) => each.tag === tag);
    return variant !== undefined && testOf(variant.node)(value, depth);
  };
}

/** Only where the form of the data leaves one option. Otherwise the resolver has to choose. */
function unionTest(node: Node<UnionForm>): Test {
  const plan = once(() => {
    const options = node.options();
    const only = (those: readonly Node[]): Test =>
      those[0] && those.length === 1 ? testOf(those[0]) : NEVER;
    const isOpen = options.some((option) => option.kind === "any" || option.catches || needsResolver(option));
    const scalars = options.filter((option) => !isContainer(option)).map(testOf);
    return isOpen
      ? undefined
      : { list: only(options.filter(isSequence)), table: only(options.filter(isKeyed)), scalars };
  });
  return (value, depth) => {
    const tests = plan();
    if (!tests) return false;
    if (Array.isArray(value)) return tests.list(value, depth);
    return isTable(value) ? tests.table(value, depth) : tests.scalars.some((test) => test(value, depth));
  };
}

/** The test of a node's kind, whatever its wrappers and hints. */
const contentsTest = cached((node: Node): Test => {
  switch (node.kind) {
    case "any":
      return fitsAny;
    case "opaque":
      return NEVER;
    case "list":
      return listTest(node);
    case "tuple":
      return tupleTest(node);
    case "record":
      return recordTest(node);
    case "object":
      return objectTest(node);
    case "variants":
      return variantsTest(node);
    case "union":
      return unionTest(node);
    default: {
      const { holds } = kindOf(node);
      return (value) => value !== undefined && holds(value);
    }
  }
});

const testOf = cached((node: Node): Test => {
  if (needsResolver(node)) return NEVER;
  const test = contentsTest(node);
  return node.nullable ? (value, depth) => value === null || test(value, depth) : test;
});

/** Whether a container was given once, as typed data that Zod can take as it stands. Large files mostly are. */
export function standsAsItIs({ node, given, depth, scope }: Slot, entry: Entry): boolean {
  const isWhole = given.length === 1 && entry.path.length === 0 && entry.syntax === "data";
  const isPlain = !scope.isPreprocessed && scope.maxDepth === undefined && isPermitted(scope, entry);
  return isWhole && isPlain && contentsTest(node)(entry.value, depth);
}
